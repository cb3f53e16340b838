//! `core jobs`.

mod list;
mod log;
mod run;

use clap::{Args, Subcommand};
use core_command_line::{
    Command, Context, FileCheck, FileChecks, FileKind, FileKinds, Outcome, Registration, register,
};
use core_i18n::Diagnostic;
use core_io::Places;
use core_jobs::Plan;
use core_kernel::Bundle;
use jiff::Timestamp;
use jiff::tz::TimeZone;

core_i18n::catalogue!();

register!(Registration::new::<Jobs>("jobs", &CATALOGUE).settings(&core_forge::SETTINGS).contributes(contribute));

#[derive(Args)]
struct Jobs {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Run(run::Run),
    List,
    Log(log::Log),
}

impl Command for Jobs {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let plan = Plan::open(&context.places)?;
        plan.warnings.iter().for_each(|warning| context.output.warn(warning));
        match &self.action {
            Action::Run(run) => run.run(context, &plan),
            Action::List => list::run(&context.output, &plan),
            Action::Log(log) => log.run(&context.output, &plan),
        }
    }
}

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| Ok(Some(vec![FileKind::new("jobs", ".core/jobs.yaml", Plan::schema)])));
    bundle.on_query(|kernel, _: &FileChecks| {
        let places = kernel.get::<Places>()?;
        Ok(Plan::find(&places).map(|file| vec![FileCheck::new(file, Plan::open(&places).map(|plan| plan.warnings))]))
    });
}

fn local(time: Timestamp) -> String {
    TimeZone::system().to_datetime(time).strftime("%F %T").to_string()
}
