//! The names that every template has.

use std::cell::Cell;

use core_i18n::{Message, message};
use jiff::Timestamp;

use crate::call::{Call, Callable, Function};
use crate::error::{Error, Result};
use crate::object::{Object, Shape, Shared};
use crate::python::{container_methods, time};
use crate::{Moment, limits, lookups};

pub(crate) fn find(name: &str) -> Option<Object> {
    let function: Function = match name {
        "omit" => return Some(Object::Omit),
        "lookup" => |_, call| lookups::call(call, false),
        "query" | "q" => |_, call| lookups::call(call, true),
        "dict" => |_, call| container_methods::gather(call).map(Object::from),
        "namespace" => |_, call| Ok(Object::Namespace(Shared::new(container_methods::gather(call)?))),
        "joiner" => |_, call| Ok(Callable::Joiner(call.bind(["sep"])?[0].or(", "), Cell::new(false)).into()),
        "undef" => |_, call| {
            let [hint] = call.bind(["hint"])?;
            Err(Error::undefined(
                hint.optional_text()?.map_or_else(|| message!("must-be-overridden"), Message::verbatim),
            ))
        },
        "lipsum" => |_, _| Err(Error::unsupported("lipsum")),
        "range" => range,
        "now" => now,
        "cycler" => cycler,
        _ => return None,
    };
    Some(Callable::Bound(name.into(), Object::None, function).into())
}

pub(crate) fn takes_undefined(name: &str) -> bool {
    ["lookup", "query", "q"].contains(&name)
}

fn range(_: Object, mut call: Call<'_>) -> Result<Object> {
    let (start, stop, step) = match call.rest()?.iter().map(Object::integer).collect::<Result<Vec<_>>>()?[..] {
        [stop] => (0, stop, 1),
        [start, stop] => (start, stop, 1),
        [start, stop, step] if step != 0 => (start, stop, step),
        ref other => return Err(Error::invalid(format!("{other:?}"))),
    };
    let [first, end, stride] = [start, stop, step].map(i128::from);
    let count = ((end - first + stride - stride.signum()) / stride).max(0);
    limits::items(count.try_into().unwrap_or(usize::MAX))?;
    let items = (0..count).map(|index| Object::Integer(first + index * stride)).collect();
    Ok(Object::List(Shared::new(items), Shape::Range(start as i32, stop as i32, step as i32)))
}

fn now(_: Object, call: Call<'_>) -> Result<Object> {
    let [is_utc, format] = call.bind(["utc", "fmt"])?;
    let moment = Moment::naive(time::zoned(Timestamp::now(), is_utc.flag(false)?).datetime());
    format.optional_text()?.map_or(Ok(Object::Moment(moment)), |format| moment.format(format).map(Object::from))
}

/// A namespace with `current`, whose methods share it.
fn cycler(_: Object, mut call: Call<'_>) -> Result<Object> {
    fn go_to(state: &Object, index: usize) -> Result<Object> {
        let (items, before) = (state.attribute("items")?, state.attribute("current")?);
        let index = index.checked_rem(items.length()?).ok_or_else(|| Error::invalid("()"))?;
        if let Object::Namespace(members) = state {
            let current = items.item(&index.into())?;
            members.0.borrow_mut().extend([("pos".into(), index.into()), ("current".into(), current)]);
        }
        Ok(before)
    }
    let members = Shared::new([("items".into(), Object::tuple(call.rest()?))].into());
    let state = Object::Namespace(members.clone());
    let next: Function = |state, _| go_to(&state, state.attribute("pos")?.integer()? as usize + 1);
    let reset: Function = |state, _| go_to(&state, 0).map(|_| Object::None);
    for (name, method) in [("next", next), ("reset", reset)] {
        members.0.borrow_mut().insert(name.into(), Callable::Bound(name.into(), state.clone(), method).into());
    }
    go_to(&state, 0).map(|_| state)
}
