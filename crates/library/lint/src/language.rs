use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Language {
    Cpp,
    Dockerfile,
    Go,
    JavaScript,
    Json,
    Markdown,
    Php,
    Python,
    Rust,
    Shell,
    TypeScript,
    Yaml,
    /// Any other text file.
    Text,
}

/// The name, other names, and file extensions.
const TABLE: [(Language, &str, &[&str], &[&str]); 13] = [
    (Language::Cpp, "cpp", &["c", "c++"], &["c", "cc", "cpp", "cxx", "h", "hh", "hpp"]),
    (Language::Dockerfile, "dockerfile", &["docker"], &["dockerfile"]),
    (Language::Go, "go", &["golang"], &["go"]),
    (Language::JavaScript, "js", &["javascript", "jsx"], &["js", "jsx", "mjs", "cjs"]),
    (Language::Json, "json", &[], &["json"]),
    (Language::Markdown, "markdown", &["md"], &["md"]),
    (Language::Php, "php", &[], &["php"]),
    (Language::Python, "python", &["py"], &["py"]),
    (Language::Rust, "rust", &["rs"], &["rs"]),
    (Language::Shell, "shell", &["sh", "bash"], &["sh", "bash"]),
    (Language::TypeScript, "ts", &["typescript", "tsx"], &["ts", "tsx", "mts", "cts"]),
    (Language::Yaml, "yaml", &["yml"], &["yaml", "yml"]),
    (Language::Text, "text", &[], &[]),
];

impl Language {
    pub(crate) const COUNT: usize = TABLE.len();

    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    pub(crate) fn of_file(name: &str) -> Self {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        match TABLE.iter().find(|row| row.3.iter().any(|known| known.eq_ignore_ascii_case(extension))) {
            Some(row) => row.0,
            None if name.starts_with("Dockerfile") || name.starts_with("Containerfile") => Self::Dockerfile,
            None => Self::Text,
        }
    }

    /// From a `#!` line.
    pub(crate) fn of_script(start: &str) -> Self {
        let line = start.strip_prefix("#!").and_then(|rest| rest.lines().next()).unwrap_or_default();
        let mut programs = line.split_whitespace().filter_map(|word| word.rsplit('/').next());
        let program = programs.find(|word| *word != "env" && !word.starts_with('-')).unwrap_or_default();
        match program.trim_end_matches(|character: char| character.is_ascii_digit() || character == '.') {
            "sh" | "bash" | "dash" | "ksh" => Self::Shell,
            "python" => Self::Python,
            "node" => Self::JavaScript,
            "php" => Self::Php,
            _ => Self::Text,
        }
    }
}

impl FromStr for Language {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let wanted = name.trim().to_lowercase();
        TABLE.iter().find(|row| row.1 == wanted || row.2.contains(&&*wanted)).map(|row| row.0).ok_or_else(|| {
            Diagnostic::input(message!("language-unknown", name = name))
                .with_hint(message!("hint-choices", choices = TABLE.map(|row| row.1).join(", ")))
        })
    }
}

impl Serialize for Language {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_files_and_scripts_give_the_language_good() {
        assert!(Language::all().all(|language| language.name().parse::<Language>().unwrap() == language));
        let files = ["a.tsx", "Dockerfile.dev", "api.Dockerfile", "Dockerfile.md", "go", ".env"].map(Language::of_file);
        assert_eq!(files.map(Language::name), ["ts", "dockerfile", "dockerfile", "markdown", "text", "text"]);
        let scripts = ["#!/bin/sh -e", "#!/usr/bin/env -S python3.12 -u\r\n", "#!/usr/bin/perl", "sh"];
        assert_eq!(scripts.map(Language::of_script).map(Language::name), ["shell", "python", "text", "text"]);
    }
}
