//! Changes that take time: each runs in the background, and is asked after by its id.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use axum::extract::rejection::PathRejection;
use axum::extract::{Path, RawQuery, State};
use axum::http::StatusCode;
use core_command_line::operations::{Call, Code, Offer, Refusal};
use core_i18n::{Diagnostic, message};
use core_kernel::{Bundle, Cancellation, Completed, Kernel, TaskId};
use jiff::Timestamp;
use serde_json::{Value, json};
use tokio::sync::watch;

use crate::App;
use crate::arguments::{self, Arguments};
use crate::envelope::Reply;
use crate::events::{self, Events};
use crate::sharing::Readings;

const MOST_RUNNING: usize = 16;
const MOST_KEPT: usize = 50;
pub(crate) const LONGEST_WAIT: u64 = 60;

/// Oldest first.
#[derive(Default)]
pub(crate) struct Tasks(Mutex<VecDeque<Task>>);

#[derive(Clone)]
struct Task {
    number: TaskId,
    cancellation: Cancellation,
    /// As the API shows it.
    record: watch::Sender<Value>,
}

fn is_running(record: &Value) -> bool {
    record["state"] == "running"
}

/// Without what may be large.
fn outline(record: &Value) -> Value {
    record
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(key, _)| *key != "result")
        .map(|(key, value)| (key, value.clone()))
        .collect()
}

pub(crate) fn contribute(bundle: &mut Bundle) {
    bundle.instance("tasks", Tasks::default());
    bundle.on_action(complete);
}

fn complete(kernel: &Kernel, completed: &Completed<Call>) -> Result<(), Diagnostic> {
    let (tasks, events) = (kernel.get::<Tasks>()?, kernel.get::<Events>()?);
    let Some(task) = tasks.all().iter().find(|task| task.number == completed.id).cloned() else { return Ok(()) };
    kernel.get::<Readings>()?.forget();
    task.record.send_modify(|record| {
        record["ended"] = json!(Timestamp::now());
        match completed.result.clone().unwrap_or_else(|crash| Err(Refusal::new(Code::Failed, crash))) {
            Ok(answer) => {
                (record["state"], record["exit_code"]) = ("done".into(), answer.exit_code.into());
                (record["result"], record["warnings"]) = (answer.data, answer.warnings.into());
            }
            Err(refusal) => {
                record["state"] = if refusal.code == Code::Cancelled { "cancelled" } else { "failed" }.into();
                record["error"] = refusal.json();
            }
        }
    });
    let record = outline(&task.record.borrow());
    events.changed(completed.task.offer(), record["parameters"].as_object().unwrap_or(&Arguments::new()));
    events.tell(events::TASKS, record);
    Ok(())
}

impl Tasks {
    pub(crate) fn start(&self, app: &App, offer: &Arc<Offer>, arguments: &Arguments) -> Result<Value, Reply> {
        let (cancellation, refused) = (app.kernel.cancellation().child(), |refusal| Reply::of(Err(refusal), true));
        let call = app.gateway.prepare(offer, arguments, &cancellation).map_err(refused)?;
        let (id, name) = (format!("{:016x}", fastrand::u64(..)), offer.name());
        let first = json!({
            "id": id, "operation": name, "parameters": events::brief(arguments), "state": "running",
            "started": Timestamp::now(), "ended": null, "progress": null, "exit_code": null, "warnings": [],
            "error": null, "result": null,
        });
        let record = watch::Sender::new(first.clone());
        let (events, watched) = (app.events.clone(), record.clone());
        let call = call.on_progress(move |progress| {
            watched.send_modify(|record| record["progress"] = progress.clone());
            events.progress(name, Some(&id), progress);
        });

        // Held until it is listed, since it may end at once.
        let mut all = self.all();
        if all.iter().filter(|task| is_running(&task.record.borrow())).count() >= MOST_RUNNING {
            return Err(Reply::refused(StatusCode::TOO_MANY_REQUESTS, "too_many", message!("too-many-tasks")));
        }
        let number =
            app.kernel.perform_in_background(call).map_err(|error| refused(Refusal::new(Code::Failed, error)))?;
        app.events.tell(events::TASKS, outline(&first));
        if all.len() >= MOST_KEPT {
            all.iter().position(|task| !is_running(&task.record.borrow())).map(|oldest| all.remove(oldest));
        }
        all.push_back(Task { number, cancellation, record });
        Ok(first)
    }

    fn find(&self, id: Result<Path<String>, PathRejection>) -> Result<Task, Reply> {
        let Path(id) = id.map_err(|_| arguments::not_text())?;
        let found = self.all().iter().find(|task| task.record.borrow()["id"] == id).cloned();
        found.ok_or_else(|| Reply::refused(StatusCode::NOT_FOUND, Code::NotFound.name(), message!("no-task", id = id)))
    }

    fn all(&self) -> MutexGuard<'_, VecDeque<Task>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) async fn list(State(app): State<Arc<App>>) -> Reply {
    let tasks: Value = app.tasks.all().iter().rev().map(|task| outline(&task.record.borrow())).collect();
    Reply::data(json!({ "tasks": tasks }))
}

pub(crate) async fn show(
    State(app): State<Arc<App>>,
    id: Result<Path<String>, PathRejection>,
    RawQuery(query): RawQuery,
) -> Result<Reply, Reply> {
    let wait = match &arguments::query(query.as_deref())?[..] {
        [] => Some(0),
        [(name, texts)] if name == "wait" && texts.len() == 1 => {
            texts[0].parse().ok().filter(|wait| *wait <= LONGEST_WAIT)
        }
        _ => None,
    };
    let wait =
        wait.ok_or_else(|| Reply::invalid(Diagnostic::input(message!("bad-wait", most = LONGEST_WAIT.to_string()))))?;
    Ok(ended_within(&app.tasks.find(id)?, Duration::from_secs(wait)).await)
}

/// It answers once the task's children have ended.
pub(crate) async fn cancel(
    State(app): State<Arc<App>>,
    id: Result<Path<String>, PathRejection>,
) -> Result<Reply, Reply> {
    let task = app.tasks.find(id)?;
    task.cancellation.cancel();
    Ok(ended_within(&task, Duration::from_secs(LONGEST_WAIT)).await)
}

async fn ended_within(task: &Task, limit: Duration) -> Reply {
    tokio::time::timeout(limit, task.record.subscribe().wait_for(|record| !is_running(record))).await.ok();
    Reply::data(task.record.borrow().clone())
}
