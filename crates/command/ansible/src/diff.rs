//! What a module says it changed, as a unified diff.

use std::time::Duration;

use core_command_line::{Line, Tone};
use serde_json::Value;
use similar::TextDiff;

const LEFT_OUT: [(&str, &str); 4] = [
    ("dst_binary", "destination file appears to be binary"),
    ("src_binary", "source file appears to be binary"),
    ("dst_larger", "destination file is too large"),
    ("src_larger", "source file is too large"),
];

pub(crate) fn lines(diff: &Value) -> Vec<Line> {
    let text: String = diff.as_array().map_or(std::slice::from_ref(diff), Vec::as_slice).iter().map(one).collect();
    let tone = |line: &str| {
        [('+', Tone::Good), ('-', Tone::Bad), ('@', Tone::Accent)]
            .into_iter()
            .find(|(mark, _)| line.starts_with(*mark))
            .map_or(Tone::Plain, |(_, tone)| tone)
    };
    text.split_terminator('\n').map(|line| Line::new(tone(line), line.replace('\t', "    "))).collect()
}

fn one(diff: &Value) -> String {
    let skipped: String = LEFT_OUT
        .iter()
        .filter(|(key, _)| diff.get(key).is_some())
        .map(|(_, why)| format!("diff skipped: {why}\n"))
        .collect();
    let side = |key: &str| match &diff[key] {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => crate::printer::dump(other, true) + "\n",
    };
    let heading =
        |key: &str| diff[format!("{key}_header")].as_str().map_or(key.to_owned(), |name| format!("{key}: {name}"));
    let (before, after) = (side("before"), side("after"));
    let changes = TextDiff::configure()
        .timeout(Duration::from_secs(2))
        .diff_lines(&before, &after)
        .unified_diff()
        .header(&heading("before"), &heading("after"))
        .to_string();
    skipped + &changes + if changes.is_empty() { "" } else { "\n" } + diff["prepared"].as_str().unwrap_or_default()
}
