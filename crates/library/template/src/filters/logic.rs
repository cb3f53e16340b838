//! Filters that choose, or that change a value's type.

use core_i18n::{Diagnostic, Message, message};

use crate::call::{Call, Function};
use crate::error::Result;
use crate::object::Object;
use crate::python::number;

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "default" | "d" => |value, call| {
            let [default, is_boolean] = call.bind(["default_value", "boolean"])?;
            Ok(if value.is_undefined() || (is_boolean.flag(false)? && !value.truth()?) {
                default.or("")
            } else {
                value
            })
        },
        "mandatory" => |value, call| match (&value, call.bind(["msg"])?[0].given()) {
            (Object::Undefined(_), Some(text)) => Err(Message::verbatim(&*text.string()?).into()),
            (Object::Undefined(error), None) => Err(error.diagnostic.clone().into()),
            _ => Ok(value),
        },
        "ternary" => |value, call| {
            let [yes, no, none] = call.bind(["true_val", "false_val", "none_val"])?;
            let (yes, no) = (yes.required()?, no.required()?);
            Ok(none.given().filter(|_| value.is_none()).unwrap_or(if value.truth()? { yes } else { no }).clone())
        },
        "type_debug" => |value, call| call.bare(value.type_name()),
        "string" => |value, call| call.bare(value.string()?),
        "list" => |value, call| call.bare(value.items()?),
        "float" => {
            |value, call| call.bind(["default"]).map(|[default]| value.to_float().map_or(default.or(0.0), Object::from))
        }
        "int" => integer,
        "bool" => boolean,
        _ => return None,
    })
}

fn integer(value: Object, call: Call<'_>) -> Result<Object> {
    let [default, base] = call.bind(["default", "base"])?;
    let exact = match value.as_str() {
        Some(text) => number::integer(text, base.integer_or(10)?.try_into().unwrap_or(1)),
        None => value.as_integer(),
    };
    match (exact, value.to_float()) {
        (Some(number), _) => Ok(Object::Integer(number)),
        (None, Ok(number)) if number.is_finite() => number::truncated(number).map(Object::Integer),
        _ => Ok(default.or(0)),
    }
}

fn boolean(value: Object, call: Call<'_>) -> Result<Object> {
    let word = match &value {
        Object::Text(..) | Object::Bool(_) | Object::Integer(_) => value.string()?.to_lowercase(),
        _ => String::new(),
    };
    let truth = ["yes", "on", "true", "1"].contains(&&*word) || value.as_float() == Some(1.0);
    if !["yes", "on", "true", "1", "no", "off", "false", "0"].contains(&&*word) {
        let warning = message!("bool-coerced", kind = value.type_name(), result = truth.to_string());
        call.templar.controller().warn(Diagnostic::failed(warning));
    }
    call.bare(truth)
}
