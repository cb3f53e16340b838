//! Values made to fit a parameter, as leniently as Ansible does it.

use serde_json::Value;

use crate::parameter::Kind;

pub(crate) fn convert(kind: Kind, value: &Value) -> Option<Value> {
    Some(match kind {
        Kind::Boolean => boolean(value)?.into(),
        Kind::Integer => integer(value)?.into(),
        Kind::Text | Kind::Path if value.is_null() => "".into(),
        Kind::Text | Kind::Path => text(value).into(),
        Kind::List | Kind::Paths => match value {
            Value::Array(members) => members.iter().map(text).collect(),
            Value::Object(_) | Value::Null => return None,
            single => text(single).split(',').collect(),
        },
        Kind::Mapping => mapping(value)?,
        Kind::Raw | Kind::Unsupported => value.clone(),
    })
}

/// To the type that an argument specification names, such as `int`. `None` if it does not fit, or there is no such type.
pub fn convert_to(kind: &str, value: &Value) -> Option<Value> {
    let is_size = |unit: &str| {
        let text = text(value).to_lowercase();
        let (number, rest) = text.split_at(text.find(|letter: char| letter.is_alphabetic()).unwrap_or(text.len()));
        let rest = rest.strip_prefix(['k', 'm', 'g', 't', 'p', 'e', 'z', 'y']).unwrap_or(rest);
        number.trim().parse::<f64>().is_ok() && ["", "b", unit].contains(&rest.trim_end_matches('s'))
    };
    match kind {
        "raw" => Some(value.clone()),
        "str" | "path" => convert(Kind::Text, value),
        "bool" => convert(Kind::Boolean, value),
        "int" => convert(Kind::Integer, value),
        "dict" => convert(Kind::Mapping, value),
        "list" if value.is_array() => Some(value.clone()),
        "list" => convert(Kind::List, value),
        "float" => text(value).trim().parse::<f64>().ok().map(Value::from),
        "json" | "jsonarg" => (value.is_string() || value.is_array() || value.is_object()).then(|| value.clone()),
        "bytes" => is_size("byte").then(|| value.clone()),
        "bits" => is_size("bit").then(|| value.clone()),
        _ => None,
    }
}

fn mapping(value: &Value) -> Option<Value> {
    let Some(text) = value.as_str() else { return value.is_object().then(|| value.clone()) };
    if text.starts_with('{') {
        return serde_json::from_str(text).or_else(|_| serde_json::from_str(&text.replace('\'', "\""))).ok();
    }
    let words = crate::commands::words::split(text).ok().filter(|words| !words.is_empty())?;
    let pairs = words.iter().map(|word| word.trim_end_matches(',')).flat_map(|word| {
        let is_several = word.split(',').all(|pair| pair.contains('='));
        word.splitn(if is_several { usize::MAX } else { 1 }, ',')
    });
    pairs.map(|pair| pair.split_once('=')).collect()
}

fn boolean(value: &Value) -> Option<bool> {
    match text(value).trim().to_lowercase().as_str() {
        "y" | "yes" | "on" | "1" | "true" | "t" => Some(true),
        "n" | "no" | "off" | "0" | "false" | "f" => Some(false),
        _ => integer(value).filter(|number| value.is_number() && matches!(number, 0 | 1)).map(|number| number == 1),
    }
}

fn integer(value: &Value) -> Option<i64> {
    if let Value::Bool(truth) = value {
        return Some((*truth).into());
    }
    let digits = text(value).trim().replace('_', "");
    let whole = || digits.parse::<f64>().ok().filter(|number| number.fract() == 0.0).map(|number| number as i64);
    digits.parse().ok().or_else(whole)
}

/// Python's `str()`.
pub(crate) fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| representation(value), str::to_owned)
}

fn representation(value: &Value) -> String {
    match value {
        Value::Null => "None".to_owned(),
        Value::Bool(truth) => if *truth { "True" } else { "False" }.to_owned(),
        Value::Number(number) => number.to_string(),
        Value::String(text) => quoted(text),
        Value::Array(members) => format!("[{}]", members.iter().map(representation).collect::<Vec<_>>().join(", ")),
        Value::Object(members) => {
            let pairs = members.iter().map(|(key, value)| format!("{}: {}", quoted(key), representation(value)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}

fn quoted(text: &str) -> String {
    let quote = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    let escaped = text.chars().map(|character| match character {
        '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character == quote => format!("\\{quote}"),
        _ if character.is_control() => format!("\\x{:02x}", u32::from(character)),
        _ => character.to_string(),
    });
    format!("{quote}{}{quote}", escaped.collect::<String>())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn values_are_converted_leniently_good() {
        for (kind, given, expected) in [
            (Kind::Boolean, json!(" Yes"), json!(true)),
            (Kind::Boolean, json!(0.0), json!(false)),
            (Kind::Integer, json!("3.0"), json!(3)),
            (Kind::Text, json!(true), json!("True")),
            (Kind::Text, json!({"a": ["it's\n", null, 1.5]}), json!(r#"{'a': ["it's\n", None, 1.5]}"#)),
            (Kind::Mapping, json!("a=1,b=2, c='3,4 5'"), json!({"a": "1", "b": "2", "c": "3,4 5"})),
            (Kind::List, json!("a, b"), json!(["a", " b"])),
            (Kind::List, json!([1, "a,b"]), json!(["1", "a,b"])),
        ] {
            assert_eq!(convert(kind, &given), Some(expected));
        }
    }

    #[test]
    fn values_that_do_not_fit_are_refused_bad() {
        for (kind, given) in [(Kind::Boolean, json!(2)), (Kind::Integer, json!("1.5")), (Kind::List, json!({}))] {
            assert_eq!(convert(kind, &given), None);
        }
    }
}
