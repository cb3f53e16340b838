//! The `.core` files here: checked by the command that owns them, or else only as YAML.

use std::path::{Path, PathBuf};

use core_command_line::{Context, FileCheck, FileChecks};
use core_i18n::{Diagnostic, message};
use core_io::yaml::Document;

pub(crate) struct Examined {
    pub(crate) check: FileCheck,
    /// No command in this build claimed the file.
    pub(crate) syntax_only: bool,
}

pub(crate) fn examine(context: &Context) -> Result<Vec<Examined>, Diagnostic> {
    let mut files = Vec::new();
    for answer in context.kernel.query_all(&FileChecks) {
        files.extend(answer?.into_iter().map(|check| Examined { check, syntax_only: false }));
    }
    for folder in context.places.project_folders() {
        for path in yaml_files(&folder, true)
            .map_err(|error| Diagnostic::failed(message!("unlistable", folder = &folder)).with_cause(&error))?
        {
            if files.iter().all(|file| file.check.path != path) {
                let read = Document::open(&path).map(Document::into_warnings).map_err(Diagnostic::from);
                files.push(Examined { check: FileCheck::new(path, read), syntax_only: true });
            }
        }
    }
    files.sort_by(|left, right| left.check.path.cmp(&right.check.path));
    Ok(files)
}

/// Those in `.core` itself and in `.core/lint`. Other folders hold other tools' formats.
fn yaml_files(folder: &Path, top: bool) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if top && path.ends_with("lint") && path.is_dir() {
            files.extend(yaml_files(&path, false)?);
        } else if path.extension().is_some_and(|extension| extension == "yaml" || extension == "yml") {
            files.push(path);
        }
    }
    Ok(files)
}
