//! The pre-commit hook. One that is there already is kept beside ours, and runs first.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::Visibility;
use core_kernel::Cancellation;

use crate::Stage;
use crate::git::Git;

const MARK: &str = "# Written by `core qa hook install`; `core qa hook remove` undoes it.";

#[derive(Debug)]
#[non_exhaustive]
pub struct Hook {
    pub file: PathBuf,
    /// Where the user's own hook is while ours is installed.
    pub kept: Option<PathBuf>,
    pub changed: bool,
}

fn is_ours(file: &Path) -> bool {
    fs::read_to_string(file).is_ok_and(|text| text.contains(MARK))
}

fn is_there(file: &Path) -> bool {
    file.symlink_metadata().is_ok()
}

fn locate(git: &Git) -> Result<[PathBuf; 2], Diagnostic> {
    let folder = git.own_path("hooks")?;
    Ok([folder.join("pre-commit"), folder.join("pre-commit.before-core")])
}

fn unwritable(file: &Path) -> impl Fn(std::io::Error) -> Diagnostic {
    move |error| Diagnostic::input(message!("unwritable")).with_cause(&error).in_file(file)
}

/// `program` is this binary, which the hook prefers to the one on PATH: an editor's git has little on it.
pub fn install(
    directory: &Path,
    program: &Path,
    stage: Stage,
    cancellation: &Cancellation,
) -> Result<Hook, Diagnostic> {
    let git = Git::around(directory, cancellation)?;
    let [file, kept] = locate(&git)?;
    if !file.starts_with(&git.top) && !file.starts_with(git.own_path("objects")?.with_file_name("")) {
        return Err(Diagnostic::input(message!("hook-shared")).with_hint(message!("hint-hook-line")).in_file(&file));
    }
    let is_foreign = is_there(&file) && !is_ours(&file);
    if is_foreign && is_there(&kept) {
        return Err(Diagnostic::input(message!("hook-in-the-way"))
            .with_hint(message!("hint-hook-line"))
            .in_file(&kept));
    }
    let earlier = fs::read(if is_foreign { &file } else { &kept }).unwrap_or_default();
    let program = shlex::try_quote(&program.to_string_lossy()).map_or("core".into(), |quoted| quoted.into_owned());
    let script = format!(
        "#!/bin/sh\n{MARK}\nif [ -x \"$0.before-core\" ]; then\n  {} \"$@\" || exit\nfi\n\
         core={program}\n[ -x \"$core\" ] || core=core\nexec \"$core\" qa --staged --stage {}\n",
        calling(&String::from_utf8_lossy(&earlier)),
        stage.name()
    );
    let changed = fs::read_to_string(&file).ok().as_ref() != Some(&script);
    if is_foreign {
        fs::rename(&file, &kept).map_err(unwritable(&file))?;
    }
    core_io::replace_file(&file, script.as_bytes(), Visibility::Shared)
        .inspect_err(|_| drop(is_foreign.then(|| fs::rename(&kept, &file))))?;
    fs::set_permissions(&file, fs::Permissions::from_mode(0o755)).map_err(unwritable(&file))?;
    Ok(Hook { kept: is_there(&kept).then_some(kept), file, changed })
}

/// Husky's hooks, among others, go by their own name, so a shell script is run under the old one.
fn calling(earlier: &str) -> String {
    let interpreter = earlier.lines().next().and_then(|line| line.strip_prefix("#!")).unwrap_or_default().trim();
    let is_shell = interpreter.split([' ', '/']).any(|word| ["sh", "bash", "dash"].contains(&word));
    let is_plain = interpreter.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"/-_. ".contains(&byte));
    if is_shell
        && is_plain
        && !earlier.contains("BASH_SOURCE")
        && !earlier.contains("readlink")
        && !earlier.contains("realpath")
    {
        format!("{interpreter} -c '. \"$0.before-core\"' \"$0\"")
    } else {
        "\"$0.before-core\"".into()
    }
}

/// Puts back the hook that was there before. One that is not ours is left alone.
pub fn remove(directory: &Path, cancellation: &Cancellation) -> Result<Hook, Diagnostic> {
    let [file, kept] = locate(&Git::around(directory, cancellation)?)?;
    let changed = is_ours(&file);
    if changed {
        if is_there(&kept) { fs::rename(&kept, &file) } else { fs::remove_file(&file) }.map_err(unwritable(&file))?;
    }
    Ok(Hook { file, kept: None, changed })
}
