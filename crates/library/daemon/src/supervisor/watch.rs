//! `watch`: which changes restart a daemon.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use gix_glob::wildmatch;
use notify::event::{MetadataKind, ModifyKind};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::events::Event;

const WILDCARDS: [char; 3] = ['*', '?', '['];

/// A pattern split where its wildcards begin, so that only the folder before them is watched.
#[derive(Clone)]
struct Pattern {
    base: PathBuf,
    /// Empty if it names a file or a whole folder.
    glob: String,
}

impl Pattern {
    fn new(root: &Path, written: &str) -> Self {
        let written = written.trim_end_matches('/');
        let (base, glob) = match written.find(WILDCARDS).map(|wildcard| written[..wildcard].rfind('/')) {
            None => (written, String::new()),
            Some(Some(slash)) => (&written[..=slash], written[slash + 1..].to_owned()),
            // As in .gitignore, `*.py` means at any depth.
            Some(None) if !written.contains('/') => ("", format!("**/{written}")),
            Some(None) => ("", written.to_owned()),
        };
        Self { base: core_io::normalise(&root.join(base)), glob }
    }

    fn matches(&self, path: &Path) -> bool {
        let Ok(below) = path.strip_prefix(&self.base) else { return false };
        let fits = |part: &Path| {
            wildmatch(
                self.glob.as_str().into(),
                part.as_os_str().as_bytes().into(),
                wildmatch::Mode::NO_MATCH_SLASH_LITERAL,
            )
        };
        !below.iter().any(|part| part == ".git")
            && (self.glob.is_empty()
                || below.as_os_str().is_empty()
                || below.ancestors().take_while(|part| !part.as_os_str().is_empty()).any(fits))
    }

    /// A file is watched through its folder, since editors save by replacing it.
    fn watched(&self) -> Option<(&Path, RecursiveMode)> {
        let folder = self.base.ancestors().find(|folder| folder.is_dir())?;
        Some((folder, if self.base.is_file() { RecursiveMode::NonRecursive } else { RecursiveMode::Recursive }))
    }
}

/// Changes under `own_files` do not count, or writing the log would restart the daemon.
pub(super) fn start(
    root: &Path,
    written: &[String],
    own_files: PathBuf,
    events: Sender<Event>,
) -> notify::Result<RecommendedWatcher> {
    let patterns: Vec<_> = written.iter().map(|pattern| Pattern::new(root, pattern)).collect();
    // An edit through a link happens where the link leads.
    let real = |pattern: &Pattern| {
        Some(Pattern {
            base: pattern.base.canonicalize().ok().filter(|real| *real != pattern.base)?,
            ..pattern.clone()
        })
    };
    let patterns = [patterns.iter().filter_map(real).collect(), patterns].concat();
    let wanted = patterns.clone();
    let on_event = move |event: notify::Result<notify::Event>| {
        let Ok(event) = event else { return };
        let only_read = matches!(
            event.kind,
            EventKind::Access(_) | EventKind::Modify(ModifyKind::Metadata(MetadataKind::AccessTime))
        );
        let counts =
            |path: &PathBuf| !path.starts_with(&own_files) && wanted.iter().any(|pattern| pattern.matches(path));
        if let Some(file) = event.paths.into_iter().find(counts).filter(|_| !only_read) {
            events.send(Event::FileChanged(file)).ok();
        }
    };
    let config = notify::Config::default().with_follow_symlinks(false).with_event_kinds(notify::EventKindMask::CORE);
    let mut watcher = RecommendedWatcher::new(on_event, config)?;
    let mut folders: Vec<_> = patterns.iter().filter_map(Pattern::watched).collect();
    // Watching a folder again replaces the earlier way of watching it, so the wider way goes last.
    folders.sort_by_key(|(_, mode)| *mode == RecursiveMode::Recursive);
    folders.into_iter().try_for_each(|(folder, mode)| watcher.watch(folder, mode))?;
    Ok(watcher)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_mean_what_they_do_in_an_ignore_file_good() {
        for (pattern, yes, no) in [
            ("*.py", "deep/er/a.py", "a.pyc"),
            ("./*.py", "a.py", "deep/a.py"),
            ("src/**/*.rs", "src/a.rs", "tests/a.rs"),
            ("src/*.rs", "src/a.rs", "src/deep/a.rs"),
            ("src/", "src/deep/a", "srcs/a"),
            ("app.toml", "app.toml", "deep/app.toml"),
            ("**", "a", ".git/index"),
        ] {
            let matches = |path| Pattern::new(Path::new("/app"), pattern).matches(&Path::new("/app").join(path));
            assert!(matches(yes) && !matches(no), "{pattern}");
        }
    }
}
