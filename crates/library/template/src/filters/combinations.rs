//! Filters that regroup the items of lists.

use core_i18n::message;

use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::limits;
use crate::object::Object;

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "flatten" => |value, call| {
            let [levels, skips_nulls] = call.bind(["levels", "skip_nulls"])?;
            flatten(&value, levels.or(Object::None).to_integer().unwrap_or(i128::MAX), skips_nulls.flag(true)?)
                .map(Object::from)
        },
        "zip" => |value, mut call| {
            let (is_strict, lists) = (call.take("strict").flag(false)?, lists(value, call)?);
            match lists.iter().find(|list| is_strict && list.len() != lists[0].len()) {
                Some(odd) => Err(message!("wrong-count", wanted = lists[0].len(), given = odd.len()).into()),
                None => Ok(tuples(zip(&lists, None))),
            }
        },
        "zip_longest" => |value, mut call| {
            let fill = call.take("fillvalue").or(Object::None);
            Ok(tuples(zip(&lists(value, call)?, Some(&fill))))
        },
        "product" => |value, mut call| {
            let (times, lists) = (count(&call.take("repeat").or(1))?, lists(value, call)?);
            let repeated: Vec<_> =
                lists.iter().cycle().take(limits::items(lists.len() * times)?).map(Vec::as_slice).collect();
            product(&repeated).map(tuples)
        },
        "permutations" => |value, call| {
            let size = call.bind(["r"])?[0].given().map_or_else(|| value.length(), count)?;
            selections(&value.items()?, size, true)
        },
        "combinations" => |value, call| selections(&value.items()?, count(&call.only("r")?)?, false),
        "batch" => batch,
        "slice" => slice,
        _ => return None,
    })
}

fn count(value: &Object) -> Result<usize> {
    let number = value.integer()?;
    limits::items(usize::try_from(number).map_err(|_| Error::invalid(number))?)
}

fn lists(first: Object, mut call: Call<'_>) -> Result<Vec<Vec<Object>>> {
    [first].iter().chain(&call.rest()?).map(Object::items).collect()
}

fn tuples(rows: Vec<Vec<Object>>) -> Object {
    rows.into_iter().map(Object::tuple).collect()
}

pub(crate) fn flatten(list: &Object, levels: i128, skips_nulls: bool) -> Result<Vec<Object>> {
    limits::step()?;
    let mut flat = Vec::new();
    for item in list.items()? {
        match item {
            _ if skips_nulls && (item.is_none() || matches!(item.as_str(), Some("None" | "null"))) => {}
            Object::List(..) if levels > 0 => flat.extend(flatten(&item, levels - 1, skips_nulls)?),
            _ => flat.push(item),
        }
        limits::items(flat.len())?;
    }
    Ok(flat)
}

/// As long as the shortest list or, with something to fill the gaps, the longest.
pub(crate) fn zip(lists: &[Vec<Object>], fill: Option<&Object>) -> Vec<Vec<Object>> {
    let row = |index| lists.iter().map(|list| list.get(index).or(fill).cloned()).collect();
    (0..lists.iter().map(Vec::len).max().unwrap_or(0)).map_while(row).collect()
}

pub(crate) fn product(lists: &[&[Object]]) -> Result<Vec<Vec<Object>>> {
    lists.iter().try_fold(vec![Vec::new()], |rows, list| {
        limits::items(rows.len().saturating_mul(list.len()).saturating_mul(lists.len()))?;
        Ok(rows
            .iter()
            .flat_map(|row| list.iter().map(|item| [&row[..], std::slice::from_ref(item)].concat()))
            .collect())
    })
}

fn selections(items: &[Object], size: usize, is_ordered: bool) -> Result<Object> {
    let mut rows = vec![Vec::new(); usize::from(size <= items.len())];
    for taken in 0..size.min(items.len()) {
        for row in std::mem::take(&mut rows) {
            let choices = if is_ordered {
                0..items.len()
            } else {
                row.last().map_or(0, |last| last + 1)..items.len() + taken + 1 - size
            };
            rows.extend(choices.filter(|index| !row.contains(index)).map(|index| [&row[..], &[index]].concat()));
            limits::items(rows.len() * size)?;
        }
    }
    Ok(rows.into_iter().map(|row| Object::tuple(row.into_iter().map(|index| items[index].clone()))).collect())
}

fn batch(value: Object, call: Call<'_>) -> Result<Object> {
    let [size, fill] = call.bind(["linecount", "fill_with"])?;
    let size = Some(count(size.required()?)?).filter(|size| *size > 0).ok_or_else(|| Error::invalid(0))?;
    let padded =
        |items: &[Object]| items.iter().chain(fill.given().into_iter().cycle()).take(size).cloned().collect::<Object>();
    Ok(value.items()?.chunks(size).map(padded).collect())
}

fn slice(value: Object, call: Call<'_>) -> Result<Object> {
    let ([columns, fill], mut items) = (call.bind(["slices", "fill_with"])?, value.items()?.into_iter());
    let columns = Some(count(columns.required()?)?).filter(|count| *count > 0).ok_or_else(|| Error::invalid(0))?;
    let (size, longer) = (items.len() / columns, items.len() % columns);
    let column = |index| {
        let own = items.by_ref().take(size + usize::from(index < longer));
        own.chain(fill.given().filter(|_| index >= longer).cloned()).collect::<Object>()
    };
    Ok((0..columns).map(column).collect())
}
