//! What `blockinfile` does to a file's content.

use core_i18n::Message;
use core_io::lossless::bytes_of;

use super::pattern::{Pattern, widen};

#[derive(Default)]
pub(crate) struct BlockEdit<'a> {
    /// Empty to remove the block.
    pub(crate) block: &'a str,
    pub(crate) opening: String,
    pub(crate) closing: String,
    pub(crate) after: Option<&'a str>,
    pub(crate) before: Option<&'a str>,
    pub(crate) has_gap_before: bool,
    pub(crate) has_gap_after: bool,
}

/// With their ends, of which a lone carriage return is one.
fn lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in text.split_inclusive(['\n', '\r']) {
        match lines.last_mut() {
            Some(last) if piece == "\n" && last.ends_with('\r') => last.push('\n'),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines
}

impl BlockEdit<'_> {
    pub(crate) fn apply(&self, content: &[u8]) -> Result<Vec<u8>, Message> {
        let text = widen(content);
        let mut lines = lines(&text);
        let [opening, closing] = [&self.opening, &self.closing].map(|marker| widen(&bytes_of(marker)) + "\n");
        let last = |marker: &String| lines.iter().rposition(|line| line == marker);
        let mut place = match (last(&opening), last(&closing)) {
            (Some(one), Some(other)) => {
                lines.drain(one.min(other)..=one.max(other));
                one.min(other)
            }
            _ => self.place(&text, &lines)?.min(lines.len()),
        };
        if let Some(previous) = lines[..place].last_mut().filter(|previous| !previous.ends_with('\n')) {
            previous.push('\n');
        }
        if self.has_gap_before && place > 0 && lines[place - 1] != "\n" {
            lines.insert(place, "\n".to_owned());
            place += 1;
        }
        if self.has_gap_after && lines.get(place).is_some_and(|next| next != "\n") {
            lines.insert(place, "\n".to_owned());
        }
        if !self.block.is_empty() {
            let end = if self.block.ends_with('\n') { "" } else { "\n" };
            lines.insert(place, [&opening, self.block, end, &closing].concat());
        }
        Ok(bytes_of(&lines.concat()).into_owned())
    }

    fn place(&self, text: &str, lines: &[String]) -> Result<usize, Message> {
        let Some(source) = self.after.filter(|after| *after != "EOF").or(self.before.filter(|before| *before != "BOF"))
        else {
            return Ok(if self.before.is_some() { 0 } else { lines.len() });
        };
        let pattern = Pattern::over_bytes(source)?;
        let flags = source.strip_prefix("(?").and_then(|rest| rest.split_once(')')).map_or("", |(flags, _)| flags);
        let mut line = None;
        if flags.contains('m') && flags.chars().all(|flag| flag.is_ascii_lowercase()) {
            let edge = pattern.find(text)?.map(|found| if self.after.is_some() { found.end } else { found.start });
            line = edge.map(|edge| text[..edge].matches('\n').count());
        } else {
            for (index, candidate) in lines.iter().enumerate() {
                if pattern.is_in(candidate)? {
                    line = Some(index);
                }
            }
        }
        Ok(line.map_or(lines.len(), |line| line + usize::from(self.after.is_some())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit(block: &str) -> BlockEdit<'_> {
        BlockEdit { block, opening: "<".to_owned(), closing: ">".to_owned(), ..BlockEdit::default() }
    }

    #[test]
    fn a_block_is_added_replaced_and_removed_good() {
        assert_eq!(edit("x").apply(b"a").unwrap(), b"a\n<\nx\n>\n");
        assert_eq!(edit("y\n").apply(b"<\nx\n>\nb").unwrap(), b"<\ny\n>\nb");
        assert_eq!(edit("").apply(b"a\n<\nx\n>\n").unwrap(), b"a\n");
    }

    #[test]
    fn an_anchor_may_span_lines_and_reach_the_end_ugly() {
        let edit = BlockEdit { after: Some(r"(?m)a\nb\n"), has_gap_before: true, ..edit("x") };
        assert_eq!(edit.apply(b"a\nb\n").unwrap(), b"a\nb\n\n<\nx\n>\n");
    }
}
