//! To and from JSON and YAML.

use libyaml_safer::ScalarStyle;

use crate::call::{Argument, Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::arithmetic::repeated;
use crate::python::json;
use crate::yaml::{self, emit};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "to_json" => |value, mut call| {
            let (indent, sorts_keys) = (call.take("indent").or(Object::None), call.take("sort_keys").flag(false)?);
            to_json(&value, call, &indent, sorts_keys)
        },
        "to_nice_json" => |value, mut call| {
            let (leading, [indent, sorts_keys]) =
                (std::mem::take(&mut call.positional), [call.take("indent"), call.take("sort_keys")]);
            let sorts_keys = leading.get(1).map_or_else(|| sorts_keys.flag(true), Object::truth)?;
            to_json(&value, call, leading.first().unwrap_or(&indent.or(4)), sorts_keys)
        },
        "tojson" => |value, call| {
            let text = to_json(
                &value,
                Call::new(call.templar, Vec::new()),
                &call.bind(["indent"])?[0].or(Object::None),
                true,
            )?;
            let escape = |text: String, unsafe_in_html| {
                text.replace(unsafe_in_html, &format!("\\u{:04x}", u32::from(unsafe_in_html)))
            };
            Ok("<>&'".chars().fold(text.text()?.to_owned(), escape).into())
        },
        "from_json" => |value, mut call| {
            call.take("strict");
            call.bare(Object::data(&json::read(value.text()?, None)?))
        },
        "to_yaml" => |value, call| to_yaml(&value, call, None, 2),
        "to_nice_yaml" => |value, mut call| {
            let indent = call.positional.pop().map_or(Ok(4), |indent| indent.integer())?;
            to_yaml(&value, call, Some(false), indent)
        },
        "from_yaml" => |value, call| match value.as_str().map(documents).transpose()? {
            Some(documents) if documents.len() > 1 => Err(core_i18n::message!("yaml-second-document").into()),
            Some(mut documents) => call.bare(documents.pop().unwrap_or_default()),
            None => call.bare(value),
        },
        "from_yaml_all" => |value, call| match &value {
            Object::Text(text, _) => call.bare(documents(text)?),
            Object::None => call.bare(Vec::new()),
            _ => call.bare(value),
        },
        _ => return None,
    })
}

fn documents(text: &str) -> Result<Vec<Object>> {
    Ok(yaml::documents(text, None, &mut Vec::new())?.iter().map(|(value, _)| Object::data(value)).collect())
}

fn to_json(value: &Object, mut call: Call<'_>, indent: &Object, sorts_keys: bool) -> Result<Object> {
    let indent = match indent {
        Object::None => None,
        Object::Text(text, _) => Some(text.to_string()),
        _ => Some(repeated(" ", indent.integer()?)?),
    };
    let separators = match call.take("separators").given().map(Object::items).transpose()?.as_deref() {
        Some([item, key]) => [item.text()?, key.text()?].map(str::to_owned),
        Some(other) => return Err(core_i18n::message!("wrong-count", wanted = 2, given = other.len()).into()),
        None => [if indent.is_some() { "," } else { ", " }, ": "].map(str::to_owned),
    };
    let is_ascii = call.take("ensure_ascii").flag(true)?;
    for without_effect in ["vault_to_text", "preprocess_unsafe", "allow_nan", "check_circular", "skipkeys"] {
        call.take(without_effect);
    }
    call.bare(json::Writer { indent, separators, sorts_keys, is_ascii }.write(value, 0)?)
}

fn to_yaml(value: &Object, mut call: Call<'_>, is_flow: Option<bool>, indent: i64) -> Result<Object> {
    let size = |argument: Argument, default: i64| {
        Ok::<_, Error>(argument.given().map_or(Ok(default as f64), Object::float)? as i32)
    };
    let flow = call.take("default_flow_style");
    let style = emit::Style {
        is_flow: if flow.value.is_some() { flow.given().map(Object::truth).transpose()? } else { is_flow },
        scalars: match call.take("default_style").text_or("")? {
            "'" => ScalarStyle::SingleQuoted,
            "\"" => ScalarStyle::DoubleQuoted,
            "|" => ScalarStyle::Literal,
            // The emitter loses line breaks in this style.
            ">" => return Err(Error::unsupported("default_style='>'")),
            _ => ScalarStyle::Plain,
        },
        indent: size(call.take("indent"), indent)?,
        width: size(call.take("width"), 80)?,
        sorts_keys: call.take("sort_keys").flag(true)?,
        is_canonical: call.take("canonical").flag(false)?,
        marks_start: call.take("explicit_start").flag(false)?,
        marks_end: call.take("explicit_end").flag(false)?,
    };
    call.bare(emit::write(value, &style)?)
}
