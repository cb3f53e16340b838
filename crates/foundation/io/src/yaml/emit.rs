use serde_json::Value;

use super::node::parse_boolean;

/// A value as YAML that means the same to YAML 1.1 and 1.2 readers: mappings as blocks, lists inline.
///
/// ```
/// let value = serde_json::json!({"shop": {"answer": "no", "tags": ["web", "1.10"]}});
/// assert_eq!(core_io::yaml::to_text(&value), "shop:\n  answer: \"no\"\n  tags: [web, \"1.10\"]\n");
/// ```
pub fn to_text(value: &Value) -> String {
    block(value, 0)
}

pub(super) fn block(value: &Value, indent: usize) -> String {
    let Some(entries) = filled_mapping(value) else { return format!("{:indent$}{}\n", "", inline(value)) };
    let line = |(key, value): (&String, &Value)| match filled_mapping(value) {
        Some(_) => format!("{:indent$}{}:\n{}", "", scalar(key), block(value, indent + 2)),
        None => format!("{:indent$}{}: {}\n", "", scalar(key), inline(value)),
    };
    entries.iter().map(line).collect()
}

pub(super) fn filled_mapping(value: &Value) -> Option<&serde_json::Map<String, Value>> {
    value.as_object().filter(|entries| !entries.is_empty())
}

pub(super) fn inline(value: &Value) -> String {
    match value {
        Value::String(text) => scalar(text),
        Value::Array(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        Value::Object(entries) => format!("{{{}}}", inline_entries(entries)),
        other => other.to_string(),
    }
}

pub(super) fn inline_entries(entries: &serde_json::Map<String, Value>) -> String {
    entries.iter().map(|(key, value)| format!("{}: {}", scalar(key), inline(value))).collect::<Vec<_>>().join(", ")
}

fn scalar(text: &str) -> String {
    // serde_yaml knows what needs quotes in a YAML 1.2 block. It leaves bare what 1.1 reads as a boolean,
    // a date or a number (`no`, `1_000`, `1:30`), and what would end a bracketed collection.
    let bare_in_block = serde_yaml::to_string(text).is_ok_and(|written| written.strip_suffix('\n') == Some(text));
    let number_like = text.chars().all(|character| character.is_ascii_digit() || "+-_.:".contains(character));
    let special =
        parse_boolean(text).is_some() || text == "<<" || text.contains([',', '[', ']', '{', '}', '?', '\u{a0}']);
    if bare_in_block && !number_like && !special && !text.starts_with(':') {
        return text.to_owned();
    }
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        '\n' => "\\n".to_owned(),
        '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => format!("\\u{:04x}", u32::from(character)),
        _ if character.is_control() => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::yaml::parsed;

    #[test]
    fn any_text_reads_back_the_same_in_two_parsers_ugly() {
        let pieces = [
            "a", "é", "日", " ", ":", "#", "-", "'", "\"", "\\", "\n", "\r", "\t", "\0", "\u{85}", "\u{a0}", "0",
            "1.1", "no", "~", ",", "*", "!", "%", "|",
        ];
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..3000 {
            let text: String = (0..random.usize(..5)).map(|_| random.choice(pieces).unwrap()).collect();
            let value = json!({ "key": text, "list": [text, { &text: text }], "nested": { &text: 1 } });
            let written = to_text(&value);
            assert_eq!(parsed(&written).unwrap().root().to_json(), value, "{written}");
            assert_eq!(serde_yaml::from_str::<Value>(&written).unwrap(), value, "{written}");
        }
    }
}
