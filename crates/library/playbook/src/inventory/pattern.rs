//! Patterns such as `web:&live:!web3`.

use core_i18n::{Diagnostic, message};
use indexmap::IndexSet;
use regex_automata::meta::Regex;

use super::{Inventory, with_port};
use crate::{Name, matches_glob};

/// At commas if there is any, and else at colons, but for those of an address or a subscript.
pub(crate) fn split(pattern: &str) -> Vec<&str> {
    let (bare, mut depth) = (pattern.trim().trim_start_matches(['!', '&']), 0);
    let is_one = bare.parse::<std::net::Ipv6Addr>().is_ok() || with_port(bare).1.is_some();
    let is_separator = |character: char| {
        depth += i32::from(character == '[') - i32::from(character == ']');
        !is_one && depth == 0 && (character == ':' || character.is_whitespace())
    };
    let parts: Vec<_> =
        if pattern.contains(',') { pattern.split(',').collect() } else { pattern.split(is_separator).collect() };
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// `[2]`, `[-1]`, or `[1:3]` with both its ends.
fn subscript(text: &str, count: usize) -> Option<std::ops::Range<usize>> {
    match (text.parse::<isize>(), text.split_once([':', '-'])) {
        (Ok(index), _) => {
            Some(if index < 0 { count.checked_add_signed(index).unwrap_or(count) } else { index.unsigned_abs() })
                .map(|index| index..index.saturating_add(1))
        }
        (_, Some((first, ""))) => Some(first.parse().ok()?..count),
        (_, Some((first, last))) => Some(first.parse().ok()?..last.parse::<usize>().ok()?.saturating_add(1)),
        _ => None,
    }
}

impl Inventory {
    /// Unions first, then intersections, then exclusions, whatever their order.
    pub(crate) fn select(&self, patterns: &[String], warn: &dyn Fn(&Diagnostic)) -> Result<IndexSet<Name>, Diagnostic> {
        let parts: Vec<_> = patterns.iter().flat_map(|pattern| split(pattern)).collect();
        let mut plain: Vec<_> = parts.iter().copied().filter(|part| !part.starts_with(['!', '&'])).collect();
        plain.extend((plain.is_empty() && !parts.is_empty()).then_some("all"));
        let mut hosts = IndexSet::new();
        for part in plain {
            hosts.extend(if self.has_host(part) { IndexSet::from([part.into()]) } else { self.matching(part, warn)? });
        }
        for (mark, keeps) in [('&', true), ('!', false)] {
            for part in parts.iter().filter_map(|part| part.strip_prefix(mark)) {
                let others = self.matching(part, warn)?;
                hosts.retain(|host| others.contains(host) == keeps);
            }
        }
        Ok(hosts)
    }

    fn matching(&self, part: &str, warn: &dyn Fn(&Diagnostic)) -> Result<IndexSet<Name>, Diagnostic> {
        let indexed = part
            .strip_suffix(']')
            .and_then(|rest| rest.rsplit_once('['))
            .filter(|(name, index)| !part.starts_with('~') && !name.is_empty() && subscript(index, 0).is_some());
        let (name, index) = indexed.map_or((part, None), |(name, index)| (name, Some(index)));
        let is_match: Box<dyn Fn(&str) -> bool> = match name.strip_prefix('~') {
            Some(expression) => {
                let regex = Regex::new(&format!("^(?:{expression})"))
                    .map_err(|_| Diagnostic::input(message!("pattern-invalid", pattern = name)))?;
                Box::new(move |name| regex.is_match(name))
            }
            None => Box::new(matches_glob(name)),
        };
        let groups: Vec<_> = self.groups.keys().filter(|group| is_match(group)).collect();
        let mut hosts: IndexSet<_> = groups.iter().flat_map(|group| self.members_of(group)).collect();
        if groups.is_empty() || name.starts_with('~') || name.contains(['.', '?', '*', '[']) {
            hosts.extend(self.hosts.keys().filter(|host| is_match(host)).cloned());
        }
        hosts.extend(hosts.is_empty().then(|| self.resolve(name)).flatten());
        if hosts.is_empty() && groups.is_empty() {
            warn(&Diagnostic::input(message!("pattern-unmatched", pattern = name)));
        }
        let range = index.and_then(|index| subscript(index, hosts.len())).unwrap_or(0..hosts.len());
        Ok(hosts.into_iter().take(range.end).skip(range.start).collect())
    }
}
