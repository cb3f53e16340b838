//! Filters that pick from a sequence, order it or sum it up.

use std::cmp::Ordering;

use core_i18n::message;

use crate::call::{Argument, Call, Function};
use crate::error::{Error, Result};
use crate::object::{Object, Shape, Shared};
use crate::predicates;
use crate::python::arithmetic::Operator;
use crate::python::{comparison, text_methods};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "length" | "count" => |value, call| call.bare(value.length()?),
        "first" => |value, call| call.bare(end(value.slots()?.into_iter().next())?),
        "last" => |value, call| call.bare(end(value.slots()?.pop())?),
        "reverse" => |value, call| match value.as_str() {
            Some(text) => call.bare(text.chars().rev().collect::<String>()),
            None => call.bare(value.items()?.into_iter().rev().collect::<Object>()),
        },
        "join" => |value, call| {
            let [separator, attribute] = call.bind(["d", "attribute"])?;
            let parts = value.items()?.into_iter().map(|item| reach(item, attribute.given(), None)?.string());
            text_methods::join(&parts.collect::<Result<Vec<_>>>()?, &separator.or("").string()?)
        },
        "sum" => |value, call| {
            let [attribute, start] = call.bind(["attribute", "start"])?;
            if let Some(text @ Object::Text(..)) = start.given() {
                return Err(Error::wrong_type("int, float, list", text));
            }
            let add = |total, item| Operator::Add.apply(&total, &reach(item, attribute.given(), None)?);
            value.items()?.into_iter().try_fold(start.or(0), add)
        },
        "attr" => |value, call| {
            let name = call.only("name")?;
            let found = if matches!(value, Object::Namespace(_)) {
                value.get(&name.key()?)?
            } else {
                value.builtin(name.text()?)?
            };
            found.map_or_else(|| value.lacks(&name), Ok)
        },
        "min" => |value, call| extreme(&value, &call, Ordering::Less),
        "max" => |value, call| extreme(&value, &call, Ordering::Greater),
        "select" => |value, call| select(&value, call, false, true),
        "reject" => |value, call| select(&value, call, false, false),
        "selectattr" => |value, call| select(&value, call, true, true),
        "rejectattr" => |value, call| select(&value, call, true, false),
        "map" => map,
        "sort" => sort,
        "groupby" => group,
        _ => return None,
    })
}

fn end(item: Option<Object>) -> Result<Object> {
    item.ok_or_else(|| Error::undefined(message!("empty-sequence")))?.force()
}

/// Follows a path such as `home.rooms.0`.
pub(super) fn reach(item: Object, path: Option<&Object>, default: Option<&Object>) -> Result<Object> {
    let step = |item: Object, key: Object| {
        let found = item.item(&key)?;
        Ok(default.filter(|_| found.is_undefined()).cloned().unwrap_or(found))
    };
    let key = |part: &str| match part.parse::<usize>() {
        Ok(index) if !part.starts_with('+') => index.into(),
        _ => Object::from(part),
    };
    match path {
        None => Ok(item),
        Some(Object::Text(path, _)) => path.split('.').map(key).try_fold(item, step),
        Some(key) => step(item, key.clone()),
    }
}

pub(super) fn folded(key: Object, is_case_sensitive: &Argument) -> Result<Object> {
    Ok(match key.as_str() {
        Some(text) if !is_case_sensitive.flag(false)? => text.to_lowercase().into(),
        _ => key,
    })
}

fn first_argument(call: &mut Call<'_>) -> Option<Object> {
    (!call.positional.is_empty()).then(|| call.positional.remove(0))
}

/// Jinja takes anything false for an empty sequence here.
fn members(value: &Object) -> Result<Vec<Object>> {
    if value.truth()? { value.members() } else { Ok(Vec::new()) }
}

fn map(value: Object, mut call: Call<'_>) -> Result<Object> {
    let items = members(&value)?.into_iter();
    match first_argument(&mut call) {
        Some(name) => {
            let name = name.text()?;
            let filter = super::find(name);
            items.map(|item| filter.clone()?.apply(name, item, call.clone())).collect()
        }
        None => {
            let [attribute, default] = call.bind(["attribute", "default"])?;
            items.map(|item| reach(item, Some(attribute.required()?), default.given())).collect()
        }
    }
}

fn select(value: &Object, mut call: Call<'_>, has_attribute: bool, wanted: bool) -> Result<Object> {
    let missing = || message!("missing-argument", name = "attribute");
    let attribute = if has_attribute { Some(first_argument(&mut call).ok_or_else(missing)?) } else { None };
    let name = first_argument(&mut call);
    let test = name.as_ref().map(Object::text).transpose()?.map(|name| (name, predicates::find(name)));
    let mut kept = Vec::new();
    for item in members(value)? {
        let subject = reach(item.clone(), attribute.as_ref(), None)?;
        let holds = match &test {
            Some((name, predicate)) => predicate.clone()?.apply(name, subject, call.clone())?,
            None => subject.truth()?,
        };
        kept.extend((holds == wanted).then_some(item));
    }
    Ok(kept.into())
}

fn extreme(value: &Object, call: &Call<'_>, wanted: Ordering) -> Result<Object> {
    let [is_case_sensitive, attribute] = call.bind(["case_sensitive", "attribute"])?;
    let mut best = None::<(Object, Object)>;
    for item in value.items()? {
        let key = folded(reach(item.clone(), attribute.given(), None)?, &is_case_sensitive)?;
        if best.as_ref().map_or(Ok(Some(wanted)), |(best, _)| key.order(best))? == Some(wanted) {
            best = Some((key, item));
        }
    }
    end(best.map(|(_, item)| item))
}

fn sort(value: Object, call: Call<'_>) -> Result<Object> {
    let [is_reversed, is_case_sensitive, attribute] = call.bind(["reverse", "case_sensitive", "attribute"])?;
    let paths = match attribute.given() {
        Some(Object::Text(paths, _)) => paths.split(',').map(|path| Some(path.into())).collect(),
        other => vec![other.cloned()],
    };
    let keyed = value.items()?.into_iter().map(|item| {
        let keys = paths.iter().map(|path| folded(reach(item.clone(), path.as_ref(), None)?, &is_case_sensitive));
        Ok((keys.collect::<Result<Object>>()?, item))
    });
    Ok(comparison::sort(keyed.collect::<Result<_>>()?, is_reversed.flag(false)?)?
        .into_iter()
        .map(|(_, item)| item)
        .collect())
}

fn group(value: Object, call: Call<'_>) -> Result<Object> {
    let [attribute, default, is_case_sensitive] = call.bind(["attribute", "default", "case_sensitive"])?;
    let grouper = |item: &Object| reach(item.clone(), Some(attribute.required()?), default.given());
    let keyed = value.items()?.into_iter().map(|item| Ok((folded(grouper(&item)?, &is_case_sensitive)?, item)));
    let sorted = comparison::sort(keyed.collect::<Result<_>>()?, false)?;
    let groups = sorted.chunk_by(|left, right| left.0.equals(&right.0).unwrap_or(false)).map(|group| {
        let items = group.iter().map(|(_, item)| item.clone()).collect();
        Ok(Object::List(Shared::new(vec![grouper(&group[0].1)?, items]), Shape::Group))
    });
    groups.collect()
}
