use core_i18n::{Diagnostic, Location, Position, message};
use core_io::TextFile;
use core_template::{Map, Value, literal};

use super::{Inventory, names};
use crate::files::Files;

/// Words as a shell splits them, up to a `#`, which Python's splitter takes for a comment even within a word.
fn words(line: &str) -> Option<Vec<String>> {
    let (mut quote, mut is_escaped) = (None, false);
    let is_comment = |character: char| {
        match (std::mem::take(&mut is_escaped), quote, character) {
            (true, ..) => {}
            (_, None | Some('"'), '\\') => is_escaped = true,
            (_, None, '#') => return true,
            (_, None, '"' | '\'') => quote = Some(character),
            (_, Some(open), _) if open == character => quote = None,
            _ => {}
        }
        false
    };
    shlex::split(line.split(is_comment).next()?)
}

impl Inventory {
    pub(super) fn read_ini(&mut self, file: &TextFile, files: &Files) -> Result<(), Diagnostic> {
        let secrets = files.was_vault(file.path()).then_some(&*files.secrets);
        let (mut group, mut kind, mut awaited) = ("ungrouped", "hosts", Vec::new());
        let mut declared: std::collections::HashSet<_> = self.groups.keys().cloned().collect();
        for (text, line) in file
            .text()
            .lines()
            .map(str::trim)
            .zip(1..)
            .filter(|(text, _)| !text.is_empty() && !text.starts_with(['#', ';']))
        {
            let location = Location { file: file.path().into(), position: Some(Position { line, column: 1 }) };
            let refusal =
                |expected: &str| crate::reject(Some(&location), message!("line-invalid", expected = expected));
            let value = |text: &str| {
                let value = literal(text).unwrap_or_else(|| Value::source(text, Some(location.clone())));
                secrets.iter().for_each(|secrets| secrets.add_values(&value));
                value
            };
            let bare = text.split('#').next().unwrap_or_default().trim_end();
            if let Some(heading) =
                bare.strip_prefix('[').and_then(|inner| inner.strip_suffix(']')).filter(|inner| !inner.contains(']'))
            {
                (group, kind) = heading.split_once(':').unwrap_or((heading, "hosts"));
                match kind {
                    _ if group.is_empty() || group.contains(char::is_whitespace) => return Err(refusal("[group]")),
                    "vars" => awaited.push((group, location)),
                    "hosts" | "children" => drop(declared.insert(group.into())),
                    _ => return Err(refusal("[group], [group:vars], [group:children]")),
                }
                self.group(group);
                self.charge(10).map_err(|error| error.in_file(file.path()))?;
            } else if kind == "vars" {
                let (name, text) = text.split_once('=').ok_or_else(|| refusal("name=value"))?;
                if text.contains(" # ") && literal(text.trim()).is_none() {
                    files.warn(
                        &Diagnostic::input(message!("comment-in-value", name = name.trim())).at(location.clone()),
                    );
                }
                self.charge(2).map_err(|error| error.at(location.clone()))?;
                self.group(group).variables.insert(name.trim(), value(text.trim()));
            } else if kind == "children" {
                let child =
                    Some(bare).filter(|name| !name.contains([' ', '\t', ':', ']'])).ok_or_else(|| refusal("group"))?;
                self.add_child(group, child).map_err(|error| error.at(location.clone()))?;
                awaited.push((child, location));
            } else {
                self.charge(text.len() / 32).map_err(|error| error.at(location.clone()))?;
                let (words, refusal) = (words(text).unwrap_or_default(), || refusal("host[01:10]:port name=value"));
                let (pattern, pairs) = words
                    .split_first()
                    .filter(|(name, _)| {
                        (!name.ends_with(':') || name.ends_with("::")) && *name != "---" && !name.contains('=')
                    })
                    .ok_or_else(refusal)?;
                let pair = |word: &String| word.split_once('=').map(|(name, text)| (name.into(), value(text)));
                let variables: Map = pairs.iter().map(pair).collect::<Option<_>>().ok_or_else(refusal)?;
                for address in names::expand(pattern).ok_or_else(refusal)? {
                    self.add_addressed(&address, group, &variables).map_err(|error| error.at(location.clone()))?;
                }
            }
        }
        let undeclared = awaited.iter().find(|(name, _)| !declared.contains(*name));
        undeclared.map_or(Ok(()), |(name, location)| {
            Err(crate::reject(Some(location), message!("group-undeclared", name = *name)))
        })
    }
}
