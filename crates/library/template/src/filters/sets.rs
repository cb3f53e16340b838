//! Filters that take lists for sets.

use std::collections::HashSet;
use std::sync::Arc;

use super::sequences::{folded, reach};
use crate::call::{Call, Function};
use crate::error::Result;
use crate::object::{Object, Shape};
use crate::python::comparison::position;
use crate::python::set::Set;

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "union" => |value, call| combine(&value, &call, Set::union, |_, _| true),
        "intersect" => {
            |value, call| combine(&value, &call, Set::intersection, |in_first, in_second| in_first && in_second)
        }
        "difference" => |value, call| combine(&value, &call, Set::difference, |_, in_second| !in_second),
        "symmetric_difference" => {
            |value, call| combine(&value, &call, Set::symmetric_difference, |in_first, in_second| in_first != in_second)
        }
        "unique" => unique,
        _ => return None,
    })
}

/// Text, the usual case, is found without a search.
#[derive(Default)]
struct Seen {
    texts: HashSet<Arc<str>>,
    others: Vec<Object>,
}

impl Seen {
    fn of(values: &[Object]) -> Result<Self> {
        let mut seen = Self::default();
        values.iter().try_for_each(|value| seen.insert(value).map(drop)).map(|()| seen)
    }

    fn contains(&self, value: &Object) -> Result<bool> {
        match value {
            Object::Text(text, _) => Ok(self.texts.contains(text)),
            _ => value.check().and_then(|()| Ok(position(&self.others, value)?.is_some())),
        }
    }

    /// Whether it is new.
    fn insert(&mut self, value: &Object) -> Result<bool> {
        let is_new = !self.contains(value)?;
        match value {
            Object::Text(text, _) => _ = self.texts.insert(text.clone()),
            _ => self.others.extend(is_new.then(|| value.clone())),
        }
        Ok(is_new)
    }
}

fn combine(
    value: &Object,
    call: &Call<'_>,
    on_integers: fn(&Set, &Set) -> Set,
    keeps: fn(bool, bool) -> bool,
) -> Result<Object> {
    let (first, second) = (value.items()?, call.only("b")?.items()?);
    let integer = |item: &Object| if let Object::Integer(number) = item { Some(*number) } else { None };
    let integers = |items: &[Object]| items.iter().map(integer).collect::<Option<Vec<_>>>().map(Set::of);
    if let (Some(first), Some(second)) = (integers(&first), integers(&second)) {
        return Ok(on_integers(&first, &second).numbers().map(Object::Integer).collect());
    }
    let (in_first, in_second, mut seen, mut kept) =
        (Seen::of(&first)?, Seen::of(&second)?, Seen::default(), Vec::new());
    for item in first.into_iter().chain(second) {
        if keeps(in_first.contains(&item)?, in_second.contains(&item)?) && seen.insert(&item)? {
            kept.push(item);
        }
    }
    Ok(kept.into())
}

fn unique(value: Object, call: Call<'_>) -> Result<Object> {
    let ([is_case_sensitive, attribute], items) = (call.bind(["case_sensitive", "attribute"])?, value.items()?);
    // Jinja gives up on what it cannot hash, and Ansible's own way then tells cases apart.
    let is_exact = attribute.given().is_none()
        && items.iter().any(|item| matches!(item, Object::List(_, Shape::List) | Object::Dictionary(_)));
    let (mut seen, mut kept) = (Seen::default(), Vec::new());
    for item in items {
        let key = reach(item.clone(), attribute.given(), None)?;
        if seen.insert(&if is_exact { key } else { folded(key, &is_case_sensitive)? })? {
            kept.push(item);
        }
    }
    Ok(kept.into())
}
