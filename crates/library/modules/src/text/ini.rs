//! Edits to an INI file that leave the rest of it as it is.

use std::ops::Range;

const BLANK: [char; 2] = [' ', '\t'];

pub(crate) struct IniEdit<'a> {
    /// `None` for what comes before the first section.
    pub(crate) section: Option<&'a str>,
    /// Options that the section must have, each with one of these values, or with any if there are none.
    pub(crate) conditions: Vec<(String, Vec<String>)>,
    pub(crate) option: Option<&'a str>,
    pub(crate) values: Vec<&'a str>,
    pub(crate) is_exclusive: bool,
    pub(crate) allows_no_value: bool,
    pub(crate) ignores_spaces: bool,
    pub(crate) revives_comments: bool,
    /// Between an option and its value.
    pub(crate) equals: &'a str,
}

#[derive(PartialEq)]
struct Setting<'a> {
    is_active: bool,
    value: &'a str,
}

/// The line, if it sets the option or would but for a comment sign.
fn setting<'a>(line: &'a str, option: &str) -> Option<Setting<'a>> {
    let line = line.trim_start_matches(BLANK).trim_end_matches(['\n', '\r']);
    let uncommented =
        line.strip_prefix(['#', ';']).and_then(|rest| rest.trim_start_matches(BLANK).strip_prefix(option));
    let rest = uncommented.or(line.strip_prefix(option))?.trim_start_matches(BLANK);
    let value = if rest.is_empty() { rest } else { rest.strip_prefix('=')?.trim_start_matches(BLANK) };
    Some(Setting { is_active: uncommented.is_none(), value })
}

impl IniEdit<'_> {
    /// Gives Ansible's word for what it did, if it did anything. Each line has its ending.
    pub(crate) fn ensure(&self, lines: &mut Vec<String>) -> Option<&'static str> {
        let Some(range) = self.find(lines) else { return Some(self.add_section(lines)) };
        let option = self.option?;
        let mut section: Vec<_> = lines.drain(range.clone()).collect();
        let note = self.set(option, &mut section);
        lines.splice(range.start..range.start, section);
        note
    }

    pub(crate) fn remove(&self, lines: &mut Vec<String>) -> Option<&'static str> {
        let range = self.find(lines)?;
        let Some(option) = self.option else {
            let heading = usize::from(self.section.is_some());
            return (lines.drain(range.start - heading..range.end).count() > 0).then_some("section removed");
        };
        let goes = |line: &mut String| {
            setting(line, option)
                .is_some_and(|old| old.is_active && (self.is_exclusive || self.values.contains(&old.value)))
        };
        (lines.extract_if(range, goes).count() > 0).then_some("option changed")
    }

    /// The section's lines, without its heading.
    fn find(&self, lines: &[String]) -> Option<Range<usize>> {
        let from = |start: usize| {
            start..(start..lines.len()).find(|index| lines[*index].starts_with('[')).unwrap_or(lines.len())
        };
        let Some(name) = self.section else { return Some(from(0)) };
        let is_heading = |line: &str| {
            let rest = line.strip_prefix('[').and_then(|rest| rest.trim_start().strip_prefix(name.trim()));
            rest.is_some_and(|rest| rest.trim_start().starts_with(']'))
        };
        let fits = |range: &Range<usize>| {
            self.conditions.iter().all(|(option, values)| {
                let mut found = lines[range.clone()].iter().filter_map(|line| setting(line, option));
                found.any(|old| values.is_empty() || values.iter().any(|value| value == old.value))
            })
        };
        (0..lines.len()).filter(|index| is_heading(&lines[*index])).map(|index| from(index + 1)).find(fits)
    }

    fn line(&self, option: &str, value: Option<&str>) -> String {
        value.map_or_else(|| format!("{option}\n"), |value| format!("{option}{}{value}\n", self.equals))
    }

    fn set(&self, option: &str, lines: &mut Vec<String>) -> Option<&'static str> {
        let is_candidate = |line: &str| setting(line, option).is_some_and(|old| old.is_active || self.revives_comments);
        let candidates: Vec<_> = (0..lines.len()).filter(|index| is_candidate(&lines[*index])).collect();
        let (mut missing, mut others, mut rewrites) = (self.values.clone(), Vec::new(), Vec::new());
        let mut lacks_bare = self.allows_no_value && self.values.is_empty();
        for index in candidates {
            let value = setting(&lines[index], option).map_or("", |old| old.value);
            match missing.iter().position(|wanted| *wanted == value) {
                Some(position) => {
                    let value =
                        Some(missing.remove(position)).filter(|value| !value.is_empty() || !self.allows_no_value);
                    rewrites.push((index, value));
                }
                None if value.is_empty() && lacks_bare => {
                    lacks_bare = false;
                    rewrites.push((index, None));
                }
                None => others.push(index),
            }
        }
        if self.is_exclusive && !self.allows_no_value {
            let count = others.len().min(missing.len());
            rewrites.extend(others.drain(..count).zip(missing.drain(..count).map(Some)));
        } else {
            others.clear();
        }
        let mut note = (!others.is_empty()).then_some("option changed");
        for (index, value) in rewrites {
            let (old, new) = (&lines[index], self.line(option, value));
            if *old != new && !(self.ignores_spaces && setting(old, option) == setting(&new, option)) {
                (lines[index], note) = (new, Some("option changed"));
            }
        }
        others.into_iter().rev().for_each(|index| drop(lines.remove(index)));
        let added: Vec<_> = missing
            .into_iter()
            .map(Some)
            .chain(lacks_bare.then_some(None))
            .map(|value| self.line(option, value))
            .collect();
        let is_content = |line: &String| !line.trim().is_empty() && !line.trim_start().starts_with(['#', ';']);
        let end = lines.iter().rposition(is_content).map_or(0, |last| last + 1);
        note = (!added.is_empty()).then_some("option added").or(note);
        lines.splice(end..end, added);
        note
    }

    fn add_section(&self, lines: &mut Vec<String>) -> &'static str {
        lines.push(format!("[{}]\n", self.section.unwrap_or_default()));
        let mut own = self.values.clone();
        for (option, values) in &self.conditions {
            if Some(option.as_str()) == self.option {
                own.extend(values.iter().map(String::as_str).filter(|value| !self.values.contains(value)));
            } else {
                lines.extend(values.iter().map(|value| self.line(option, Some(value))));
                lines.extend((values.is_empty() && self.allows_no_value).then(|| self.line(option, None)));
            }
        }
        let Some(option) = self.option else { return "only section added" };
        lines.extend(own.iter().map(|value| self.line(option, Some(value))));
        lines.extend(own.is_empty().then(|| self.line(option, None)));
        "section and option added"
    }
}
