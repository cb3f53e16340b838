//! What Jinja calls tests: `is defined`, `is changed`, `is version(…)`.

mod results;
mod strings;
mod values;
mod versions;

use core_i18n::message;

use crate::call::Call;
use crate::error::Result;
use crate::filters::short_name;
use crate::object::Object;

type Test = fn(&Object, &Call<'_>) -> Result<bool>;

const FAMILIES: &[fn(&str) -> Option<Test>] = &[values::find, results::find, strings::find];

#[derive(Clone, Copy)]
pub(crate) struct Predicate {
    test: Test,
    takes_undefined: bool,
}

pub(crate) fn find(name: &str) -> Result<Predicate> {
    let short = short_name(name);
    let test = FAMILIES.iter().find_map(|family| family(short)).ok_or_else(|| message!("unknown-test", name = name))?;
    Ok(Predicate { test, takes_undefined: ["defined", "undefined"].contains(&short) })
}

impl Predicate {
    pub(crate) fn apply(self, name: &str, subject: Object, call: Call<'_>) -> Result<bool> {
        if !self.takes_undefined {
            subject.check().and_then(|()| call.check())?;
        }
        (self.test)(&subject, &call).map_err(|error| error.within(name))
    }
}

/// The answer of a test that takes no arguments.
fn bare(call: &Call<'_>, answer: bool) -> Result<bool> {
    call.bind([]).map(|[]| answer)
}
