//! The dashboard and the API's viewer. They hold no data, so they need no token.

use std::io::{Cursor, Read};
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::http::header;
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use utoipa_swagger_ui_vendored::SWAGGER_UI_VENDORED;

use crate::App;
use crate::operations::{crashed, in_thread};

/// Even if a name were taken for markup, it could run nothing and send nothing elsewhere.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

macro_rules! files {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../pages/", $name)))),+] };
}

pub(crate) fn router() -> Router<Arc<App>> {
    let files = files!(
        "index.html",
        "dashboard/api.js",
        "dashboard/checks.js",
        "dashboard/daemons.js",
        "dashboard/elements.js",
        "dashboard/graph.js",
        "dashboard/icon.svg",
        "dashboard/logs.js",
        "dashboard/main.js",
        "dashboard/repositories.js",
        "dashboard/style.css",
        "dashboard/texts.js",
        "swagger/index.html",
        "swagger/start.js"
    );
    let mut router = Router::new().route("/swagger", get(async || Redirect::permanent("/swagger/")));
    for (name, text) in files {
        router = router
            .route(&format!("/{}", name.trim_end_matches("index.html")), get(async move || page(name, text.into())));
    }
    for (name, packed) in
        [("ui.js", "/dist/swagger-ui-bundle.js"), ("ui.css", "/dist/swagger-ui.css"), ("licence.txt", "/LICENSE")]
    {
        let handler = async move || {
            in_thread(move || unpack(packed)).await?.map(|bytes| page(name, bytes.into())).ok_or_else(crashed)
        };
        router = router.route(&format!("/swagger/{name}"), get(handler));
    }
    router
}

/// From Swagger UI's own archive, each time, since it is large and seldom wanted.
fn unpack(path: &str) -> Option<Vec<u8>> {
    let (mut archive, mut bytes) = (zip::ZipArchive::new(Cursor::new(SWAGGER_UI_VENDORED)).ok()?, Vec::new());
    let top = archive.by_index(0).ok()?.enclosed_name()?.iter().next()?.to_str()?.to_owned();
    archive.by_name(&(top + path)).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

fn page(name: &str, content: Bytes) -> Response {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::CACHE_CONTROL, "no-cache"),
        (header::REFERRER_POLICY, "no-referrer"),
    ];
    (headers, content).into_response()
}
