//! A request's path, query and body, as one object.

use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::extract::{FromRequestParts, RawPathParams, Request};
use axum::http::StatusCode;
use core_command_line::operations::Offer;
use core_i18n::{Diagnostic, Message, message};
use serde_json::{Map, Value};

use crate::envelope::Reply;

const LARGEST_BODY: usize = 1024 * 1024;

pub(crate) type Arguments = Map<String, Value>;

pub(crate) async fn gather(offer: &Offer, request: Request, patience: Duration) -> Result<Arguments, Reply> {
    let (mut head, body) = request.into_parts();
    let mut arguments = body_of(body, patience).await?;
    let in_path = RawPathParams::from_request_parts(&mut head, &()).await.map_err(|_| not_text())?;
    let in_path = in_path.iter().map(|(name, text)| (name.to_owned(), vec![text.to_owned()]));
    for (name, texts) in in_path.chain(query(head.uri.query())?) {
        let parameter = offer.parameters().iter().find(|parameter| parameter.name == name);
        let value = parameter.map_or(Value::Null, |parameter| parameter.read(texts));
        if arguments.insert(name.clone(), value).is_some() {
            return Err(Reply::invalid(Diagnostic::input(message!("given-twice", name = name))));
        }
    }
    Ok(arguments)
}

/// Each name, with all its values.
pub(crate) fn query(query: Option<&str>) -> Result<Vec<(String, Vec<String>)>, Reply> {
    let (query, mut all) = (query.unwrap_or_default(), std::collections::BTreeMap::<_, Vec<_>>::new());
    percent_encoding::percent_decode_str(query).decode_utf8().map_err(|_| not_text())?;
    for (name, text) in url::form_urlencoded::parse(query.as_bytes()).into_owned() {
        all.entry(name).or_default().push(text);
    }
    Ok(all.into_iter().collect())
}

pub(crate) fn not_text() -> Reply {
    Reply::invalid(Diagnostic::input(message!("not-text")))
}

/// No body is an empty object. The content type is not asked for: a form on another site has no token.
pub(crate) async fn body_of(body: Body, patience: Duration) -> Result<Arguments, Reply> {
    let too_large = || Reply::refused(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message!("body-too-large"));
    if body.is_end_stream() {
        return Ok(Arguments::new());
    }
    if body.size_hint().lower() > LARGEST_BODY as u64 {
        return Err(too_large());
    }
    let read = tokio::time::timeout(patience, axum::body::to_bytes(body, LARGEST_BODY)).await;
    let read = read.map_err(|_| Reply::refused(StatusCode::REQUEST_TIMEOUT, "too_slow", message!("body-too-slow")))?;
    let unsound = |cause: String| {
        Reply::invalid(Diagnostic::input(message!("body-unsound")).with_cause(Message::verbatim(cause)))
    };
    let bytes = read.map_err(|error| match error.into_inner() {
        cause if cause.is::<http_body_util::LengthLimitError>() => too_large(),
        cause => unsound(cause.to_string()),
    })?;
    match bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii() {
        [] => Ok(Arguments::new()),
        text => serde_json::from_slice(text).map_err(|error| unsound(error.to_string())),
    }
}
