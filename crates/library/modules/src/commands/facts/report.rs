//! What `gather.sh` printed.

use std::collections::BTreeMap;

pub(super) struct Report<'a> {
    sections: Vec<(&'a str, &'a str)>,
    files: BTreeMap<&'a str, Vec<&'a str>>,
}

impl<'a> Report<'a> {
    pub(super) fn read(text: &'a str, mark: &str) -> Self {
        let sections = text.split(mark).filter_map(|section| section.split_once('\n')).collect();
        let mut report = Self { sections, files: BTreeMap::new() };
        for (path, line) in report.text("files").lines().filter_map(|line| line.split_once(':')) {
            report.files.entry(path).or_default().push(line);
        }
        report
    }

    pub(super) fn section(&self, name: &str) -> Option<&'a str> {
        self.sections.iter().find(|(title, _)| *title == name).map(|(_, text)| *text)
    }

    pub(super) fn text(&self, name: &str) -> &'a str {
        self.section(name).unwrap_or_default()
    }

    /// The sections whose titles begin so, with the rest of each title.
    pub(super) fn sections(&self, prefix: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.sections.iter().filter_map(move |(title, text)| Some((title.strip_prefix(prefix)?, *text)))
    }

    pub(super) fn has(&self, thing: &str) -> bool {
        self.text("present").lines().any(|line| line == thing)
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &'a str> {
        self.files.keys().copied()
    }

    pub(super) fn lines(&self, path: &str) -> impl Iterator<Item = &'a str> + use<'a, '_> {
        self.files.get(path).into_iter().flatten().copied()
    }

    pub(super) fn line(&self, path: &str) -> Option<&'a str> {
        self.lines(path).next().map(str::trim)
    }

    /// From a file of `NAME=value` or `name: value` lines, without quotes.
    pub(super) fn setting(&self, path: &str, name: &str) -> Option<&'a str> {
        let value = self.lines(path).find_map(|line| line.strip_prefix(name)?.trim_start().strip_prefix(['=', ':']))?;
        Some(value.trim().trim_matches(['"', '\'']))
    }

    /// System, node, release, version and machine.
    pub(super) fn uname(&self) -> [&'a str; 5] {
        let (rest, machine) = self.text("uname").trim().rsplit_once(' ').unwrap_or_default();
        let mut words = rest.splitn(4, ' ').chain(std::iter::repeat(""));
        let [system, node, release, version] = std::array::from_fn(|_| words.next().unwrap_or_default());
        [system, node, release, version, machine]
    }
}

#[cfg(test)]
pub(super) fn sample(sections: &str, files: &[(&str, &str)]) -> String {
    let lines = files.iter().flat_map(|(path, text)| text.lines().map(move |line| format!("{path}:{line}\n")));
    format!("{sections}@uname\nLinux node 6.1 #1 SMP x86_64\n@files\n{}", lines.collect::<String>())
}
