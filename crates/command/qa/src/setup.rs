//! `core qa hook` and `core qa init`.

use clap::{Args, Subcommand, ValueEnum};
use core_command_line::{Context, Outcome};
use core_i18n::{Diagnostic, message};
use core_io::{Places, Visibility};
use core_qa::{Plan, Request, Stage, hook, workflow};
use serde_json::json;

#[derive(Subcommand)]
pub(crate) enum Hook {
    Install(crate::Stages),
    Remove,
}

#[derive(Args)]
pub(crate) struct Init {
    #[arg(long, value_name = "FORGE")]
    forge: Option<Forge>,
    #[arg(long, value_name = "COMMAND")]
    install: Option<String>,
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Forge {
    Github,
    Forgejo,
    Gitea,
}

impl Hook {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (directory, cancellation, output) =
            (context.places.directory(), context.kernel.cancellation(), &context.output);
        let hook = match self {
            Self::Install(stages) => {
                let program = std::env::current_exe().unwrap_or("core".into());
                hook::install(directory, &program, stages.chosen().unwrap_or(Stage::Quick), cancellation)
            }
            Self::Remove => hook::remove(directory, cancellation),
        }?;
        let (file, kept) = (output.path(&hook.file), hook.kept.map(|kept| output.path(&kept)));
        if output.wants_json() {
            output.json(&json!({"file": file, "kept": kept, "changed": hook.changed}));
        }
        output.done(&match self {
            Self::Install(_) => message!("hook-installed", file = file),
            Self::Remove if hook.changed => message!("hook-removed"),
            Self::Remove => message!("hook-absent"),
        });
        kept.into_iter().for_each(|file| output.done(&message!("hook-kept", file = file)));
        Ok(Outcome::Success)
    }
}

impl Init {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (root, output) = (workflow::root(context.places.directory()), &context.output);
        let folders = [(".github", "ubuntu-latest"), (".forgejo", "docker"), (".gitea", "ubuntu-latest")];
        let present = folders.iter().rposition(|(folder, _)| root.join(folder).is_dir());
        let (folder, runner) = folders[self.forge.map(|forge| forge as usize).or(present).unwrap_or(0)];
        let (file, mut target) = (root.join(folder).join("workflows/qa.yml"), crate::running::here(context));
        target.directory = root.into();
        let mut request = Request::default();
        request.stage = Stage::Full;
        let plan = Plan::new(&context.kernel, &Places::new(root, context.places.home()), &[target], request)?;
        let text = workflow::text(&plan, runner, self.install.as_deref())?;
        let changed = core_io::update_text(&file, Visibility::Shared, |before| match before.text() {
            written if written.is_empty() || written == text || self.force => Ok(text.clone()),
            _ => Err(Diagnostic::input(message!("workflow-exists", file = output.path(&file)))
                .with_hint(message!("hint-force"))),
        })?;
        if output.wants_json() {
            output.json(&json!({"file": output.path(&file), "changed": changed}));
        }
        output.done(&message!("workflow-written", file = output.path(&file)));
        if self.install.is_none() {
            output.hint(&message!("hint-source"));
        }
        Ok(Outcome::Success)
    }
}
