//! What a builder is given, and what it gives back.

use std::fs;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use core_process::Finished;

use crate::output::files_below;
use crate::{Format, Recipe, Stamp, Target, Tool, unusable};

/// One target's build.
pub(crate) struct Job<'a> {
    pub(crate) recipe: &'a Recipe,
    pub(crate) stamp: &'a Stamp,
    pub(crate) name: &'a str,
    pub(crate) target: Target,
    pub(crate) targets: &'a [Target],
    /// Whatever is in here afterwards is the result.
    pub(crate) folder: PathBuf,
    /// Kept between builds, outside the project.
    pub(crate) cache: PathBuf,
    pub(crate) cancellation: &'a Cancellation,
}

type Before = Box<dyn Fn(&Job<'_>) -> Result<(), Diagnostic> + Sync + Send>;
/// Gets what the last tool wrote, if there was one.
type After = Box<dyn Fn(&Job<'_>, Option<&Finished>) -> Result<(), Diagnostic> + Sync + Send>;

#[derive(Default)]
pub(crate) struct Work {
    pub(crate) tools: Vec<Tool>,
    /// Why it cannot be done on this machine.
    pub(crate) obstacles: Vec<Diagnostic>,
    /// It is right for it to leave nothing.
    pub(crate) is_check: bool,
    pub(crate) before: Option<Before>,
    pub(crate) after: Option<After>,
}

impl Job<'_> {
    pub(super) fn is_library(&self) -> bool {
        self.recipe.binary.as_deref() == Some("") && self.recipe.programs.is_empty()
    }

    /// The name that the user chose for the program, if they did.
    pub(super) fn chosen_name(&self) -> Option<&str> {
        self.recipe.binary.as_ref().or(self.recipe.project.as_ref()).map(|_| self.name)
    }

    pub(super) fn expand(&self, text: &str) -> Result<String, Diagnostic> {
        self.stamp.expand(text, self.name, Some(self.target), |value| value)
    }

    pub(super) fn expand_all(&self, texts: &[String]) -> Result<Vec<String>, Diagnostic> {
        texts.iter().map(|text| self.expand(text)).collect()
    }

    /// The user's `env` comes last, and so wins.
    pub(super) fn tool(&self, words: &[&str], variables: &[(&str, &str)]) -> Result<Tool, Diagnostic> {
        let own = self.recipe.variables.iter().map(|(name, value)| Ok((name.clone(), self.expand(value)?)));
        let tool =
            Tool::new(&self.recipe.root, words).variables(self.stamp.variables()).variables(variables.iter().copied());
        Ok(tool.variables(own.collect::<Result<Vec<_>, Diagnostic>>()?))
    }

    /// From the user's `env`, or else ours.
    pub(super) fn variable(&self, name: &str) -> Option<String> {
        self.recipe
            .variables
            .iter()
            .rfind(|(own, _)| own == name)
            .map(|(_, value)| value.clone())
            .or_else(|| std::env::var(name).ok())
    }

    /// Copies a file or a folder into the result.
    pub(super) fn keep(&self, path: &Path, name: &str) -> Result<(), Diagnostic> {
        let files = if path.is_dir() { files_below(path)? } else { vec![String::new()] };
        files.iter().try_for_each(|below| {
            let [from, to]: [PathBuf; 2] =
                [path.join(below), self.folder.join(name).join(below)].map(|path| path.components().collect());
            fs::create_dir_all(to.parent().unwrap_or(&to))
                .and_then(|()| fs::copy(&from, &to))
                .map(drop)
                .map_err(unusable(&from))
        })
    }

    /// Under the chosen name if that is one of theirs or there is only one; else all, under their own.
    pub(super) fn keep_programs(&self, paths: &[PathBuf]) -> Result<(), Diagnostic> {
        let (name_of, wanted) = (
            |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            self.target.executable(self.name),
        );
        match (paths, paths.iter().find(|path| name_of(path) == wanted).filter(|_| self.recipe.binary.is_some())) {
            (_, Some(path)) => self.keep(path, &wanted),
            ([path], _) if self.chosen_name().is_some() => self.keep(path, &wanted),
            _ => paths.iter().try_for_each(|path| self.keep(path, &name_of(path))),
        }
    }

    /// Into the result. A wheel or an npm package keeps the modes that its files happened to have, and so
    /// depends on the umask.
    pub(super) fn repack(&self, package: &Path, format: Format) -> Result<(), Diagnostic> {
        let unpacked = tempfile::tempdir_in(&self.cache).map_err(unusable(&self.cache))?;
        let unpack = |file| match format {
            Format::Zip => Ok(zip::ZipArchive::new(file)?.extract(&unpacked)?),
            _ => tar::Archive::new(flate2::read::GzDecoder::new(file)).unpack(&unpacked),
        };
        fs::File::open(package).and_then(unpack).map_err(unusable(package))?;
        let members =
            files_below(unpacked.path())?.into_iter().map(|name| (name.clone(), unpacked.path().join(name))).collect();
        crate::pack(
            &self.folder.join(package.file_name().unwrap_or_default()),
            format,
            members,
            self.stamp.time,
            self.cancellation,
        )
    }

    /// Makes `source` in the cache a copy of the project's unignored files.
    pub(super) fn copy_source(&self) -> Result<(), Diagnostic> {
        let (root, copy, output) = (&self.recipe.root, self.cache.join("source"), self.recipe.output.clone());
        let left_out = ["vendor", ".core", "core.json", ".core-build", "auth.json"].map(|name| root.join(name));
        let is_wanted = move |entry: &ignore::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            let is_private = name == ".env" || (name.starts_with(".env.") && name != ".env.example");
            let is_litter = [".git", "node_modules", "__pycache__", ".venv"].contains(&&*name);
            !is_private && !is_litter && entry.path() != output && !left_out.iter().any(|path| path == entry.path())
        };
        fs::remove_dir_all(&copy).ok();
        for entry in ignore::WalkBuilder::new(root)
            .hidden(false)
            .ignore(false)
            .git_global(false)
            .require_git(false)
            .parents(root.ancestors().any(core_git::is_checkout) && !core_git::is_checkout(root))
            .follow_links(true)
            .filter_entry(is_wanted)
            .build()
        {
            let entry = entry.map_err(|error| unusable(root)(std::io::Error::other(error)))?;
            let place = copy.join(core_io::relative(entry.path(), root));
            match entry.file_type() {
                Some(kind) if kind.is_dir() => fs::create_dir_all(place),
                Some(kind) if kind.is_file() => fs::copy(entry.path(), place).map(drop),
                _ => Ok(()),
            }
            .map_err(unusable(entry.path()))?;
        }
        Ok(())
    }

    /// For a target that is not the host: the path of a GNU cross compiler, such as `gcc`.
    pub(super) fn cross_compiler(&self, compiler: &str) -> Result<String, Diagnostic> {
        let name = self.target.cross_prefix().map(|prefix| format!("{prefix}-{compiler}"));
        name.clone().filter(|name| which::which(name).is_ok()).ok_or_else(|| {
            let hint = name.map_or(message!("hint-build-there"), |name| message!("hint-cross", program = name));
            Diagnostic::input(message!("cross-absent", target = self.target.to_string())).with_hint(hint)
        })
    }
}
