use std::sync::{Mutex, PoisonError};

use clap::Args;
use core_command_line::{Context, Line, Outcome, Output, Tone, diagnostic_json};
use core_forge::Forges;
use core_i18n::{Diagnostic, message};
use core_jobs::{Event, Handler, Plan, Signal, Status, Worker};
use serde_json::{Value, json};

#[derive(Args)]
pub(crate) struct Run {
    #[arg(long)]
    once: bool,
    #[arg(long)]
    dry_run: bool,
    #[arg(long)]
    retry_failed: bool,
}

/// What a single pass has come to.
#[derive(Default)]
struct Pass {
    results: Vec<Value>,
    busy: Vec<String>,
    errors: Vec<Value>,
    has_failed: bool,
}

impl Run {
    pub(crate) fn run(&self, context: &Context, plan: &Plan) -> Result<Outcome, Diagnostic> {
        let (output, cancellation, ends) = (&context.output, context.kernel.cancellation(), self.once || self.dry_run);
        if plan.handlers.is_empty() {
            return Err(Diagnostic::input(message!("no-handlers"))
                .in_file(&plan.file)
                .with_hint(message!("hint-manual")));
        }
        let forges = Forges::new(&*context.config()?, |name| std::env::var(name).ok(), cancellation)?;
        let (worker, pass) = (Worker::new(plan, &context.places, &forges, cancellation)?, Mutex::new(Pass::default()));
        let tell = |event: Event<'_>| {
            let mut pass = pass.lock().unwrap_or_else(PoisonError::into_inner);
            show(output, &event, ends);
            ends.then(|| pass.add(&event));
        };
        if !ends {
            output.note(&message!("watching", count = plan.handlers.len(), journal = output.path(&plan.journal)));
            // Being stopped is how the loop ends, and is no interruption.
            return worker.run(false, self.retry_failed, &tell).map(|()| Outcome::Code(0));
        }
        let planned = match self.dry_run {
            true => worker.preview(self.retry_failed, &tell)?,
            false => worker.run(true, self.retry_failed, &tell).map(|()| Vec::new())?,
        };
        let Pass { results, busy, errors, has_failed } = pass.into_inner().unwrap_or_else(PoisonError::into_inner);
        if output.wants_json() {
            let planned = planned.iter().map(|(handler, signal)| json!({ "handler": handler.name, "signal": signal }));
            output.json(&json!({
                "dry_run": self.dry_run, "planned": Value::from_iter(planned), "results": results, "busy": busy, "errors": errors,
            }));
        } else if planned.is_empty() && results.is_empty() && busy.is_empty() && !has_failed {
            output.note(&message!("nothing-due"));
        } else {
            planned.iter().for_each(|(handler, signal)| output.plan(intention(output, handler, signal)));
        }
        Ok(Outcome::failed_if(has_failed))
    }
}

impl Pass {
    fn add(&mut self, event: &Event<'_>) {
        match event {
            Event::Ended(entry) => {
                self.has_failed |= entry.status != Status::Succeeded;
                self.results.push(json!(entry));
            }
            Event::Busy(handler) => self.busy.push(handler.name.clone()),
            Event::Trouble(error) => {
                self.has_failed = true;
                self.errors.push(diagnostic_json(error));
            }
            _ => {}
        }
    }
}

fn show(output: &Output, event: &Event<'_>, ends: bool) {
    match event {
        Event::Ended(entry) if !output.wants_json() => crate::log::show(output, entry),
        Event::Ended(entry) if !ends => output.json_line(&json!(entry)),
        Event::Busy(handler) => output.note(&message!("busy", name = handler.name.as_str())),
        Event::Trouble(error) => output.error(error),
        _ => {}
    }
}

fn intention(output: &Output, handler: &Handler, signal: &Signal) -> Line {
    let line = Line::from(output.text(&message!("would-run", name = handler.name.as_str(), signal = signal.label())));
    signal.details["title"].as_str().into_iter().fold(line, |line, title| line.then(Tone::Faint, format!("  {title}")))
}
