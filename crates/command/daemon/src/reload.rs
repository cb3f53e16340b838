//! `core daemon reload`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_daemon::Controller;
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::services::{Here, allow_control};

#[derive(Args)]
pub(crate) struct Reload {
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

impl Command for Reload {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (here, output, controller) = (Here::find(context)?, &context.output, context.kernel.get::<Controller>()?);
        // Not all of them: SIGHUP ends a program that does not expect it.
        let names = here.named_or_default(context, &self.names)?;
        let reload = |name: &String| {
            let stopped = || {
                Diagnostic::failed(message!("cannot-reload", name = name))
                    .with_hint(message!("hint-start", name = name))
            };
            let error = here
                .entries
                .iter()
                .find(|entry| entry.daemon == *name)
                .ok_or_else(stopped)
                .and_then(|entry| controller.reload(entry))
                .err();
            error.as_ref().map_or_else(|| output.done(&message!("reloaded", name = name)), |error| output.error(error));
            json!({ "daemon": name, "result": if error.is_some() { "failed" } else { "reloaded" }, "error": error.map(|error| error.to_string()) })
        };
        let rows: Vec<_> = names.iter().map(reload).collect();
        if output.wants_json() {
            output.json(&json!({ "daemons": rows }));
        }
        Ok(Outcome::failed_if(rows.iter().any(|row| !row["error"].is_null())))
    }
}
