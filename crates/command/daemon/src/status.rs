//! `core daemon status`.

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Tone};
use core_daemon::Controller;
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::list::{label, problem};
use crate::services::{Here, allow_control};
use crate::start::details;

#[derive(Args)]
pub(crate) struct Status {
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

impl Command for Status {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (here, output, controller) = (Here::find(context)?, &context.output, context.kernel.get::<Controller>()?);
        let names = here.named_or_default(context, &self.names)?;
        let (mut rows, mut all_healthy) = (Vec::new(), true);
        for name in &names {
            let entry = here
                .entries
                .iter()
                .find(|entry| entry.daemon == *name)
                .map(|entry| controller.check(entry))
                .transpose()?
                .flatten();
            let healthy = entry.as_ref().is_some_and(|entry| entry.status == core_daemon::Status::Running);
            all_healthy &= healthy;
            let mut row =
                entry.as_ref().map_or_else(|| json!({ "daemon": name, "status": "stopped" }), |entry| json!(entry));
            row["healthy"] = healthy.into();
            rows.push(row);
            if !output.wants_json() {
                let (tone, status) =
                    entry.as_ref().map_or((Tone::Bad, message!("status-stopped")), |entry| label(entry.status));
                let details = entry
                    .as_ref()
                    .map(|entry| details(entry).to_string())
                    .filter(|text| !text.is_empty())
                    .map(|text| format!(" ({text})"));
                output.line(
                    Line::from(format!("{name}: "))
                        .then(tone, output.text(&status))
                        .then(Tone::Plain, details.unwrap_or_default()),
                );
                entry.iter().filter_map(problem).for_each(|problem| output.warn(&problem));
            }
        }
        if output.wants_json() {
            output.json(&json!({ "healthy": all_healthy, "daemons": rows }));
        }
        Ok(Outcome::failed_if(!all_healthy))
    }
}
