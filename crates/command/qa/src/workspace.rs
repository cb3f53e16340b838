//! `--workspace` and `--shard`.

use std::path::Path;
use std::str::FromStr;

use core_command_line::Context;
use core_i18n::{Diagnostic, message};
use core_qa::Target;
use core_workspace::{Repository, Workspace};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let parsed = text
            .split_once('/')
            .and_then(|(number, count)| Some(Self { number: number.parse().ok()?, count: count.parse().ok()? }));
        parsed
            .filter(|shard| (1..=shard.count).contains(&shard.number))
            .ok_or_else(|| Diagnostic::input(message!("shard-invalid")))
    }
}

pub(crate) fn open(context: &Context, registry: Option<&Path>) -> Result<Workspace, Diagnostic> {
    let workspace = Workspace::open(&context.places, registry)?;
    workspace.warnings.iter().for_each(|warning| context.output.warn(warning));
    Ok(workspace)
}

/// A shard is every Nth repository by name, so that runners agree whatever each has cloned.
pub(crate) fn targets(
    context: &Context,
    registry: Option<&Path>,
    shard: Option<Shard>,
) -> Result<Vec<Target>, Diagnostic> {
    let (workspace, Shard { number, count }) =
        (open(context, registry)?, shard.unwrap_or(Shard { number: 1, count: 1 }));
    if workspace.repositories.is_empty() {
        return Err(Diagnostic::input(message!("workspace-empty")));
    }
    let (dependencies, chosen) = (
        workspace.dependencies()?,
        Vec::from_iter(workspace.repositories.iter().skip(number - 1).step_by(count).cloned()),
    );
    let target = |Repository { name, path, .. }| {
        let mut target = Target::default();
        (target.after, target.directory) = (dependencies.needs(&name).map(str::to_owned).collect(), path);
        target.name = Some(name);
        target
    };
    Ok(dependencies.in_order(&chosen).into_iter().map(target).collect())
}
