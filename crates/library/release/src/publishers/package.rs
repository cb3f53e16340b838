//! What package managers are told about a release.

use core_build::Target;
use core_i18n::{Diagnostic, message};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::Publisher;
use crate::assets::Build;
use crate::snapshot::Snapshot;
use crate::{Release, Settings};

#[derive(Clone, Debug)]
pub(crate) struct Package {
    pub(super) name: String,
    /// One line.
    pub(super) description: String,
    pub(super) licence: Option<String>,
    /// For a build that does not say which its programs are.
    program: String,
}

/// Everything that goes into one package manager's files.
pub(super) struct Offer<'a> {
    pub(super) id: String,
    /// Without its `v`.
    pub(super) version: String,
    pub(super) package: &'a Package,
    pub(super) home_page: String,
    pub(super) maintainer: Option<&'a str>,
    pub(super) downloads: Vec<Download<'a>>,
}

pub(super) struct Download<'a> {
    pub(super) target: Target,
    pub(super) url: String,
    pub(super) sha256: &'a str,
    pub(super) programs: Vec<String>,
}

pub(super) fn one_line(text: &str) -> String {
    Vec::from_iter(
        text.split(|character: char| character.is_whitespace() || character.is_control())
            .filter(|word| !word.is_empty()),
    )
    .join(" ")
}

impl Package {
    pub(crate) fn new(settings: &Settings, snapshot: Option<&Snapshot>) -> Self {
        let program = settings.recipe.name();
        let name = settings.name.clone().unwrap_or(program.clone());
        let manifest = snapshot.and_then(|snapshot| snapshot.content["description"].as_str());
        let description = one_line(
            settings.description.as_deref().or(settings.recipe.description.as_deref()).or(manifest).unwrap_or(&name),
        );
        let licence = settings
            .licence
            .as_ref()
            .or(snapshot.and_then(|snapshot| snapshot.licence.as_ref()))
            .map(|text| one_line(text));
        Self { name, description, licence, program }
    }

    /// The files at the top of the archive that belong on PATH.
    pub(super) fn programs(&self, build: &Build) -> Vec<String> {
        let is_program = |name: &&String| match build.target.os {
            "windows" => name.ends_with(".exe"),
            _ => !core_build::is_shared_library(name),
        };
        let is_executable = |path: &std::path::Path| {
            path.metadata().is_ok_and(|facts| std::os::unix::fs::MetadataExt::mode(&facts) & 0o100 != 0)
        };
        let files = build
            .files
            .iter()
            .filter(|(name, path)| !name.contains('/') && (build.target.os == "windows" || is_executable(path)));
        let programs: Vec<_> = files.map(|(name, _)| name).filter(is_program).cloned().collect();
        if programs.is_empty() { vec![build.target.executable(&self.program)] } else { programs }
    }
}

impl Release<'_> {
    /// The folder on the web that the archives will be in.
    pub(super) fn downloads_url(&self) -> Result<String, Diagnostic> {
        let offered = self.settings.publishers.iter().find_map(|publisher| match publisher {
            Publisher::Forge(forge) => Some(forge.project(self).map(|project| project.downloads_url(&self.next.tag))),
            Publisher::Directory(directory) => directory.downloads_url(self),
            _ => None,
        });
        offered.unwrap_or_else(|| Err(Diagnostic::input(message!("host-absent")).with_hint(message!("hint-host"))))
    }

    pub(super) fn home_page(&self) -> Option<String> {
        let on_forge =
            || self.forges_named().find_map(|forge| forge.project(self).ok()).map(|project| project.web_url());
        self.settings.home_page.as_deref().map(one_line).or_else(on_forge)
    }

    pub(super) fn downloads(&self, is_wanted: impl Fn(Target) -> bool) -> Result<Vec<Download<'_>>, Diagnostic> {
        let folder = self.downloads_url()?;
        const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
        let builds = self.assets.builds.iter().filter(|build| is_wanted(build.target));
        Ok(builds
            .map(|build| Download {
                target: build.target,
                url: format!("{folder}/{}", utf8_percent_encode(&build.archive.name, ESCAPED)),
                sha256: &build.archive.sha256,
                programs: self.package.programs(build),
            })
            .collect())
    }
}
