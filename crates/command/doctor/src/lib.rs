//! `core doctor`: are the programs there, and are the files sound?
//!
//! Knows what a project of each language needs, but nothing about other commands: they answer for
//! themselves through the kernel.

mod files;
mod programs;
mod project;
mod report;
mod services;

use clap::Args;
use core_command_line::{Command, Context, Outcome, Registration, contribute_all, register};
use core_i18n::Diagnostic;
use core_kernel::Bundle;

core_i18n::catalogue!();

register!(Registration::new::<Doctor>("doctor", &CATALOGUE).tolerates_broken_config());

#[derive(Args)]
struct Doctor {
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, default_missing_value = "text")]
    services: Option<services::Format>,
}

impl Command for Doctor {
    fn permit(&self, bundle: &mut Bundle) {
        contribute_all(bundle);
        project::contribute(bundle);
        programs::permit(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        if let Some(format) = self.services {
            services::show(context, format);
            return Ok(Outcome::Success);
        }
        Ok(report::show(&context.output, &programs::examine(&context.kernel)?, &files::examine(context)?))
    }
}
