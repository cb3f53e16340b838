//! `lookup()`, `query()` and `with_<name>`.

mod files;
mod lists;
mod options;
mod password;
mod surroundings;
mod tables;

use core_i18n::{Diagnostic, Fault, message};

use crate::Templar;
use crate::call::Call;
use crate::error::{Error, Result};
use crate::filters::short_name;
use crate::object::Object;
use crate::python::text_methods;

/// The terms, and the options by name.
type Lookup = fn(Vec<Object>, Call<'_>) -> Result<Vec<Object>>;

const FAMILIES: &[fn(&str) -> Option<Lookup>] = &[lists::find, files::find, surroundings::find, tables::find];

/// ```
/// assert!(core_template::has_lookup("ansible.builtin.items"));
/// assert!(!core_template::has_lookup("community.general.dig"));
/// ```
pub fn has_lookup(name: &str) -> bool {
    find(name).is_ok()
}

pub(crate) fn find(name: &str) -> Result<Lookup> {
    FAMILIES
        .iter()
        .find_map(|family| family(short_name(name)))
        .ok_or_else(|| message!("unknown-lookup", name = name).into())
}

fn run(name: &str, terms: Vec<Object>, call: Call<'_>) -> Result<Vec<Object>> {
    terms.iter().try_for_each(Object::check)?;
    // `default=undef()` is how one asks for an undefined result.
    call.named.iter().filter(|(option, _)| &**option != "default").try_for_each(|(_, value)| value.check())?;
    find(name)?(terms, call).map_err(|error| error.within(name))
}

pub(crate) fn for_loop(templar: &Templar, name: &str, terms: Object) -> Result<Vec<Object>> {
    let call = Call::new(templar, Vec::new());
    if short_name(name) == "first_found" {
        return files::first_found(&[terms.defined()?], call, true).map_err(|error| error.within(name));
    }
    run(name, terms.listed()?.into_iter().filter(|term| !matches!(term, Object::Omit)).collect(), call)
}

pub(crate) fn call(mut call: Call<'_>, is_query: bool) -> Result<Object> {
    let mut terms = std::mem::take(&mut call.positional).into_iter();
    let name = terms.next().ok_or_else(|| Error::from(message!("missing-argument", name = "name")))?;
    let (wants_list, errors) = (call.take("wantlist").flag(false)? || is_query, call.take("errors"));
    let (errors, templar) = (errors.text_or("strict")?, call.templar);
    call.take("allow_unsafe");
    find(name.text()?)?;
    if !templar.controller().allows_lookups() {
        return Err(Diagnostic::interrupted().into());
    }
    let items = match run(name.text()?, terms.collect(), call) {
        Err(error)
            if ["warn", "ignore"].contains(&errors)
                && !error.is_undefined
                && error.diagnostic.fault() != Fault::Interrupted =>
        {
            if errors == "warn" {
                templar.controller().warn(Diagnostic::from(error));
            }
            return Ok(if wants_list { Vec::new().into() } else { Object::None });
        }
        outcome => outcome?.into_iter().map(Object::force).collect::<Result<Vec<_>>>()?,
    };
    match (&items[..], items.iter().map(Object::as_str).collect::<Option<Vec<_>>>()) {
        ([only], _) if !wants_list => Ok(only.clone()),
        ([_, ..], Some(texts)) if !wants_list => text_methods::join(&texts, ","),
        _ => Ok(items.into()),
    }
}
