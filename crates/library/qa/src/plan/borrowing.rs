//! Lends the copy of what is staged the things that git ignores, such as installed dependencies or a `.env`.

use std::fs;
use std::io;
use std::os::unix::fs::symlink;
use std::path::Path;

use crate::tree::is_made_by_tools;

/// Through a link, a check would write into the user's.
const OUTPUTS: [&str; 5] = ["build", "coverage", "dist", "out", "target"];
/// In bytes; each file counts for at least a page.
const LARGEST_COPY: u64 = 16 * 1024 * 1024;

/// What is small is copied, since Go embeds no link; what is large is linked.
pub(super) fn lend(original: &Path, place: &Path) -> io::Result<()> {
    let is_environment = original.join("pyvenv.cfg").exists();
    let is_cache = (is_made_by_tools(original) && !is_environment) || original.ends_with("__pycache__");
    // A submodule has an empty folder there.
    if is_cache
        || original.symlink_metadata().is_err()
        || (place.symlink_metadata().is_ok() && fs::remove_dir(place).is_err())
    {
        return Ok(());
    }
    fs::create_dir_all(place.parent().unwrap_or(place))?;
    let is_installed = is_environment || original.join(".git").exists();
    if original.ends_with("node_modules") || original.join("composer/autoload_real.php").exists() {
        packages(original, place)
    } else if !is_installed && room_after(original, LARGEST_COPY).is_some() {
        copy(original, place)
    } else if OUTPUTS.iter().any(|name| original.ends_with(name)) {
        Ok(())
    } else {
        symlink(original, place)
    }
}

/// Each package is linked by itself, so that a workspace's link to one of its own leads into the copy.
fn packages(original: &Path, place: &Path) -> io::Result<()> {
    let is_composer = original.join("composer/autoload_real.php").exists();
    for_each_in(original, place, |package, place| {
        let name = package.file_name().unwrap_or_default().to_string_lossy();
        // Composer's loader finds the project's classes from where it really lies.
        let is_loader = is_composer && ["autoload.php", "bin", "composer"].contains(&&*name);
        if package.is_symlink() || is_loader {
            copy(package, place)
        } else if package.is_dir() && (is_composer || name.starts_with('@')) {
            packages(package, place)
        } else {
            symlink(package, place)
        }
    })
}

fn for_each_in(folder: &Path, place: &Path, work: impl Fn(&Path, &Path) -> io::Result<()>) -> io::Result<()> {
    fs::create_dir(place)?;
    folder.read_dir()?.try_for_each(|entry| entry.and_then(|entry| work(&entry.path(), &place.join(entry.file_name()))))
}

/// `None` if it does not fit, or cannot all be read.
fn room_after(path: &Path, room: u64) -> Option<u64> {
    let facts = path.symlink_metadata().ok()?;
    let room = room.checked_sub(facts.len().max(4096))?;
    match facts.is_dir() {
        true => path.read_dir().ok()?.try_fold(room, |room, entry| room_after(&entry.ok()?.path(), room)),
        false => (!facts.is_file() || fs::File::open(path).is_ok()).then_some(room),
    }
}

fn copy(original: &Path, place: &Path) -> io::Result<()> {
    match original.symlink_metadata()?.file_type() {
        kind if kind.is_symlink() => symlink(original.read_link()?, place),
        kind if kind.is_dir() => for_each_in(original, place, copy),
        kind if kind.is_file() => fs::copy(original, place).map(drop),
        _ => Ok(()),
    }
}
