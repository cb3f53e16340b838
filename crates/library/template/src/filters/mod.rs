//! Jinja's filters and ansible.builtin's.

mod combinations;
pub(crate) mod crypt;
mod dictionaries;
mod digests;
mod logic;
mod markup;
mod numbers;
mod paths;
mod patterns;
mod sequences;
mod serialisation;
mod sets;
mod text;
pub(crate) mod urls;

use core_i18n::message;

pub(crate) use combinations::{flatten, product, zip};

use crate::call::{Call, Function};
use crate::error::Result;
use crate::object::Object;

const FAMILIES: &[fn(&str) -> Option<Function>] = &[
    logic::find,
    sequences::find,
    text::find,
    combinations::find,
    dictionaries::find,
    digests::find,
    markup::find,
    numbers::find,
    paths::find,
    patterns::find,
    serialisation::find,
    sets::find,
    urls::find,
];

#[derive(Clone, Copy)]
pub(crate) struct Filter {
    function: Function,
    takes_undefined: bool,
}

pub(crate) fn short_name(name: &str) -> &str {
    name.strip_prefix("ansible.builtin.").or_else(|| name.strip_prefix("ansible.legacy.")).unwrap_or(name)
}

pub(crate) fn find(name: &str) -> Result<Filter> {
    let short = short_name(name);
    let function = FAMILIES.iter().find_map(|family| family(short));
    let function = function.ok_or_else(|| message!("unknown-filter", name = name))?;
    Ok(Filter { function, takes_undefined: ["default", "d", "mandatory", "ternary", "type_debug"].contains(&short) })
}

impl Filter {
    /// An undefined value passes through, so that a `default` further on can replace it.
    pub(crate) fn apply(self, name: &str, subject: Object, call: Call<'_>) -> Result<Object> {
        let checked = if self.takes_undefined { Ok(()) } else { subject.check().and_then(|()| call.check()) };
        Object::deferring(checked.and_then(|()| (self.function)(subject, call)).map_err(|error| error.within(name)))
    }
}
