//! A Go module's version is its tag, so a dependant has to be told of a new one.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_io::{TextFile, Visibility, replace_file};

use super::version::Release;
use crate::batch::{Change, Place, Step};
use crate::program::{self, Program};

pub(super) const FILES: [&str; 2] = ["go.mod", "go.sum"];

#[derive(Default)]
pub(super) struct Module {
    pub(super) path: String,
    requires: BTreeMap<String, String>,
}

impl Module {
    pub(super) fn read(checkout: &Path) -> Result<Option<Self>, Diagnostic> {
        Ok(TextFile::read_if_present(&checkout.join("go.mod"))?.map(|file| Self::parse(file.text())))
    }

    fn parse(text: &str) -> Self {
        let (mut module, mut block) = (Self::default(), None);
        for line in text.lines().map(|line| line.split("//").next().unwrap_or_default().replace('(', " ( ")) {
            let words: Vec<_> = line.split_whitespace().map(|word| word.trim_matches('"')).collect();
            match (block.as_deref(), words.as_slice()) {
                (None, [directive, "("]) => block = Some((*directive).to_owned()),
                (_, [")"]) => block = None,
                (None, ["module", path]) | (Some("module"), [path]) => module.path = (*path).to_owned(),
                (None, ["require", path, version]) | (Some("require"), [path, version]) => {
                    module.requires.insert((*path).to_owned(), (*version).to_owned());
                }
                _ => {}
            }
        }
        module
    }

    pub(super) fn requires_older(&self, path: &str, release: &Release) -> bool {
        self.requires
            .get(path)
            .and_then(|version| Release::parse(version))
            .is_some_and(|required| required.version < release.version)
    }

    /// From version 2 on, Go wants the major version in the module's path.
    pub(super) fn can_have(&self, release: &Release) -> bool {
        release.tag.starts_with('v')
            && (release.version.major < 2 || self.path.ends_with(&format!("v{}", release.version.major)))
    }
}

/// Requires these `module@version`s, or leaves go.mod and go.sum as they were.
pub(super) struct Update(pub(super) Vec<String>);

impl Change for Update {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        let before = FILES.map(|name| place.repository.path.join(name)).map(|path| (fs::read(&path).ok(), path));
        let go = |arguments: Vec<&str>| {
            let command =
                Program::new(["go"].into_iter().chain(arguments)).command(place.repository, place.cancellation);
            // A go.work would have the sibling checkouts stand in for the versions being recorded.
            let finished = command.variable("GOWORK", "off").timeout(Duration::from_secs(600)).merge_output().run()?;
            if finished.succeeded() {
                Ok(())
            } else {
                Err(program::failure(&finished, &finished.stdout, |ending| message!("tag-go-failed", ending = ending)))
            }
        };
        let result = go(["get", "--"].into_iter().chain(self.0.iter().map(String::as_str)).collect())
            .and_then(|()| go(vec!["mod", "tidy"]));
        for (content, path) in before.iter().filter(|_| result.is_err()) {
            match content {
                Some(content) => replace_file(path, content, Visibility::Shared).map_err(Diagnostic::from)?,
                None => drop(fs::remove_file(path)),
            }
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_require_lines_count_as_requirements_good() {
        let module = Module::parse(
            "module \"x.example/shop\" // ours\nrequire a v1.0.0\nrequire(\n\tb v0.0.0-2020-abc // indirect\n)\nexclude (\n\tc v1.0.0\n)\n",
        );
        let older = |path, tag| module.requires_older(path, &Release::parse(tag).unwrap());
        assert_eq!(module.path, "x.example/shop");
        assert_eq!(
            [older("a", "v1.0.1"), older("a", "v1.0.0"), older("b", "v0.0.1"), older("c", "v2.0.0")],
            [true, false, true, false]
        );
    }
}
