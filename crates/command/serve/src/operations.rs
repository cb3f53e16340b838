//! The handler behind every command's route.

use std::sync::Arc;

use axum::extract::Request;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use core_command_line::operations::Offer;
use core_i18n::message;
use serde_json::Value;

use crate::App;
use crate::arguments::{self, Arguments};
use crate::envelope::Reply;

pub(crate) async fn answer(app: Arc<App>, offer: Arc<Offer>, request: Request) -> Result<Response, Reply> {
    let arguments = arguments::gather(&offer, request, app.idle_limit).await?;
    if offer.is_quick() {
        return in_thread(move || run(&app, &offer, &arguments).into_response()).await;
    }
    if offer.writes() {
        let task = in_thread(move || app.tasks.start(&app, &offer, &arguments)).await??;
        let location = format!("/v1/tasks/{}", task["id"].as_str().unwrap_or_default());
        return Ok((StatusCode::ACCEPTED, [(header::LOCATION, location)], Reply::data(task)).into_response());
    }
    let question = format!("{} {}", offer.name(), Value::from(arguments.clone()));
    Ok(app.readings.clone().share(question, move || run(&app, &offer, &arguments)).await.into_response())
}

fn run(app: &App, offer: &Arc<Offer>, arguments: &Arguments) -> Reply {
    let result = app.gateway.prepare(offer, arguments, &app.requests).and_then(|call| {
        let (events, name) = (app.events.clone(), offer.name());
        app.gateway.run(&call.on_progress(move |progress| events.progress(name, None, progress)))
    });
    if offer.writes() && result.is_ok() {
        app.events.changed(offer, arguments);
    }
    Reply::of(result, offer.writes())
}

/// Commands block, and the server has one thread.
pub(crate) async fn in_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, Reply> {
    tokio::task::spawn_blocking(work).await.map_err(|_| crashed())
}

pub(crate) fn crashed() -> Reply {
    Reply::refused(StatusCode::INTERNAL_SERVER_ERROR, "failed", message!("crashed"))
}
