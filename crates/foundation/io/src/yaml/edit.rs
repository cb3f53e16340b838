//! Changes one value in a file's text and leaves every other byte alone.
//!
//! Each result is parsed again and compared with what was meant. Anchors can make a small edit reach
//! far, and then the edit is refused rather than saved.

use std::ops::Range;

use core_i18n::Position;
use serde_json::{Value, json};

use super::emit::{block, filled_mapping, inline, inline_entries};
use super::node::{Entry, Node, Notation};
use super::parse::parse;
use crate::{FileError, Problem, TextFile};

/// The file with `value` at `path`, creating the mappings on the way.
///
/// ```
/// # use core_io::{TextFile, yaml};
/// let file = TextFile::decode("config.yaml", b"dev:\n  jobs: 4  # laptop\n")?;
/// assert_eq!(yaml::set(&file, &["dev", "jobs"], &8.into())?.text(), "dev:\n  jobs: 8  # laptop\n");
/// # Ok::<(), core_io::FileError>(())
/// ```
pub fn set(file: &TextFile, path: &[&str], value: &Value) -> Result<TextFile, FileError> {
    let root = parse(file)?;
    let mut meant = root.to_json();
    let slot = path
        .iter()
        .try_fold(&mut meant, |parent, key| (parent.is_object() || parent.is_null()).then(|| &mut parent[*key]));
    let edited = slot.and_then(|slot| {
        *slot = value.clone();
        Editor::new(file).set(&root, path, value)
    });
    verified(file, edited, &meant)
}

/// The file with `item` added to the end of the list at `path`.
pub fn push(file: &TextFile, path: &[&str], item: &Value) -> Result<TextFile, FileError> {
    let root = parse(file)?;
    let mut meant = root.to_json();
    let edited = path.iter().try_fold(&root, |node, key| node.get(key)).and_then(|list| {
        path.iter().fold(&mut meant, |parent, key| &mut parent[*key]).as_array_mut()?.push(item.clone());
        Editor::new(file).push(list, item)
    });
    verified(file, edited, &meant)
}

/// The file without the key at `path`. A mapping that this empties goes too.
pub fn remove(file: &TextFile, path: &[&str]) -> Result<TextFile, FileError> {
    let Some((key, parent_path)) = path.split_last() else { return Ok(file.clone()) };
    let root = parse(file)?;
    let parent = parent_path.iter().try_fold(&root, |node, key| node.get(key));
    let Some(parent) = parent.filter(|parent| parent.get(key).is_some()) else { return Ok(file.clone()) };

    let mut meant = root.to_json();
    let slot = parent_path.iter().fold(&mut meant, |parent, key| &mut parent[*key]);
    slot.as_object_mut().and_then(|entries| entries.remove(*key));
    let emptied = filled_mapping(slot).is_none();
    if emptied && parent.notation == Notation::Block {
        *slot = Value::Null;
    }
    let edited = verified(file, Editor::new(file).remove(parent, key), &meant)?;
    if emptied { remove(&edited, parent_path) } else { Ok(edited) }
}

fn verified(file: &TextFile, edited: Option<String>, meant: &Value) -> Result<TextFile, FileError> {
    edited
        .map(|text| file.with_text(text))
        .filter(|edited| parse(edited).is_ok_and(|root| root.to_json() == *meant))
        .ok_or_else(|| FileError::new(file.path(), None, Problem::Uneditable))
}

fn nest(path: &[&str], value: &Value) -> Value {
    path.iter().rev().fold(value.clone(), |inner, key| json!({ *key: inner }))
}

fn own_entry<'a>(mapping: &'a Node, key: &str) -> Option<&'a Entry> {
    mapping.entries()?.iter().find(|entry| !entry.merged && entry.name() == key)
}

struct Editor<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> Editor<'a> {
    fn new(file: &'a TextFile) -> Self {
        let text = file.text();
        Self {
            text,
            line_starts: [0].into_iter().chain(text.match_indices('\n').map(|(index, _)| index + 1)).collect(),
        }
    }

    fn set(&self, mapping: &Node, path: &[&str], value: &Value) -> Option<String> {
        if mapping.is_null() {
            return Some(self.insert_lines(self.text.len(), &block(&nest(path, value), 0)));
        }
        let (key, rest) = path.split_first()?;
        match own_entry(mapping, key) {
            _ if mapping.notation == Notation::Alias => None,
            None => self.append(mapping, &nest(path, value)),
            Some(entry) if rest.is_empty() || entry.value.is_null() => self.replace(mapping, entry, &nest(rest, value)),
            Some(entry) => self.set(&entry.value, rest, value),
        }
    }

    fn append(&self, mapping: &Node, addition: &Value) -> Option<String> {
        let last = mapping.entries()?.iter().rfind(|entry| !entry.merged);
        if mapping.notation == Notation::Block {
            let indent = last.map_or(mapping.start, |entry| entry.key.start).column - 1;
            return Some(self.insert_lines(self.next_line(self.end(mapping)), &block(addition, indent)));
        }
        let written = inline_entries(addition.as_object()?);
        let (at, written) = match last {
            Some(entry) => (self.entry_end(entry)?, format!(", {written}")),
            None if mapping.entries()?.is_empty() => (self.offset(mapping.start) + 1, written),
            None => (self.offset(mapping.start) + 1, format!("{written}, ")),
        };
        Some(self.splice(at..at, &written))
    }

    fn push(&self, list: &Node, item: &Value) -> Option<String> {
        let (at, separator) = match list.items()?.last() {
            Some(last) if list.notation == Notation::Block => {
                let line =
                    self.text[..self.offset(last.start)].lines().rfind(|line| line.trim_start().starts_with('-'))?;
                let dash = format!("{}- {}\n", &line[..line.find('-')?], inline(item));
                return Some(self.insert_lines(self.next_line(self.end(list)), &dash));
            }
            Some(last) => (self.end(last), ", "),
            None => (self.offset(list.start) + 1, ""),
        };
        Some(self.splice(at..at, &format!("{separator}{}", inline(item))))
    }

    fn replace(&self, mapping: &Node, entry: &Entry, value: &Value) -> Option<String> {
        let (colon, end) = (self.after_colon(entry)?, self.entry_end(entry)?);
        if mapping.notation == Notation::Block && entry.value.is_null() && filled_mapping(value).is_some() {
            let lines = block(value, entry.key.start.column + 1);
            let mut edited = self.insert_lines(self.next_line(end), &lines);
            edited.replace_range(colon..end, "");
            return Some(edited);
        }
        if entry.value.notation != Notation::Block && colon < end {
            return Some(self.splice(self.offset(entry.value.start)..end, &inline(value)));
        }
        // What is left is nothing at all, or text in a block, whose comments stand before its content.
        let before_content = &self.text[colon..self.line_end(self.offset(entry.value.start)).clamp(colon, end)];
        let mut comments = before_content.lines().filter_map(|line| Some(&line[line.find('#')?..]));
        let first = comments.next().map(|comment| format!(" {comment}")).unwrap_or_default();
        let rest: String =
            comments.map(|comment| format!("\n{:1$}{comment}", "", entry.key.start.column - 1)).collect();
        Some(self.splice(colon..end, &format!(" {}{first}{rest}", inline(value))))
    }

    fn remove(&self, mapping: &Node, key: &str) -> Option<String> {
        let entry = own_entry(mapping, key)?;
        let (start, end) = (self.offset(entry.key.start), self.entry_end(entry)?);
        if mapping.notation == Notation::Block {
            // A comment on a section's own line outlives the section, like those inside it.
            if let Some(gap) = self.text[end..self.line_end(end)].find('#').filter(|_| entry.value.is_null()) {
                return Some(self.splice(start..end + gap, ""));
            }
            return Some(self.splice(*self.line_starts.get(entry.key.start.line - 1)?..self.next_line(end), ""));
        }
        let range = match (
            self.text[end..].trim_start().strip_prefix(','),
            self.text[..start].trim_end_matches(' ').strip_suffix(','),
        ) {
            (Some(after), _) => start..self.text.len() - after.trim_start_matches(' ').len(),
            (None, Some(before)) => before.len()..end,
            (None, None) => start..end,
        };
        Some(self.splice(range, ""))
    }

    fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line - 1) else { return self.text.len() };
        self.text[start..].char_indices().nth(position.column - 1).map_or(self.text.len(), |(index, _)| start + index)
    }

    /// The parser lets a value run on over blank space, and a quoted one over a comment as well.
    fn end(&self, node: &Node) -> usize {
        let (start, end) = (self.offset(node.start), self.offset(node.end));
        let written = self.text.get(start..end).unwrap_or_default();
        let quoted = (node.text().is_some() && node.notation == Notation::Inline).then(|| quoted_length(written));
        start + quoted.flatten().unwrap_or(written.trim_end().len())
    }

    fn after_colon(&self, entry: &Entry) -> Option<usize> {
        let after = self.text[self.end(&entry.key)..].trim_start_matches([' ', '\t']).strip_prefix(':')?;
        Some(self.text.len() - after.len())
    }

    fn entry_end(&self, entry: &Entry) -> Option<usize> {
        let colon = self.after_colon(entry)?;
        let unwritten =
            entry.value.is_null() && !self.text[self.offset(entry.value.start)..].starts_with(['~', 'n', 'N', '*']);
        Some(if unwritten || entry.value.start == entry.value.end { colon } else { self.end(&entry.value).max(colon) })
    }

    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |index| offset + index)
    }

    fn next_line(&self, offset: usize) -> usize {
        (self.line_end(offset) + 1).min(self.text.len())
    }

    fn insert_lines(&self, at: usize, lines: &str) -> String {
        let separator = if at == 0 || self.text[..at].ends_with('\n') { "" } else { "\n" };
        self.splice(at..at, &format!("{separator}{lines}"))
    }

    fn splice(&self, range: Range<usize>, replacement: &str) -> String {
        [&self.text[..range.start], replacement, &self.text[range.end.max(range.start)..]].concat()
    }
}

/// The length of the quoted scalar that `written` begins with.
fn quoted_length(written: &str) -> Option<usize> {
    let quote = *written.as_bytes().first().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let mut index = 1;
    loop {
        match (quote, written.as_bytes().get(index..)?) {
            (b'"', [b'\\', ..]) | (b'\'', [b'\'', b'\'', ..]) => index += 2,
            (_, [byte, ..]) if *byte == quote => return Some(index + 1),
            _ => index += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file(text: &str) -> TextFile {
        TextFile::decode("f", text.as_bytes()).unwrap()
    }

    fn after_set(text: &str, key: &str) -> String {
        set(&file(text), &key.split('.').collect::<Vec<_>>(), &"new".into()).unwrap().text().to_owned()
    }

    fn after_remove(text: &str, key: &str) -> String {
        remove(&file(text), &key.split('.').collect::<Vec<_>>()).unwrap().text().to_owned()
    }

    #[test]
    fn setting_changes_only_what_it_must_good() {
        for (before, key, after) in [
            ("", "a.b", "a:\n  b: new\n"),
            ("# only a comment", "a", "# only a comment\na: new\n"),
            ("é: 'öld'  # why\nb: 1\n", "é", "é: new  # why\nb: 1\n"),
            ("a:\n    b: 1 # one\n\n# next\nc: 2\n", "a.d", "a:\n    b: 1 # one\n    d: new\n\n# next\nc: 2\n"),
            ("a: # empty\nc: 2", "a.b", "a: # empty\n  b: new\nc: 2"),
            ("a:\nc: 2", "a", "a: new\nc: 2"),
            ("a: ~\n", "a.b", "a:\n  b: new\n"),
            ("a: {b: 1} # flow\n", "a.c.d", "a: {b: 1, c: {d: new}} # flow\n"),
            ("{}\n", "a", "{a: new}\n"),
            ("a: | # text\n  one\n  two\n# after\nb: 1\n", "a", "a: new # text\n# after\nb: 1\n"),
            ("a:\t# one\n  # two\n  |\t# three\n  old\n", "a", "a: new # one\n# two\n# three\n"),
            ("a:\n- 1\n- 2\n", "b", "a:\n- 1\n- 2\nb: new\n"),
            ("x: &x {k: 1}\na:\n  <<: *x\n", "a.k", "x: &x {k: 1}\na:\n  <<: *x\n  k: new\n"),
        ] {
            assert_eq!(after_set(before, key), after);
        }
    }

    #[test]
    fn removing_takes_emptied_sections_and_leaves_comments_good() {
        assert_eq!(after_remove("# top\na:\n  # why\n  b: 1\nc: 2\n", "a.b"), "# top\n  # why\nc: 2\n");
        assert_eq!(after_remove("a: {b: 1, c: 2}\n", "a.b"), "a: {c: 2}\n");
        assert_eq!(after_remove("a: {b: 1, c: 2}\n", "a.c"), "a: {b: 1}\n");
        assert_eq!(after_remove("a: # section\n  b: 1\nc: 2\n", "a.b"), "# section\nc: 2\n");
        assert_eq!(after_remove("a: 1\n", "b"), "a: 1\n");
    }

    #[test]
    fn an_item_joins_a_list_in_the_lists_own_style_good() {
        for (before, after) in [
            ("a:\n  - b: 1\n    c: [2] # why\nd: 3", "a:\n  - b: 1\n    c: [2] # why\n  - {k: v}\nd: 3"),
            ("a:\n- b", "a:\n- b\n- {k: v}\n"),
            ("a: [b]", "a: [b, {k: v}]"),
            ("a: []", "a: [{k: v}]"),
        ] {
            assert_eq!(push(&file(before), &["a"], &json!({"k": "v"})).unwrap().text(), after);
        }
    }

    #[test]
    fn an_edit_that_an_alias_would_spread_is_refused_bad() {
        for path in [["a", "k"], ["b", "k"]] {
            let error = set(&file("a: &shared {k: 1}\nb: *shared\n"), &path, &2.into()).unwrap_err();
            assert!(matches!(error.problem(), Problem::Uneditable));
        }
    }

    #[test]
    fn random_edits_succeed_and_keep_every_comment_line_ugly() {
        let start = "# c0\na:\n  # c1\n  a: \"x # y\" # z\n  b: >\n    folded\n\n  c:\n# c2\nb: {a: 'it''s', b: [1, 2]}\n\
                     c:\n    a:\n    - é\n    - b\n# c3\n";
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let mut current = file(start);
            for _ in 0..8 {
                let path = [(); 2].map(|()| random.choice(["a", "b", "c", "ü"]).unwrap());
                let value = random.choice([json!("no"), json!(3), json!("a: b # c"), json!("x\ny")]).unwrap();
                let edited = if random.u8(..3) == 0 { remove(&current, &path) } else { set(&current, &path, &value) };
                current = edited.unwrap_or_else(|error| panic!("{error}: {path:?} {value} in\n{}", current.text()));
            }
            assert!((0..4).all(|number| current.text().contains(&format!("# c{number}\n"))), "{}", current.text());
        }
    }
}
