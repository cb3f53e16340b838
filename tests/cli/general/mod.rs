mod bombs;
mod catalogues;
mod day;
mod dispatch;
mod files;
mod reference;
mod stored;
mod structure;

use std::path::{Path, PathBuf};

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    crate::support::snapshot_tree(folder).into_keys().filter(|path| path.is_file()).collect()
}
