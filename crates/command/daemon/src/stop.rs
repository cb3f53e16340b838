//! `core stop`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_daemon::{Controller, Registry, Stopped};
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::services::{Here, allow_control};
use crate::start::Choice;

#[derive(Args)]
pub(crate) struct Stop {
    #[command(flatten)]
    choice: Choice,
    #[arg(long, conflicts_with = "names")]
    everywhere: bool,
}

impl Command for Stop {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (names, output) = (&self.choice.names, &context.output);
        let (entries, absent) = if self.everywhere {
            (context.kernel.get::<Registry>()?.list()?.entries, Vec::new())
        } else {
            let here = Here::find(context)?;
            here.require_known(context, names)?;
            here.registry.tidy(&here.root)?;
            (here.named(names), here.absent(names))
        };
        let (mut rows, mut failed) = (Vec::new(), false);
        for (entry, stopped) in context.kernel.get::<Controller>()?.stop(&context.kernel, &entries)? {
            let error = if let Stopped::Failed(error) = stopped { Some(error) } else { None };
            let name = if self.everywhere { format!("{}/{}", entry.code, entry.daemon) } else { entry.daemon.clone() };
            error.as_ref().map_or_else(|| output.done(&message!("stopped", name = name)), |error| output.error(error));
            failed |= error.is_some();
            let (result, project) =
                (if error.is_some() { "failed" } else { "stopped" }, entry.project.to_string_lossy());
            rows.push(json!({ "daemon": entry.daemon, "project": project, "result": result, "error": error.map(|error| error.to_string()) }));
        }
        for name in absent {
            output.done(&message!("not-running", name = name));
            rows.push(json!({ "daemon": name, "project": null, "result": "not_running", "error": null }));
        }
        if rows.is_empty() {
            output.done(&message!("nothing-running"));
        }
        if output.wants_json() {
            output.json(&json!({ "daemons": rows }));
        }
        Ok(Outcome::failed_if(failed))
    }
}
