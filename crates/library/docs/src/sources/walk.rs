//! The pages of one repository.

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Message, message};
use ignore::WalkBuilder;

use super::{Collection, Part, Source};
use crate::address::{ending, without_ending};
use crate::output::RECORD;

pub(super) fn has_pages(folder: &Path) -> bool {
    !parts(folder).is_empty() && !is_output(folder)
}

pub(super) fn is_output(folder: &Path) -> bool {
    folder.join(RECORD).exists()
}

fn is_markdown(name: &str) -> bool {
    matches!(ending(name).as_str(), "md" | "markdown")
}

fn parts(folder: &Path) -> Vec<(Part, PathBuf)> {
    let part = |path: PathBuf| {
        let name = path.file_name()?.to_str()?.to_ascii_lowercase();
        let part = match (without_ending(&name), is_markdown(&name)) {
            ("readme", true) => Part::Readme,
            ("changelog", true) => Part::Changelog,
            ("claude", true) => Part::Agents,
            _ if name == "docs" => Part::Guide,
            _ if name == "kb" => Part::Knowledge,
            _ => return None,
        };
        Some((part, path))
    };
    let mut parts: Vec<_> =
        folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| part(entry.path())).collect();
    parts.sort();
    parts
}

pub(super) fn pages(collection: &Collection, origin: usize) -> (Vec<Source>, Vec<Diagnostic>) {
    let (folder, name) = (&collection.origins[origin].folder, &collection.origins[origin].repository.name);
    let (mut sources, mut warnings) = (Vec::new(), Vec::new());
    let mut warn = |path: &Path, why: Message| {
        warnings.push(Diagnostic::input(message!("left-out")).with_cause(why).in_file(path))
    };
    if let Some(error) = folder.read_dir().err().filter(|_| folder.exists()) {
        warn(folder, (&error).into());
    }
    let is_excluded =
        |path: &Path| collection.settings.excludes(name, &path.strip_prefix(folder).unwrap_or(path).to_string_lossy());
    for (part, top) in parts(folder) {
        // Each start has the place that it really is, so that the files below it need not be asked for theirs.
        let (mut starts, mut followed) = (vec![(top, Vec::new())], 0);
        while let Some((start, mut above)) = starts.pop() {
            let file = match start.canonicalize() {
                _ if is_excluded(&start) => continue,
                Ok(file) if !file.is_dir() && !is_markdown(&start.to_string_lossy()) => continue,
                Ok(file) if !collection.holds(&file) => Err(message!("link-leads-out")),
                Ok(file) if !file.is_dir() && !is_markdown(&file.to_string_lossy()) => {
                    Err(message!("link-not-markdown"))
                }
                Ok(file) if above.iter().any(|folder: &PathBuf| folder.starts_with(&file)) => {
                    Err(message!("link-loops"))
                }
                Ok(file) if file.is_dir() && followed > MOST_LINKED_FOLDERS => Err(message!("link-loops")),
                other => other.map_err(|error| (&error).into()),
            };
            let Ok(real) = file.map_err(|why| warn(&start, why)) else { continue };
            followed += usize::from(real.is_dir());
            above.push(real.clone());
            for found in files_below(&real) {
                let (file, is_link) = match found {
                    Ok(found) => found,
                    Err(error) => {
                        warn(&start, Message::verbatim(error.to_string()));
                        continue;
                    }
                };
                let shown: PathBuf = start.iter().chain(file.strip_prefix(&real).unwrap_or(&file)).collect();
                match shown.strip_prefix(folder).ok().and_then(Path::to_str) {
                    _ if is_link => {
                        starts.push((shown, above.iter().cloned().chain(file.parent().map(Into::into)).collect()))
                    }
                    _ if !is_markdown(&shown.to_string_lossy()) || is_excluded(&shown) => {}
                    Some(path) => sources.push(Source { origin, part, path: path.to_owned(), file, embedded: None }),
                    None => warn(&shown, message!("name-not-utf8")),
                }
            }
        }
    }
    sources.sort_by(|left, right| (left.part, &left.path).cmp(&(right.part, &right.path)));
    (sources, warnings)
}

/// Links that fan out without ever looping could otherwise multiply a folder without end.
const MOST_LINKED_FOLDERS: usize = 256;

/// Files and links, each with whether it is a link. What git ignores is not meant for others' eyes.
fn files_below(start: &Path) -> Vec<Result<(PathBuf, bool), ignore::Error>> {
    if !start.is_dir() {
        return Vec::from_iter(start.is_file().then(|| Ok((start.to_owned(), false))));
    }
    let is_foreign = |folder: &Path| folder.ends_with("node_modules") || is_output(folder);
    if is_foreign(start) {
        return Vec::new();
    }
    let mut walk = WalkBuilder::new(start);
    walk.ignore(false).git_global(false).sort_by_file_name(Ord::cmp);
    walk.filter_entry(move |entry| !(entry.file_type().is_some_and(|kind| kind.is_dir()) && is_foreign(entry.path())));
    let file = |entry: ignore::DirEntry| {
        let kind = entry.file_type().filter(|kind| kind.is_file() || kind.is_symlink())?;
        Some((entry.into_path(), kind.is_symlink()))
    };
    walk.build().filter_map(|entry| entry.map(file).transpose()).collect()
}
