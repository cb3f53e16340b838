//! Adding to a changelog that people have written in too.

use std::path::Path;

use core_i18n::Diagnostic;
use core_io::Visibility;
use semver::Version;

use super::Changelog;

impl Changelog {
    /// Adds each section that the file lacks, above the older ones. Gives their versions.
    pub fn write(&self, file: &Path) -> Result<Vec<String>, Diagnostic> {
        let mut added = Vec::new();
        core_io::update_text(file, Visibility::Shared, |before| {
            let text = if before.text().trim().is_empty() { "# Changelog\n" } else { before.text() };
            let (headings, mut result, mut copied) = (headings(text), String::new(), 0);
            let first_version = headings.iter().position(|(_, version)| version.is_some());
            for section in self
                .0
                .iter()
                .filter(|section| headings.iter().all(|(_, version)| version.as_ref() != Some(&section.version)))
            {
                let is_older = |(_, version): &&(usize, Option<Version>)| {
                    version.as_ref().map_or(first_version.is_none(), |version| *version < section.version)
                };
                let place = headings.iter().find(is_older).map_or(text.len(), |(place, _)| *place).max(copied);
                result += &text[std::mem::replace(&mut copied, place)..place];
                while !result.is_empty() && !result.ends_with("\n\n") {
                    result.push('\n');
                }
                result += &section.markdown();
                result += if place < text.len() { "\n" } else { "" };
                added.push(format!("v{}", section.version));
            }
            Ok::<_, Diagnostic>(result + &text[copied..])
        })?;
        Ok(added)
    }
}

/// Where each release's heading begins, and its version if it names one.
fn headings(text: &str) -> Vec<(usize, Option<Version>)> {
    let (mut found, mut place, mut is_code) = (Vec::new(), 0, false);
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    for (index, line) in lines.iter().enumerate() {
        is_code ^= line.starts_with("```") || line.starts_with("~~~");
        let is_underlined = lines.get(index + 1).is_some_and(|next| next.starts_with("===") || next.starts_with("---"));
        let words = line.split(|character: char| character.is_whitespace() || "[]():,".contains(character));
        let version = words.take(4).find_map(core_build::version_in);
        let is_heading =
            if version.is_some() { line.starts_with('#') || is_underlined } else { line.starts_with("## ") };
        if !is_code && is_heading && (version.is_some() || !line.to_lowercase().contains("unreleased")) {
            found.push((place, version));
        }
        place += line.len();
    }
    found
}
