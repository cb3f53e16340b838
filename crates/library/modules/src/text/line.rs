//! What `lineinfile` does to a file's content.

use core_i18n::Message;
use core_io::lossless::bytes_of;

use super::pattern::{Pattern, widen};

#[derive(Default)]
pub(crate) struct LineEdit<'a> {
    pub(crate) line: &'a str,
    pub(crate) regexp: Option<&'a str>,
    pub(crate) search: Option<&'a str>,
    pub(crate) after: Option<&'a str>,
    pub(crate) before: Option<&'a str>,
    pub(crate) has_references: bool,
    pub(crate) takes_first: bool,
}

/// Tells the lines that `regexp` or `search_string` means.
enum Selector {
    Pattern(Box<Pattern>),
    Text(String),
}

impl Selector {
    fn selects(&self, line: &str) -> Result<bool, Message> {
        match self {
            Self::Pattern(pattern) => pattern.is_in(line),
            Self::Text(text) => Ok(line.contains(text)),
        }
    }
}

fn bare(line: &str) -> &str {
    line.trim_end_matches(['\r', '\n'])
}

fn wide(text: &str) -> String {
    widen(&bytes_of(text))
}

impl LineEdit<'_> {
    fn selector(&self) -> Result<Option<Selector>, Message> {
        Ok(match self.regexp {
            Some(source) => Some(Selector::Pattern(Pattern::over_bytes(source)?.into())),
            None => self.search.map(|text| Selector::Text(wide(text))),
        })
    }

    /// The first or the last line that is selected.
    fn pick(&self, lines: &[&str], selector: &Selector) -> Result<Option<usize>, Message> {
        for step in 0..lines.len() {
            let index = if self.takes_first { step } else { lines.len() - 1 - step };
            if selector.selects(lines[index])? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The new content, and Ansible's words for the change: none if there was none.
    pub(crate) fn ensure(&self, content: &[u8]) -> Result<(Vec<u8>, &'static str), Message> {
        let (text, line, selector) = (widen(content), wide(self.line), self.selector()?);
        let mut lines: Vec<_> = text.split_inclusive('\n').collect();
        let anchor = self
            .after
            .filter(|after| !matches!(*after, "BOF" | "EOF"))
            .or(self.before.filter(|before| *before != "BOF"));
        let anchor = anchor.map(Pattern::over_bytes).transpose()?.map(Box::new).map(Selector::Pattern);
        let selected = selector.as_ref().map_or(Ok(None), |selector| self.pick(&lines, selector))?;
        let anchored =
            anchor.as_ref().filter(|_| selected.is_none()).map_or(Ok(None), |anchor| self.pick(&lines, anchor))?;
        // With `firstmatch`, Ansible does not look for the line itself beyond the anchor.
        let seen = anchored.filter(|_| self.takes_first).map_or(lines.len(), |index| index + 1);
        let existing = selected.or_else(|| lines[..seen].iter().rposition(|other| bare(other) == line));

        let mut new = match (&selector, selected) {
            (Some(Selector::Pattern(pattern)), Some(index)) if self.has_references => {
                pattern.expand(lines[index], &line)?
            }
            _ => line.clone(),
        };
        if existing.is_none() || !new.ends_with('\n') {
            new.push('\n');
        }
        let note = match existing {
            Some(index) if lines[index] == new => "",
            Some(index) => {
                lines[index] = &new;
                "line replaced"
            }
            None if self.has_references => "",
            None => {
                let is_at_start = self.after == Some("BOF") || self.before == Some("BOF");
                let place = anchored.map_or(lines.len(), |index| index + usize::from(self.after.is_some()));
                let place = if is_at_start { 0 } else { place };
                let is_next = self.after.is_some() && lines.get(place).is_some_and(|next| bare(next) == line);
                if is_next {
                    return Ok((content.to_owned(), ""));
                }
                lines.insert(place, &new);
                if anchored.is_none() && place > 0 && !lines[place - 1].ends_with(['\n', '\r']) {
                    lines.insert(place, "\n");
                }
                "line added"
            }
        };
        Ok((bytes_of(&lines.concat()).into_owned(), note))
    }

    /// The new content, and how many lines went.
    pub(crate) fn remove(&self, content: &[u8]) -> Result<(Vec<u8>, usize), Message> {
        let (text, line, selector) = (widen(content), wide(self.line), self.selector()?);
        let (mut kept, mut count) = (String::new(), 0);
        for other in text.split_inclusive('\n') {
            if selector.as_ref().map_or(Ok(bare(other) == line), |selector| selector.selects(other))? {
                count += 1;
            } else {
                kept.push_str(other);
            }
        }
        Ok((bytes_of(&kept).into_owned(), count))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ensure(edit: LineEdit<'_>, content: &str) -> (String, &'static str) {
        let (content, note) = edit.ensure(content.as_bytes()).unwrap();
        (String::from_utf8(content).unwrap(), note)
    }

    #[test]
    fn the_last_match_is_replaced_good() {
        let edit = LineEdit { line: r"\1=é", regexp: Some("^(a)="), has_references: true, ..LineEdit::default() };
        assert_eq!(ensure(edit, "a=1\na=2\nb"), ("a=1\na=é\nb".to_owned(), "line replaced"));
    }

    #[test]
    fn a_line_goes_by_its_anchor_or_at_the_end_good() {
        let edit = |after, before| LineEdit { line: "x", after, before, ..LineEdit::default() };
        assert_eq!(ensure(edit(Some("a"), None), "a\nb").0, "a\nx\nb");
        assert_eq!(ensure(edit(None, Some("a")), "a\nb").0, "x\na\nb");
        assert_eq!(ensure(edit(None, Some("c")), "a\nb").0, "a\nb\nx\n");
        assert_eq!(ensure(edit(Some("b"), None), "x\nb\n").1, "");
    }

    #[test]
    fn removal_keeps_other_bytes_ugly() {
        let edit = LineEdit { line: "a", ..LineEdit::default() };
        assert_eq!(edit.remove(b"a\r\n\xff\0\na").unwrap(), (b"\xff\0\n".to_vec(), 2));
    }
}
