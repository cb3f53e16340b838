//! Filters that take a regular expression.

use core_i18n::message;

use crate::call::{Argument, Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::regex::{Flags, Search};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "regex_replace" => replace,
        "regex_search" => search,
        "regex_findall" => find_all,
        "regex_escape" => |value, call| {
            let is_python = call.bind(["re_type"])?[0].choice(&["python", "posix_basic"])? == "python";
            let special = if is_python { "()[]{}?*+-|^$\\.&~# \t\n\r\x0b\x0c" } else { "[].^$*\\" };
            let escape = |character| special.contains(character).then_some('\\').into_iter().chain([character]);
            Ok(value.string()?.chars().flat_map(escape).collect::<String>().into())
        },
        _ => return None,
    })
}

impl Flags {
    pub(crate) fn from_arguments(ignores_case: &Argument, is_multiline: &Argument) -> Result<Self> {
        let mut flags = Self::default();
        (flags.ignores_case, flags.is_multiline) = (ignores_case.flag(false)?, is_multiline.flag(false)?);
        Ok(flags)
    }
}

fn replace(value: Object, call: Call<'_>) -> Result<Object> {
    let [pattern, replacement, ignores_case, is_multiline, limit, required] =
        call.bind(["pattern", "replacement", "ignorecase", "multiline", "count", "mandatory_count"])?;
    let text = value.string()?;
    let search = Search::new(pattern.or("").text()?, Flags::from_arguments(&ignores_case, &is_multiline)?, &text)?;
    let limit = limit.integer_or(0)?;
    let limit = if limit == 0 { usize::MAX } else { usize::try_from(limit).unwrap_or(0) };
    let (replaced, count) = search.replace(replacement.or("").text()?, limit)?;
    match required.integer_or(0)? {
        wanted if wanted == 0 || wanted == count as i64 => Ok(replaced.into()),
        wanted => Err(message!("wrong-count", wanted = wanted.to_string(), given = count).into()),
    }
}

fn search(value: Object, mut call: Call<'_>) -> Result<Object> {
    let flags = Flags::from_arguments(&call.take("ignorecase"), &call.take("multiline"))?;
    let (text, named) = (value.string()?, call.take("regex"));
    let mut arguments = call.rest()?.into_iter();
    let search = Search::new(arguments.next().as_ref().map_or_else(|| named.text(), Object::text)?, flags, &text)?;
    let group_name = |reference: Object| {
        let (text, digits) = (reference.text()?, |text: &str| text.bytes().take_while(u8::is_ascii_digit).count());
        let named = text.strip_prefix("\\g<").and_then(|rest| rest.strip_suffix('>'));
        let name = named.or_else(|| text.strip_prefix('\\').map(|rest| &rest[..digits(rest)]));
        name.filter(|name| !name.is_empty()).map(str::to_owned).ok_or_else(|| Error::invalid(text))
    };
    let names = arguments.map(group_name).collect::<Result<Vec<_>>>()?;
    let Some(found) = search.matches().next().transpose()? else { return Ok(Object::None) };
    let group = |index| found.get(index).map_or(Object::None, |group| group.as_str().into());
    if names.is_empty() { Ok(group(0)) } else { names.iter().map(|name| search.group(name).map(group)).collect() }
}

fn find_all(value: Object, call: Call<'_>) -> Result<Object> {
    let ([pattern, is_multiline, ignores_case], text) =
        (call.bind(["regex", "multiline", "ignorecase"])?, value.string()?);
    let search = Search::new(pattern.text()?, Flags::from_arguments(&ignores_case, &is_multiline)?, &text)?;
    let all = search.matches().map(|found| {
        let found = found?;
        let group = |index| Object::from(found.get(index).map_or("", |group| group.as_str()));
        Ok(if found.len() <= 2 { group(found.len() - 1) } else { Object::tuple((1..found.len()).map(group)) })
    });
    all.collect()
}
