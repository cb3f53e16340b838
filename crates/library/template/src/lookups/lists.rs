//! Lookups that rearrange their terms.

use super::Lookup;
use crate::error::Result;
use crate::object::Object;

pub(super) fn find(name: &str) -> Option<Lookup> {
    Some(match name {
        "list" => |terms, _| Ok(terms),
        "items" => |terms, _| flatten(&terms),
        _ => return None,
    })
}

fn flatten(terms: &[Object]) -> Result<Vec<Object>> {
    Ok(terms.iter().map(Object::listed).collect::<Result<Vec<_>>>()?.concat())
}
