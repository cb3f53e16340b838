//! The methods of lists and dictionaries.

use super::access::index_of;
use super::comparison::{position, sort};
use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Entries, Object};

pub(super) fn of_list(name: &str, is_mutable: bool) -> Option<Function> {
    Some(match name {
        "index" => |list, call| {
            let [wanted, start, stop] = call.bind(["value", "start", "stop"])?;
            let skipped = list.slice(&0.into(), &start.or(0), &Object::None)?.length()?;
            Ok((skipped
                + place(&list.slice(&start.or(0), &stop.or(Object::None), &Object::None)?, wanted.required()?)?)
            .into())
        },
        "count" => |list, call| {
            let wanted = call.only("value")?;
            list.items()?
                .iter()
                .map(|item| item.equals(&wanted).map(usize::from))
                .sum::<Result<usize>>()
                .map(Object::from)
        },
        _ if !is_mutable => return None,
        "copy" => |list, call| call.bare(list.slots()?),
        "clear" => |list, call| call.bare(change(&list, Vec::clear)?),
        "reverse" => |list, call| call.bare(change(&list, |items| items.reverse())?),
        "append" => |list, call| call.only("object").and_then(|item| change(&list, |items| items.push(item))),
        "extend" => {
            |list, call| call.only("iterable")?.slots().and_then(|more| change(&list, |items| items.extend(more)))
        }
        "remove" => |list, call| {
            place(&list, &call.only("value")?).and_then(|index| change(&list, |items| drop(items.remove(index))))
        },
        "insert" => |list, call| {
            let [index, item] = call.bind(["index", "object"])?;
            let (index, item) = (list.slice(&0.into(), index.required()?, &Object::None)?.length()?, item.required()?);
            change(&list, |items| items.insert(index, item.clone()))
        },
        "pop" => |list, call| {
            let wanted = call.bind(["index"])?[0].integer_or(-1)?;
            let index = index_of(wanted.into(), list.length()?).ok_or_else(|| Error::invalid(wanted))?;
            let item = list.item(&index.into())?;
            change(&list, |items| drop(items.remove(index))).map(|_| item)
        },
        "sort" => |list, call| {
            let keyed = list.items()?.into_iter().map(|item| (item, ())).collect();
            let sorted = sort(keyed, call.bind(["reverse"])?[0].flag(false)?)?;
            change(&list, |items| *items = sorted.into_iter().map(|(item, ())| item).collect())
        },
        _ => return None,
    })
}

pub(super) fn of_dictionary(name: &str) -> Option<Function> {
    Some(match name {
        "keys" => |dictionary, call| call.bare(dictionary.slots()?),
        "values" => {
            |dictionary, call| call.bare(dictionary.handed_over()?.entry_slots()?.into_values().collect::<Object>())
        }
        "items" => |dictionary, call| call.bare(pairs(&dictionary.handed_over()?)?),
        "copy" => |dictionary, call| call.bare(dictionary.entry_slots()?),
        "clear" => |dictionary, call| call.bare(edit(&dictionary, Entries::clear).map(|()| Object::None)?),
        "get" => |dictionary, call| {
            let [key, default] = call.bind(["key", "default"])?;
            Ok(dictionary.get(&key.required()?.key()?)?.unwrap_or_else(|| default.or(Object::None)))
        },
        "update" => |dictionary, call| {
            let more = gather(call)?;
            edit(&dictionary, |entries| entries.extend(more)).map(|()| Object::None)
        },
        "pop" => |dictionary, call| {
            let [key, default] = call.bind(["key", "default"])?;
            let key = key.required()?.key()?;
            edit(&dictionary, |entries| entries.shift_remove(&key))?
                .or(default.value)
                .ok_or_else(|| Error::invalid(key))?
                .force()
        },
        "popitem" => |dictionary, call| {
            let (key, value) = edit(&dictionary, Entries::pop)?.ok_or_else(|| Error::invalid("{}"))?;
            call.bare(Object::tuple([key.into(), value]))
        },
        "setdefault" => |dictionary, call| {
            let [key, default] = call.bind(["key", "default"])?;
            let key = key.required()?.key()?;
            edit(&dictionary, |entries| entries.entry(key).or_insert(default.or(Object::None)).clone())?.force()
        },
        "fromkeys" => |_, call| {
            let [keys, value] = call.bind(["iterable", "value"])?;
            let entry = |key: &Object| Ok((key.key()?, value.or(Object::None)));
            keys.required()?.items()?.iter().map(entry).collect::<Result<Entries>>().map(Object::from)
        },
        _ => return None,
    })
}

pub(crate) fn pairs(dictionary: &Object) -> Result<Object> {
    Ok(dictionary.entry_slots()?.into_iter().map(|(key, value)| Object::tuple([key.into(), value])).collect())
}

/// The arguments of `dict()`: a mapping or pairs, then names.
pub(crate) fn gather(mut call: Call<'_>) -> Result<Entries> {
    let named = std::mem::take(&mut call.named);
    let mut entries = Entries::new();
    match &call.bind(["mapping"])?[0].value {
        Some(mapping) if mapping.is_mapping() => entries = mapping.entry_slots()?,
        Some(pairs) => {
            for pair in pairs.items()? {
                let [key, value] =
                    <[Object; 2]>::try_from(pair.slots()?).map_err(|_| Error::wrong_type("(key, value)", &pair))?;
                entries.insert(key.force()?.key()?, value);
            }
        }
        None => {}
    }
    entries.extend(named.into_iter().map(|(name, value)| (crate::Key::Text(name), value)));
    Ok(entries)
}

fn place(list: &Object, wanted: &Object) -> Result<usize> {
    position(&list.slots()?, wanted)?.map_or_else(|| Err(Error::invalid(wanted.repr()?)), Ok)
}

fn change(list: &Object, alter: impl FnOnce(&mut Vec<Object>)) -> Result<Object> {
    if let Object::List(items, _) = list {
        alter(&mut items.0.borrow_mut());
    }
    limits::items(list.length()?).map(|_| Object::None)
}

fn edit<T>(dictionary: &Object, alter: impl FnOnce(&mut Entries) -> T) -> Result<T> {
    match dictionary {
        Object::Dictionary(entries) => Ok(alter(&mut entries.0.borrow_mut())),
        _ => Err(Error::wrong_type("dict", dictionary)),
    }
}
