//! `core start` and `core restart`.

use clap::Args;
use core_command_line::{Command, Context, Outcome, Output};
use core_daemon::{Controller, Entry, LogLimits, Registry, Started, Status};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use serde_json::{Value, json};

use crate::services::{allow_control, open_project};

#[derive(Args)]
pub(crate) struct Choice {
    #[arg(value_name = "NAME")]
    pub(crate) names: Vec<String>,
    #[arg(long, conflicts_with = "names")]
    pub(crate) all: bool,
}

#[derive(Args)]
pub(crate) struct Start {
    #[command(flatten)]
    choice: Choice,
}

impl Command for Start {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, limits) = (open_project(context)?, LogLimits::from_config(&*context.config()?)?);
        let names = project.choose(&self.choice.names, self.choice.all)?;
        for stray in context.kernel.get::<Registry>()?.list()?.entries {
            if names.contains(&stray.daemon) && stray.pid.is_some() && !stray.project.exists() {
                let moved =
                    Diagnostic::failed(message!("running-from-nowhere", name = stray.daemon, folder = &stray.project));
                context.output.warn(&moved.with_hint(message!("hint-everywhere")));
            }
        }
        let results = context.kernel.get::<Controller>()?.start(&context.kernel, &project, &names, limits, false)?;
        Ok(finish(&context.output, &results))
    }
}

#[derive(Args)]
pub(crate) struct Restart {
    #[command(flatten)]
    choice: Choice,
}

impl Command for Restart {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, limits) = (open_project(context)?, LogLimits::from_config(&*context.config()?)?);
        let mut names = self.choice.names.clone();
        if names.is_empty() && !self.choice.all {
            for Entry { daemon, .. } in context.kernel.get::<Registry>()?.of_project(&project.root)? {
                if project.daemons.iter().any(|declared| declared.name() == daemon) {
                    names.push(daemon);
                } else {
                    context.output.warn(
                        &Diagnostic::input(message!("undeclared", name = &daemon))
                            .with_hint(message!("hint-stop", name = daemon)),
                    );
                }
            }
        }
        let names = project.choose(&names, self.choice.all)?;
        Ok(finish(
            &context.output,
            &context.kernel.get::<Controller>()?.restart(&context.kernel, &project, &names, limits)?,
        ))
    }
}

fn finish(output: &Output, results: &[(String, Started)]) -> Outcome {
    show(output, results);
    if output.wants_json() {
        output.json(&document(results));
    }
    outcome(results)
}

pub(crate) fn outcome(results: &[(String, Started)]) -> Outcome {
    Outcome::failed_if(!results.iter().all(|(_, started)| matches!(started, Started::Now(..) | Started::Already(_))))
}

/// Errors come last.
pub(crate) fn show(output: &Output, results: &[(String, Started)]) {
    for (name, started) in results {
        match started {
            Started::Now(entry, _) => output.done(&message!("started", name = name, details = details(entry))),
            Started::Already(entry) => {
                output.done(&message!("already-running", name = name, details = details(entry)));
                let doubt = if entry.status == Status::Unhealthy {
                    Some(message!("is-unhealthy", name = name))
                } else {
                    entry.supervisor_pid.is_none().then(|| message!("unsupervised", name = name))
                };
                doubt.into_iter().for_each(|doubt| {
                    output.warn(&Diagnostic::failed(doubt).with_hint(message!("hint-restart", name = name)))
                });
            }
            Started::Failed(_) => {}
            _ => output.note(&message!("withdrawn", name = name)),
        }
    }
    for (_, started) in results {
        if let Started::Failed(error) = started {
            output.error(error);
        }
    }
}

pub(crate) fn details(entry: &Entry) -> Message {
    let pid = entry.pid.map(|pid| format!("pid {pid}"));
    Message::verbatim([pid, entry.health.clone()].into_iter().flatten().collect::<Vec<_>>().join(", "))
}

pub(crate) fn document(results: &[(String, Started)]) -> Value {
    let row = |(name, started): &(String, Started)| {
        let (mut row, result, error) = match started {
            Started::Now(entry, _) => (json!(entry), "started", None),
            Started::Already(entry) => (json!(entry), "already_running", None),
            Started::Failed(error) => (json!({ "daemon": name }), "failed", Some(error.to_string())),
            _ => (json!({ "daemon": name }), "withdrawn", None),
        };
        (row["result"], row["error"]) = (result.into(), error.into());
        row
    };
    json!({ "daemons": results.iter().map(row).collect::<Value>() })
}
