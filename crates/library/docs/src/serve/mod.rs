//! The site from memory, with its API. No request names a file on disk, so none can reach outside the site.

mod watch;

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Json, Redirect, Response};
use axum::routing::get;
use core_http::Server;
use core_i18n::Diagnostic;
use core_kernel::Cancellation;
use serde_json::{Value, json};
use tokio::sync::watch::{Receiver, channel};

use crate::address::{decode, encode, ending, join, media_type};
use crate::theme::{FOLDER, Theme};
use crate::{Files, Index, Site};

const RELOAD: &str = include_str!("reload.js");
/// Proxies and browsers give up on a request that is silent for much longer.
const LONGEST_WAIT: Duration = Duration::from_secs(25);

/// One state of the site.
struct Edition {
    site: Arc<Site>,
    files: Files,
    index: Index,
    /// Differs from that of any other edition, even of an earlier run.
    stamp: String,
}

type Latest = State<Receiver<Arc<Edition>>>;
type Parameters = Query<std::collections::HashMap<String, String>>;

impl Edition {
    fn of(mut site: Site) -> Result<Arc<Self>, Diagnostic> {
        site.collection.settings.base_url = None;
        let (index, site) = (Index::of(&site), Arc::new(site));
        let stamp = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros().to_string();
        Ok(Arc::new(Self { files: Theme::files_with(&site, &index)?, site, index, stamp }))
    }
}

/// Until it is cancelled. `read` is asked again whenever a source changes, and `report` hears how that went; after a
/// failure the last good site stays.
pub fn serve(
    server: Server,
    site: Site,
    read: &(dyn Fn() -> Result<Site, Diagnostic> + Sync),
    report: &(dyn Fn(Result<&Site, Diagnostic>) + Sync),
    cancellation: &Cancellation,
) -> Result<(), Diagnostic> {
    let first = Edition::of(site)?;
    let mut watcher = watch::Sources::new(&first.site)?;
    report(Ok(&first.site));
    let (publish, latest) = channel(first);
    let router = Router::new()
        .route("/api/topics", get(topics))
        .route("/api/topics/{*id}", get(topic))
        .route("/api/search", get(search))
        .route(&format!("/{FOLDER}/reload.js"), get(([(header::CONTENT_TYPE, "text/javascript")], RELOAD)))
        .route(&format!("/{FOLDER}/change"), get(change))
        .fallback(get(file))
        .with_state(latest);
    let has_ended = Cancellation::new();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            while watcher.wait(&has_ended) {
                match read().and_then(Edition::of).and_then(|edition| watcher.follow(&edition.site).map(|()| edition)) {
                    Ok(edition) => {
                        publish.send_replace(edition.clone());
                        report(Ok(&edition.site));
                    }
                    Err(error) => report(Err(error)),
                }
            }
        });
        let served = server.run(router, cancellation);
        has_ended.cancel();
        served
    })
}

fn refusal(status: StatusCode, message: &str) -> Response {
    (status, Json(json!({"error": {"message": message}}))).into_response()
}

async fn topics(State(latest): Latest) -> Json<Value> {
    let edition = latest.borrow().clone();
    Json(json!({"topics": edition.site.topics().map(|topic| topic.summary_json()).collect::<Value>()}))
}

async fn topic(State(latest): Latest, Path(id): Path<String>) -> Response {
    let edition = latest.borrow().clone();
    let found = edition.site.topic(&id).or_else(|| edition.site.topic(&join(id.trim_end_matches('/'), "index")));
    found.map_or_else(
        || refusal(StatusCode::NOT_FOUND, "there is no such topic"),
        |topic| Json(topic.json()).into_response(),
    )
}

async fn search(State(latest): Latest, Query(parameters): Parameters) -> Response {
    let edition = latest.borrow().clone();
    match (parameters.get("q"), parameters.get("limit").map_or(Ok(20), |limit| limit.parse())) {
        (None, _) => refusal(StatusCode::BAD_REQUEST, "the parameter q is missing"),
        (_, Err(_)) => refusal(StatusCode::BAD_REQUEST, "limit must be a whole number"),
        (Some(query), Ok(limit)) => {
            let hits = edition.index.search(&edition.site, query, limit);
            Json(json!({"results": hits.iter().map(|hit| hit.json()).collect::<Value>()})).into_response()
        }
    }
}

/// Answers with the latest stamp, once that is not the one that the page has.
async fn change(State(mut latest): Latest, Query(parameters): Parameters) -> String {
    let is_newer = latest.wait_for(|edition| Some(&edition.stamp) != parameters.get("since"));
    drop(tokio::time::timeout(LONGEST_WAIT, is_newer).await);
    latest.borrow().stamp.clone()
}

async fn file(State(latest): Latest, uri: Uri) -> Response {
    let (edition, path) = (latest.borrow().clone(), decode(uri.path()));
    let place = path.strip_prefix('/').unwrap_or(&path);
    let place = if path.ends_with('/') { format!("{place}index.html") } else { place.to_owned() };
    let files = &edition.files.0;
    let (status, place) = match [format!("{place}/index.html"), format!("{place}.html")]
        .iter()
        .find(|place| files.contains_key(*place))
    {
        _ if files.contains_key(&place) => (StatusCode::OK, place.as_str()),
        Some(meant) => return Redirect::temporary(&format!("/{}", encode(meant))).into_response(),
        None => (StatusCode::NOT_FOUND, "404.html"),
    };
    let Some(Ok(mut bytes)) = files.get(place).map(|content| content.bytes().map(std::borrow::Cow::into_owned)) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let kind = match ending(place).as_str() {
        "html" => {
            bytes.extend(
                format!("<script src=\"/{FOLDER}/reload.js\" data-since=\"{}\"></script>\n", edition.stamp).bytes(),
            );
            "text/html; charset=utf-8"
        }
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "xml" => "application/xml",
        _ => media_type(place).unwrap_or("application/octet-stream"),
    };
    (status, [(header::CONTENT_TYPE, kind), (header::CACHE_CONTROL, "no-store")], bytes).into_response()
}
