//! Lookups that rearrange their terms, or count.

use core_i18n::message;

use super::{Lookup, options};
use crate::call::Call;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::random::Random;
use crate::python::{format, regex};
use crate::{boolean, filters, limits};

pub(super) fn find(name: &str) -> Option<Lookup> {
    Some(match name {
        "list" => |terms, _| Ok(terms),
        "items" => |terms, _| flatten(&terms),
        "flattened" | "community.general.flattened" => |terms, _| filters::flatten(&terms.into(), i128::MAX, true),
        "indexed_items" => |terms, _| {
            Ok(flatten(&terms)?
                .into_iter()
                .enumerate()
                .map(|(index, item)| Object::tuple([index.into(), item]))
                .collect())
        },
        "random_choice" => {
            |terms, _| if terms.is_empty() { Ok(terms) } else { Ok(vec![Random::System.choice(&terms)?]) }
        }
        "nested" => |terms, _| rows(filters::product(&lists(&terms)?.iter().map(Vec::as_slice).collect::<Vec<_>>())?),
        "together" => |terms, _| rows(filters::zip(&lists(&terms)?, Some(&Object::None))),
        "dict" => |terms, _| {
            let entries = terms.iter().map(Object::entries).collect::<Result<Vec<_>>>()?.into_iter().flatten();
            Ok(entries.map(|(key, value)| Object::record([("key", key.into()), ("value", value)])).collect())
        },
        "sequence" => |terms, call| match &terms[..] {
            [] => sequence("", &call),
            _ => Ok(terms.iter().map(|term| sequence(term.text()?, &call)).collect::<Result<Vec<_>>>()?.concat()),
        },
        "subelements" => subelements,
        _ => return None,
    })
}

fn flatten(terms: &[Object]) -> Result<Vec<Object>> {
    Ok(terms.iter().map(Object::listed).collect::<Result<Vec<_>>>()?.concat())
}

fn lists(terms: &[Object]) -> Result<Vec<Vec<Object>>> {
    if terms.is_empty() { Err(Error::invalid("[]")) } else { terms.iter().map(Object::items).collect() }
}

fn rows(rows: Vec<Vec<Object>>) -> Result<Vec<Object>> {
    rows.iter().map(|row| flatten(row).map(Object::from)).collect()
}

fn sequence(term: &str, call: &Call<'_>) -> Result<Vec<Object>> {
    let short =
        regex::parts::<4>(r"(?i)(?:((?:0x)?[0-9a-f]+)-)?((?:0x)?[0-9a-f]+)(?:/((?:0x)?[0-9a-f]+))?(?::(.+))?", term)?;
    let (rest, mut call) =
        options::within(if short.is_some() { "" } else { term }, call, &["start", "end", "stride", "count", "format"])?;
    for (name, value) in ["start", "end", "stride", "format"]
        .into_iter()
        .zip(short.unwrap_or_default())
        .filter(|(_, value)| !value.is_empty())
    {
        call.named.insert(0, (name.into(), value.into()));
    }
    let mut option = |name| options::integer(&mut call, name).map(|number| number.map(i128::from));
    let (start, stride) = (option("start")?.unwrap_or(1), option("stride")?.unwrap_or(1));
    let count = match (option("end")?, option("count")?) {
        _ if !rest.is_empty() => return Err(Error::invalid(rest)),
        (Some(_), None) | (None, Some(_)) if stride == 0 => 0,
        (Some(end), None) if (end - start).signum() != -stride.signum() => (end - start) / stride + 1,
        (None, Some(count)) if count >= 0 => count,
        (None, None) => return Err(message!("missing-argument", name = "end").into()),
        _ => return Err(Error::invalid(term)),
    };
    limits::items(count.try_into().unwrap_or(usize::MAX))?;
    let layout = call.take("format");
    (0..count)
        .map(|index| format::percent(layout.text_or("%d")?, &Object::Integer(start + index * stride)).map(Object::from))
        .collect()
}

/// Unlike the filter, it takes the list out of its parent.
fn subelements(terms: Vec<Object>, _: Call<'_>) -> Result<Vec<Object>> {
    let ([parents, path] | [parents, path, _]) = &terms[..] else {
        return Err(message!("wrong-count", wanted = 2, given = terms.len()).into());
    };
    let flag = terms.get(2).map(|flags| flags.get(&"skip_missing".into())).transpose()?.flatten().unwrap_or_default();
    let skips_missing = boolean(&flag.finish(0)?).unwrap_or(false);
    let is_skipped = |item: &Object| {
        Ok::<_, Error>(item.get(&"skipped".into())?.is_some_and(|flag| !matches!(flag, Object::Bool(false))))
    };
    let parents = match parents {
        Object::List(..) => parents.items()?,
        _ if is_skipped(parents)? => Vec::new(),
        _ => parents.entries()?.into_values().collect(),
    };
    let mut pairs = Vec::new();
    for parent in parents {
        match take_out(&parent, path.text()?)? {
            _ if is_skipped(&parent)? => {}
            Some((rest, Object::List(children, shape))) => {
                pairs.extend(
                    Object::List(children, shape)
                        .items()?
                        .into_iter()
                        .map(|child| Object::tuple([rest.clone(), child])),
                );
            }
            Some((_, other)) => return Err(Error::wrong_type("list", &other)),
            None if skips_missing => {}
            None => return Err(message!("no-member", kind = "dict", name = path.text()?).into()),
        }
    }
    Ok(pairs)
}

/// A copy without what is at the path, and that.
fn take_out(parent: &Object, path: &str) -> Result<Option<(Object, Object)>> {
    limits::step()?;
    let (mut entries, (key, deeper)) = (parent.entry_slots()?, path.split_once('.').unwrap_or((path, "")));
    let taken = match parent.get(&key.into())? {
        Some(found) if deeper.is_empty() => entries.shift_remove(key).map(|_| found),
        Some(found) if found.is_mapping() => take_out(&found, deeper)?.map(|(rest, taken)| {
            entries.insert(key.into(), rest);
            taken
        }),
        _ => None,
    };
    Ok(taken.map(|taken| (entries.into(), taken)))
}
