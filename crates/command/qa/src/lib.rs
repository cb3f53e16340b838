//! `core qa`.

mod coverage;
mod docblock;
mod forge;
mod kinds;
mod last;
mod operations;
mod report;
mod running;
mod setup;
mod workspace;

use clap::{Args, Subcommand};
use core_command_line::{
    Command, Context, FileCheck, FileChecks, FileKind, FileKinds, Outcome, Registration, register,
};
use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Bundle;
use core_qa::{Request, Stage};

core_i18n::catalogue!();

register!(
    Registration::new::<Qa>("qa", &CATALOGUE)
        .settings(&core_forge::SETTINGS)
        .contributes(contribute)
        .offers(operations::offer)
);

fn contribute(bundle: &mut Bundle) {
    core_qa::contribute(bundle);
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![
            FileKind::new("qa", ".core/qa.yaml", core_qa::pipeline_schema),
            FileKind::new("test", ".core/test.yaml", core_qa::tests_schema),
        ]))
    });
    bundle.on_query(|kernel, _: &FileChecks| {
        let files = core_qa::read_files(kernel.get::<Places>()?.directory());
        Ok(Some(files.into_iter().map(|(file, read)| FileCheck::new(file, read)).collect()))
    });
}

#[derive(Args)]
struct Qa {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    stages: Stages,
    #[command(flatten)]
    running: running::Running,
}

#[derive(Args, Default, PartialEq)]
#[group(multiple = false)]
pub(crate) struct Stages {
    #[arg(long, value_name = "STAGE")]
    stage: Option<Stage>,
    #[arg(long)]
    quick: bool,
    #[arg(long)]
    full: bool,
}

impl Stages {
    fn chosen(&self) -> Option<Stage> {
        self.stage.or(self.quick.then_some(Stage::Quick)).or(self.full.then_some(Stage::Full))
    }
}

#[derive(Subcommand)]
enum Action {
    #[command(flatten)]
    Kind(Box<kinds::OneKind>),
    Docblock(docblock::Docblock),
    Coverage(coverage::Coverage),
    Last(last::Last),
    Health(forge::Health),
    Issues(forge::Issues),
    Review(forge::Review),
    Watch(forge::Watch),
    #[command(subcommand)]
    Hook(setup::Hook),
    Init(setup::Init),
}

impl Command for Qa {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let Some(action) = &self.action else {
            let mut request = Request::default();
            request.stage = self.stages.chosen().unwrap_or_default();
            return self.running.run(context, request);
        };
        // clap's own way to refuse these would refuse `--json` there too.
        if self.stages != Stages::default() || self.running != running::Running::default() {
            return Err(Diagnostic::input(message!("flags-misplaced")).with_hint(message!("hint-flags")));
        }
        match action {
            Action::Kind(command) => command.run(context),
            Action::Docblock(command) => command.run(context),
            Action::Coverage(command) => command.run(context),
            Action::Last(command) => command.run(context),
            Action::Health(command) => command.run(context),
            Action::Issues(command) => command.run(context),
            Action::Review(command) => command.run(context),
            Action::Watch(command) => command.run(context),
            Action::Hook(command) => command.run(context),
            Action::Init(command) => command.run(context),
        }
    }
}

fn percentage(text: &str) -> Result<f64, Diagnostic> {
    let parsed = text.trim().trim_end_matches('%').parse().ok();
    parsed
        .filter(|figure| (0.0..=100.0).contains(figure))
        .ok_or_else(|| Diagnostic::input(message!("not-a-percentage")))
}
