//! Hears of changes to what a site is made from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::Site;
use crate::address::{ending, media_type};
use crate::output::RECORD;

/// An editor saves in several steps, and git checks out many files.
const QUIET: Duration = Duration::from_millis(60);
const LONGEST_DELAY: Duration = Duration::from_secs(1);

pub(super) struct Sources {
    watcher: RecommendedWatcher,
    changes: Receiver<()>,
    watched: BTreeMap<PathBuf, RecursiveMode>,
}

fn failure(error: notify::Error) -> Diagnostic {
    Diagnostic::failed(message!("cannot-watch")).with_cause(Message::verbatim(error.to_string()))
}

/// A name with no ending may be a folder that has just gone.
fn matters(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_source =
        matches!(ending(&name).as_str(), "md" | "markdown" | "yaml" | "yml" | "toml" | "gitignore" | "core" | "");
    (is_source || media_type(&name).is_some() || path.is_dir()) && name != RECORD && name != ".git"
}

impl Sources {
    pub(super) fn new(site: &Site) -> Result<Self, Diagnostic> {
        let (sender, changes) = channel();
        let hear = move |event: notify::Result<notify::Event>| {
            let is_change = |event: notify::Event| {
                event.need_rescan()
                    || !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(|path| matters(path))
            };
            if event.is_ok_and(is_change) {
                sender.send(()).ok();
            }
        };
        let config =
            notify::Config::default().with_follow_symlinks(false).with_event_kinds(notify::EventKindMask::CORE);
        let mut sources = Self {
            watcher: RecommendedWatcher::new(hear, config).map_err(failure)?,
            changes,
            watched: BTreeMap::new(),
        };
        sources.follow(site).map(|()| sources)
    }

    /// The top of a repository is watched by itself, so that its build folders cost nothing.
    pub(super) fn follow(&mut self, site: &Site) -> Result<(), Diagnostic> {
        let collection = &site.collection;
        if !collection.is_on_disk {
            return Ok(());
        }
        let tops = collection.origins.iter().filter(|origin| origin.is_chosen).map(|origin| origin.folder.as_path());
        let trees: Vec<_> = tops
            .clone()
            .flat_map(|top| ["docs", "KB", "kb"].map(|name| top.join(name)))
            .filter(|tree| !tree.is_symlink())
            .collect();
        let assets = site.assets()?.into_values();
        let files = collection.sources.iter().map(|source| &source.file).chain(assets).chain(&collection.inputs);
        let folders = files.filter_map(|file| file.parent()).chain(tops).chain([collection.root.as_path()]);
        let mut wanted: BTreeMap<_, _> =
            folders.map(|folder| (folder.to_owned(), RecursiveMode::NonRecursive)).collect();
        wanted.retain(|folder, _| !trees.iter().any(|tree| folder.starts_with(tree)));
        wanted.extend(trees.into_iter().map(|tree| (tree, RecursiveMode::Recursive)));
        wanted.retain(|folder, _| folder.is_dir());
        for folder in self.watched.keys().filter(|folder| !wanted.contains_key(*folder)) {
            self.watcher.unwatch(folder).ok();
        }
        // Again each time, since a folder may have been replaced by another of the same name.
        for (folder, mode) in &wanted {
            self.watcher
                .watch(folder, *mode)
                .or_else(|error| if folder.is_dir() { Err(failure(error)) } else { Ok(()) })?;
        }
        self.watched = wanted;
        Ok(())
    }

    /// False if it was cancelled first.
    pub(super) fn wait(&self, cancellation: &Cancellation) -> bool {
        while !cancellation.is_cancelled() {
            if self.changes.recv_timeout(Duration::from_millis(100)).is_ok() {
                let first = Instant::now();
                while self.changes.recv_timeout(QUIET).is_ok() && first.elapsed() < LONGEST_DELAY {}
                return true;
            }
        }
        false
    }
}
