use std::ops::Range;

use core_i18n::Message;

use super::pattern::Pattern;

/// The part of `text` in which `replace` works: from the first `after` to the next `before`, or to the last if
/// there is no `after`.
pub(crate) fn section(text: &str, after: Option<&str>, before: Option<&str>) -> Result<Option<Range<usize>>, Message> {
    let source = match (after, before) {
        (None, None) => return Ok(Some(0..text.len())),
        (Some(after), None) => format!("(?s){after}(?P<section>.*)"),
        (None, Some(before)) => format!("(?s)(?P<section>.*){before}"),
        (Some(after), Some(before)) => format!("(?s){after}(?P<section>.*?){before}"),
    };
    let found = Pattern::new(&source)?.search(text)?;
    Ok(found.map(|captures| captures.name("section").map_or(0..0, |section| section.range())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_section_lies_between_its_patterns_good() {
        let cut = |after, before| section("a\nb\nb\n", after, before).unwrap();
        assert_eq!(
            [cut(Some("a"), Some("b")), cut(None, Some("b")), cut(Some("c"), None)],
            [Some(1..2), Some(0..4), None]
        );
    }
}
