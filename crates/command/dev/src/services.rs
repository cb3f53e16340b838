//! What every `dev` command may use. All of it only reads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_command_line::Context;
use core_command_line::operations::WorkspaceFolders;
use core_config::Config;
use core_forge::Forges;
use core_git::Git;
use core_i18n::Diagnostic;
use core_io::Places;
use core_kernel::{Bundle, Query};
use core_workspace::{Report, Repository, Workspace, WorkspaceError, survey};

/// The file named by `--registry`.
pub(crate) struct ChosenRegistry(pub(crate) Option<PathBuf>);

/// How do these repositories stand?
pub(crate) struct Survey(pub(crate) Vec<Repository>);

impl Query for Survey {
    type Answer = Vec<Report>;
}

pub(crate) fn contribute(bundle: &mut Bundle) {
    choose_registry(bundle, None);
    bundle.service("git", |needs| Ok(Git::find(needs.cancellation())?));
    bundle
        .service("workspace", |needs| {
            Ok(Workspace::open(&*needs.get::<Places>()?, needs.get::<ChosenRegistry>()?.0.as_deref())?)
        })
        .needs::<Places>()
        .needs::<ChosenRegistry>();
    bundle
        .service("forges", |needs| {
            Forges::new(&*needs.get::<Config>()?, |name| std::env::var(name).ok(), needs.cancellation())
        })
        .needs::<Config>();
    bundle.on_query(|kernel, Survey(repositories): &Survey| survey(kernel, repositories).map(Some));
    bundle.on_query(|kernel, _: &WorkspaceFolders| {
        match Workspace::open(&*kernel.get::<Places>()?, kernel.get::<ChosenRegistry>()?.0.as_deref()) {
            Err(WorkspaceError::NoRepositories(_)) => Ok(None),
            opened => Ok(Some(opened?.repositories.into_iter().map(|one| (one.name, one.path)).collect())),
        }
    });
    crate::checks::contribute(bundle);
}

pub(crate) fn choose_registry(bundle: &mut Bundle, flag: Option<&Path>) {
    bundle.instance("registry", ChosenRegistry(flag.map(Path::to_owned)));
}

/// Opens the workspace and shows its warnings, so call it once.
pub(crate) fn open_workspace(context: &Context) -> Result<Arc<Workspace>, Diagnostic> {
    let workspace = context.kernel.get::<Workspace>()?;
    workspace.warnings.iter().for_each(|warning| context.output.warn(warning));
    Ok(workspace)
}
