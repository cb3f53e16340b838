//! Where in the text a link's destination is written, which the parser does not say.

use std::ops::Range;

/// `link` is the whole of `[words](destination "title")`, or of `[label]: destination`.
pub(super) fn destination(text: &str, link: Range<usize>, is_definition: bool, parsed: &str) -> Option<Range<usize>> {
    let whole = text.get(link.clone())?;
    let spans = whole.match_indices(if is_definition { "]:" } else { "](" }).filter_map(|(at, _)| {
        let rest = whole[at + 2..].trim_start();
        let start = link.end - rest.len();
        Some(match rest.strip_prefix('<') {
            Some(rest) => start + 1..start + 1 + rest.find('>')?,
            None => start..start + bare_length(rest),
        })
    });
    // An image in a link, or a title, has such brackets too; and escapes make the written differ from the parsed.
    let spans: Vec<_> = spans.collect();
    spans.iter().rev().find(|span| text[(*span).clone()] == *parsed).or(spans.last()).cloned()
}

fn bare_length(text: &str) -> usize {
    let (mut depth, mut is_escaped) = (0, false);
    let ends = |byte: u8| {
        if !std::mem::replace(&mut is_escaped, false) {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            is_escaped = byte == b'\\';
        }
        byte.is_ascii_whitespace() || depth < 0
    };
    text.bytes().position(ends).unwrap_or(text.len())
}

/// The value of an attribute, in the text of its tag.
pub(super) fn value(text: &str, tag: Range<usize>, parsed: &str) -> Option<Range<usize>> {
    let whole = text.get(tag.clone()).filter(|_| !parsed.is_empty())?;
    let is_value = |at: &usize| {
        let before = whole[..*at]
            .trim_end_matches(['"', '\'', ' '])
            .strip_suffix('=')
            .unwrap_or_default()
            .trim_end()
            .to_ascii_lowercase();
        ["href", "src", "srcset", "poster"].iter().any(|name| before.ends_with(name))
    };
    let start = tag.start + whole.match_indices(parsed).map(|(at, _)| at).find(is_value)?;
    Some(start..start + parsed.len())
}
