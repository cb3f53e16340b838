//! Filters that make, merge and take apart dictionaries.

use super::flatten;
use super::sequences::folded;
use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Entries, Object, Shape};
use crate::python::{comparison, container_methods};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "items" => |value, call| call.bare(container_methods::pairs(&value)?),
        "dict2items" => |value, call| {
            let [key_name, value_name] = names(&call)?;
            let item = |(key, value): (crate::Key, _)| {
                Entries::from([(key_name.clone(), key.into()), (value_name.clone(), value)])
            };
            Ok(value.entries()?.into_iter().map(item).collect())
        },
        "items2dict" => |value, call| {
            let [key_name, value_name] = names(&call)?;
            let entry = |item: &Object| Ok((member(item, &key_name)?.key()?, member(item, &value_name)?));
            list(&value)?.iter().map(entry).collect::<Result<Entries>>().map(Object::from)
        },
        "extract" => |key, call| {
            let [container, more] = call.bind(["container", "morekeys"])?;
            let more = more.given().map_or(Ok(Vec::new()), Object::listed)?;
            [key].iter().chain(&more).try_fold(container.required()?.clone(), |found, key| found.item(key))
        },
        "dictsort" => sort,
        "combine" => combine,
        "rekey_on_member" => rekey,
        "subelements" => subelements,
        _ => return None,
    })
}

fn names(call: &Call<'_>) -> Result<[crate::Key; 2]> {
    let [key, value] = call.bind(["key_name", "value_name"])?;
    Ok([key.or("key").key()?, value.or("value").key()?])
}

fn list(value: &Object) -> Result<Vec<Object>> {
    if value.is_list() { value.items() } else { Err(Error::wrong_type("list", value)) }
}

fn values(value: &Object) -> Result<Vec<Object>> {
    if value.is_mapping() { Ok(value.entries()?.into_values().collect()) } else { list(value) }
}

/// A missing one is a failure here, which `default` does not catch.
fn member(item: &Object, key: &crate::Key) -> Result<Object> {
    item.get(key)?
        .ok_or_else(|| core_i18n::message!("no-member", kind = item.type_name(), name = key.to_string()))?
        .defined()
}

fn sort(value: Object, call: Call<'_>) -> Result<Object> {
    let [is_case_sensitive, by, is_reversed] = call.bind(["case_sensitive", "by", "reverse"])?;
    let index = Object::from(i32::from(by.choice(&["key", "value"])? == "value"));
    let keyed = container_methods::pairs(&value)?
        .items()?
        .into_iter()
        .map(|pair| Ok((folded(pair.item(&index)?, &is_case_sensitive)?, pair)));
    Ok(comparison::sort(keyed.collect::<Result<_>>()?, is_reversed.flag(false)?)?
        .into_iter()
        .map(|(_, pair)| pair)
        .collect())
}

fn combine(value: Object, mut call: Call<'_>) -> Result<Object> {
    let (is_recursive, lists) = (call.take("recursive").flag(false)?, call.take("list_merge"));
    let lists = lists.choice(&["replace", "keep", "append", "prepend", "append_rp", "prepend_rp"])?;
    let mut all = flatten(&[value].into_iter().chain(call.rest()?).collect(), 1, true)?.into_iter().rev();
    let last = all.next().unwrap_or_else(|| Entries::new().into());
    all.try_fold(last, |later, earlier| merge(&earlier, &later, is_recursive, lists))
}

fn merge(earlier: &Object, later: &Object, is_recursive: bool, lists: &str) -> Result<Object> {
    limits::step()?;
    let (mut merged, additions) = (earlier.entry_slots()?, later.entries()?);
    if earlier.equals(later)? {
        return Ok(additions.into());
    }
    for (key, new) in additions {
        let value = match (merged.get(&key).cloned().map(|old| old.force()?.defined()).transpose()?, &new) {
            (Some(old), _) if is_recursive && old.is_mapping() && new.is_mapping() => merge(&old, &new, true, lists)?,
            (Some(old @ Object::List(_, Shape::List)), Object::List(_, Shape::List)) if lists != "replace" => {
                let mut kept = Vec::new();
                for item in old.items()? {
                    kept.extend((!lists.ends_with("_rp") || !new.contains(&item)?).then_some(item));
                }
                match lists {
                    "keep" => old,
                    "append" | "append_rp" => [kept, new.slots()?].concat().into(),
                    _ => [new.slots()?, kept].concat().into(),
                }
            }
            _ => new,
        };
        merged.insert(key, value);
    }
    Ok(merged.into())
}

fn rekey(value: Object, call: Call<'_>) -> Result<Object> {
    let [key, duplicates] = call.bind(["key", "duplicates"])?;
    let (key, may_overwrite) = (key.required()?.key()?, duplicates.choice(&["error", "overwrite"])? == "overwrite");
    let mut entries = Entries::new();
    for item in values(&value)? {
        let name = member(&item, &key)?.key()?;
        if entries.insert(name.clone(), item).is_some() && !may_overwrite {
            return Err(core_i18n::message!("duplicate-key", key = name.to_string()).into());
        }
    }
    Ok(entries.into())
}

fn subelements(value: Object, call: Call<'_>) -> Result<Object> {
    let [path, skips_missing] = call.bind(["subelements", "skip_missing"])?;
    let path = match path.required()? {
        Object::Text(path, _) => path.split('.').map(Object::from).collect(),
        other => list(other)?,
    };
    let mut pairs = Vec::new();
    'parents: for parent in values(&value)? {
        let mut found = parent.clone();
        for key in &path {
            if skips_missing.flag(false)? && found.is_mapping() && !found.contains(key)? {
                continue 'parents;
            }
            found = member(&found, &key.key()?)?;
        }
        pairs.extend(list(&found)?.into_iter().map(|child| Object::tuple([parent.clone(), child])));
    }
    Ok(pairs.into())
}
