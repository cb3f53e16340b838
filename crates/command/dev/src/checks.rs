//! `dev`'s answers to `core doctor`.

use core_command_line::{FileCheck, FileChecks, FileKind, FileKinds, Program, RequiredPrograms};
use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::{Bundle, Kernel};
use core_workspace::{Lock, Workspace};

use crate::services::ChosenRegistry;

pub(crate) fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &RequiredPrograms| {
        let mut git = Program::new("git", "core dev", message!("install-git"));
        git.minimum = Some("2.31");
        Ok(Some(vec![git]))
    });
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![
            FileKind::new("repos", "repos.yaml", core_workspace::registry_schema),
            FileKind::new("lock", "repos.lock", core_workspace::lock_schema),
            FileKind::new("workspace", ".core/workspace.yaml", core_workspace::settings_schema),
        ]))
    });
    bundle.on_query(|kernel, _: &FileChecks| files(kernel).map(Some));
}

fn files(kernel: &Kernel) -> Result<Vec<FileCheck>, Diagnostic> {
    let [Some(registry), settings] =
        Workspace::files(&*kernel.get::<Places>()?, kernel.get::<ChosenRegistry>()?.0.as_deref())
    else {
        return Ok(Vec::new());
    };
    let file_of = |diagnostic: &Diagnostic| diagnostic.location().map_or(&registry, |location| &location.file).clone();
    Ok(match kernel.get::<Workspace>() {
        Err(error) => vec![FileCheck::new(file_of(&error), Err(error))],
        Ok(workspace) => {
            let check = |path| {
                let warnings = workspace.warnings.iter().filter(|warning| file_of(warning) == path).cloned().collect();
                FileCheck::new(path, Ok(warnings))
            };
            let mut checks: Vec<FileCheck> = [registry.clone()].into_iter().chain(settings).map(check).collect();
            checks[0].errors.extend(workspace.dependencies().err());
            let lock = Some(workspace.lock_file()).filter(|file| file.exists());
            checks.extend(lock.map(|file| {
                FileCheck::new(file.clone(), Lock::read(&file).map(|lock| lock.warnings).map_err(Diagnostic::from))
            }));
            checks
        }
    })
}
