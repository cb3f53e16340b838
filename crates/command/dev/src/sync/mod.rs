//! `core dev sync`.

mod source;

use std::fs::{self, Permissions};
use std::io::ErrorKind;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueHint};
use core_command_line::{Command, Context, Outcome};
use core_git::Obstacle;
use core_i18n::{Diagnostic, Message, message};
use core_io::{Visibility, replace_file};
use core_kernel::Bundle;

use crate::batch::{Change, Place, Step, Target, Verdict, permit};
use crate::rollout::{Edit, Rollout};
use source::File;

#[derive(Args)]
pub(crate) struct SyncFiles {
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    source: PathBuf,
    #[arg(long, value_name = "REPO", value_delimiter = ',')]
    to: Vec<String>,
    #[arg(long = "as", value_name = "PATH")]
    destination: Option<PathBuf>,
    #[command(flatten)]
    rollout: Rollout,
}

#[derive(Clone)]
struct Files(Vec<Arc<File>>);

impl Command for SyncFiles {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.rollout.options.dry_run {
            permit::<Files>(bundle);
            self.rollout.permit(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let files = source::read(
            &*context.kernel.get()?,
            &context.places,
            &*context.kernel.get()?,
            &self.source,
            self.destination.as_deref(),
        )?;
        self.rollout.run(context, &self.to, &Files(files.into_iter().map(Arc::new).collect()))
    }
}

impl Edit for Files {
    /// Those that differ.
    type Plan = Self;

    fn plan(&self, target: &Target<'_>) -> Step<Self> {
        let root = &target.repository.path;
        let (mut differing, mut replaced) = (Vec::new(), Vec::new());
        for file in &self.0 {
            require_own(root, &file.path)?;
            let place = root.join(&file.path);
            match place.symlink_metadata() {
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Ok(found) if found.is_file() && fs::read(&place).is_ok_and(|present| present == file.content) => {
                    if is_executable(&found.permissions()) == file.executable {
                        continue;
                    }
                }
                _ => replaced.push(&file.path),
            }
            differing.push(file.clone());
        }
        if !replaced.is_empty() {
            let overwrite = target.checkout()?.overwrite()?;
            let precious: Vec<_> = replaced
                .iter()
                .filter(|path| !overwrite.is_safe(path))
                .map(|path| path.to_string_lossy().into_owned())
                .collect();
            if !precious.is_empty() {
                return Err(Obstacle::InTheWay(precious).into());
            }
        }
        if differing.is_empty() { Err(Verdict::unchanged(message!("sync-same"))) } else { Ok(Self(differing)) }
    }

    fn describe(&self, plan: &Self) -> Message {
        let named: Vec<_> = plan.0.iter().take(10).map(|file| file.path.to_string_lossy()).collect();
        message!("sync-copy", first = named.join(", "), count = plan.0.len() - named.len())
    }

    fn without_changes() -> Verdict {
        Verdict::blocked("ignored", message!("sync-ignored"), None)
    }

    fn make(&self, target: &Target<'_>, plan: &Self) -> Step<()> {
        // Planned again, in case a file was edited while the question was open.
        target.perform(plan.plan(target)?)
    }
}

impl Change for Files {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        for file in &self.0 {
            let path = place.repository.path.join(&file.path);
            replace_file(&path, &file.content, Visibility::Shared).map_err(Diagnostic::from)?;
            let set_mode = |present: fs::Metadata| {
                let plain = present.permissions().mode() & 0o666;
                fs::set_permissions(
                    &path,
                    Permissions::from_mode(if file.executable { plain | (plain & 0o444) >> 2 } else { plain }),
                )
            };
            path.metadata()
                .and_then(set_mode)
                .map_err(|error| Diagnostic::failed(message!("cannot-write", path = &path)).with_cause(&error))?;
        }
        Ok(())
    }
}

fn is_executable(permissions: &Permissions) -> bool {
    permissions.mode() & 0o100 != 0
}

/// Through a link or a nested repository, the copy would land somewhere that nobody chose.
fn require_own(root: &Path, path: &Path) -> Step<()> {
    let mut parts = path.ancestors().filter(|part| !part.as_os_str().is_empty());
    match parts.find(|part| root.join(part).is_symlink() || root.join(part).join(".git").exists()) {
        Some(part) => Err(Verdict::blocked("foreign_path", message!("sync-foreign", path = part), None)),
        None => Ok(()),
    }
}
