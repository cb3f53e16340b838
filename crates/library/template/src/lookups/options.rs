//! Options that are written inside a term, as in `'file length=8'`.

use core_i18n::message;

use crate::call::Call;
use crate::error::{Error, Result};

/// The words that are not options, and the call with those that are in place of its own.
pub(super) fn within<'a>(term: &str, call: &Call<'a>, known: &[&str]) -> Result<(String, Call<'a>)> {
    let (mut words, mut call) = (Vec::new(), call.clone());
    for word in split(term) {
        match word.split_once('=') {
            Some((name, value)) if known.contains(&name) => {
                call.named.retain(|(given, _)| &**given != name);
                call.named.push((name.into(), unquoted(value).into()));
            }
            Some((name, _)) => return Err(message!("unexpected-argument", name = name).into()),
            None => words.push(word),
        }
    }
    Ok((words.join(" "), call))
}

/// An integer, perhaps written as text.
pub(super) fn integer(call: &mut Call<'_>, name: &'static str) -> Result<Option<i64>> {
    let number = call.take(name).given().map(|value| value.to_integer()).transpose()?;
    number.map(|number| i64::try_from(number).map_err(|_| Error::invalid(number))).transpose()
}

fn split(term: &str) -> impl Iterator<Item = &str> {
    let mut quote = None;
    let is_gap = move |character: char| {
        quote = match quote {
            Some(open) => Some(open).filter(|open| *open != character),
            None => Some(character).filter(|character| ['"', '\''].contains(character)),
        };
        quote.is_none() && character.is_whitespace()
    };
    term.split(is_gap).filter(|word| !word.is_empty())
}

fn unquoted(value: &str) -> &str {
    ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(value)
}
