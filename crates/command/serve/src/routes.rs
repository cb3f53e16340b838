//! Which path leads where, and which need the token.

use std::sync::Arc;
use std::time::SystemTime;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, Method, StatusCode, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodFilter, get, on, post};
use axum::{Json, Router};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use core_command_line::diagnostic_json;
use core_i18n::{Diagnostic, message};
use serde_json::{Value, json};

use crate::envelope::{Reply, Stamp};
use crate::{App, arguments, openapi, operations, pages, socket, tasks};

pub(crate) fn router(app: &Arc<App>) -> Router {
    let mut router = pages::router()
        .route("/health", get(async || Reply::data(json!({ "status": "ok" }))))
        .route("/ready", get(ready))
        .route("/openapi.json", get(async |State(app): State<Arc<App>>| Json(openapi::document(&app))))
        .route("/sign-in", post(sign_in))
        .route("/ws", get(socket::open))
        .route("/v1", get(index))
        .route("/v1/tasks", get(tasks::list))
        .route("/v1/tasks/{id}", get(tasks::show).delete(tasks::cancel));
    for offer in app.gateway.offers() {
        let Some((method, path)) = offer.route() else { continue };
        let Some(method) = method.parse::<Method>().ok().and_then(|one| MethodFilter::try_from(one).ok()) else {
            continue;
        };
        let offer = offer.clone();
        let handler = move |State(app), request| operations::answer(app, offer.clone(), request);
        router = router.route(&format!("/v1{path}"), on(method, handler));
    }
    let router = router.method_not_allowed_fallback(wrong_method).fallback(unknown);
    router.layer(middleware::from_fn_with_state(app.clone(), admit)).with_state(app.clone())
}

async fn admit(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let stamp = Stamp::new(request.headers());
    let first = request.uri().path().split('/').nth(1).unwrap_or_default();
    let is_admitted = match first {
        "v1" => bearer(request.headers()).is_some_and(|offered| app.token.is(offered)),
        "ws" => {
            let offered = bearer(request.headers()).map(<[u8]>::to_vec).or_else(|| in_protocol(request.headers()));
            offered.is_some_and(|offered| app.token.is(&offered))
        }
        _ => true,
    };
    stamp.seal(if is_admitted { next.run(request).await } else { unauthorised(message!("no-token")) })
}

fn bearer(headers: &HeaderMap) -> Option<&[u8]> {
    let (scheme, token) = headers.get(header::AUTHORIZATION)?.as_bytes().split_at_checked("bearer ".len())?;
    scheme.eq_ignore_ascii_case(b"bearer ").then(|| token.trim_ascii())
}

/// A page cannot give a WebSocket any other header, and an address would end up in logs.
fn in_protocol(headers: &HeaderMap) -> Option<Vec<u8>> {
    let protocols = headers.get(header::SEC_WEBSOCKET_PROTOCOL)?.to_str().ok()?;
    URL_SAFE_NO_PAD.decode(protocols.split(',').find_map(|protocol| protocol.trim().strip_prefix("bearer."))?).ok()
}

fn unauthorised(why: core_i18n::Message) -> Response {
    let error = Diagnostic::input(why).with_hint(message!("hint-token"));
    ([(header::WWW_AUTHENTICATE, "Bearer")], Reply::error(StatusCode::UNAUTHORIZED, "unauthorised", &error))
        .into_response()
}

async fn sign_in(State(app): State<Arc<App>>, request: Request) -> Result<Response, Reply> {
    let body = arguments::body_of(request.into_body(), app.idle_limit).await?;
    let token = body.get("code").and_then(Value::as_str).and_then(|code| app.token.exchange(code, SystemTime::now()));
    let give = |token| Reply::data(json!({ "token": token })).into_response();
    Ok(token.map_or_else(|| unauthorised(message!("code-stale")), give))
}

async fn ready(State(app): State<Arc<App>>) -> Reply {
    let why = match () {
        () if app.kernel.cancellation().is_cancelled() => message!("stopping"),
        () if !app.directory.is_dir() => message!("folder-gone"),
        () => return Reply::data(json!({ "status": "ready" })),
    };
    Reply::refused(StatusCode::SERVICE_UNAVAILABLE, "not_ready", why)
}

async fn index(State(app): State<Arc<App>>) -> Result<Reply, Reply> {
    let describe = move || {
        let projects = app.gateway.projects();
        let listed =
            projects.iter().flatten().map(|(name, path)| json!({ "name": name, "path": path.to_string_lossy() }));
        Reply::data(json!({
            "version": app.version,
            "directory": app.directory.to_string_lossy(),
            "allow_write": app.gateway.may_write(),
            "operations": app.gateway.permitted().filter(|offer| offer.route().is_some()).map(|offer| offer.name()).collect::<Value>(),
            "channels": socket::channels(&app),
            "projects": listed.collect::<Value>(),
            "problem": projects.as_ref().err().map(diagnostic_json),
        }))
    };
    operations::in_thread(describe).await
}

async fn unknown(uri: Uri) -> Reply {
    let error = Diagnostic::input(message!("no-route", path = uri.path())).with_hint(message!("hint-routes"));
    Reply::error(StatusCode::NOT_FOUND, "not_found", &error)
}

async fn wrong_method(method: Method, uri: Uri) -> Reply {
    let why = message!("wrong-method", method = method.as_str(), path = uri.path());
    Reply::refused(StatusCode::METHOD_NOT_ALLOWED, "method_not_allowed", why)
}
