//! The one shape of every answer.

use std::sync::Arc;
use std::time::Instant;

use axum::body::Body;
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use core_command_line::operations::{Answer, Code, Refusal};
use core_http::Foreign;
use core_i18n::{Diagnostic, Message};
use serde::Serialize;
use serde_json::{Value, json};

const REQUEST_ID: &str = "x-request-id";

/// What a route gives. [`Stamp::seal`] writes it out, since only that knows the request's id and time.
#[derive(Clone)]
pub(crate) struct Reply(StatusCode, Content);

#[derive(Clone)]
enum Content {
    /// Many requests may share one.
    Answer(Arc<Answer>),
    Data(Value),
    Error(Value),
}

impl Reply {
    pub(crate) fn data(data: Value) -> Self {
        Self(StatusCode::OK, Content::Data(data))
    }

    pub(crate) fn error(status: StatusCode, code: &str, error: &Diagnostic) -> Self {
        Self(status, Content::Error(Refusal::json_of(code, error)))
    }

    pub(crate) fn refused(status: StatusCode, code: &str, why: Message) -> Self {
        Self::error(status, code, &Diagnostic::input(why))
    }

    pub(crate) fn invalid(error: Diagnostic) -> Self {
        Self::of(Err(Refusal::new(Code::InvalidRequest, error)), false)
    }

    /// A change that cannot be made conflicts with how things stand. A reading that fails is our own fault.
    pub(crate) fn of(result: Result<Answer, Refusal>, is_change: bool) -> Self {
        let refusal = match result {
            Ok(answer) => return Self(StatusCode::OK, Content::Answer(answer.into())),
            Err(refusal) => refusal,
        };
        let status = match refusal.code {
            Code::InvalidRequest => StatusCode::BAD_REQUEST,
            Code::ReadOnly | Code::OutsideWorkspace => StatusCode::FORBIDDEN,
            Code::NotFound => StatusCode::NOT_FOUND,
            Code::InvalidInput => StatusCode::UNPROCESSABLE_ENTITY,
            Code::Cancelled => StatusCode::SERVICE_UNAVAILABLE,
            _ if is_change => StatusCode::CONFLICT,
            _ => StatusCode::INTERNAL_SERVER_ERROR,
        };
        Self(status, Content::Error(refusal.json()))
    }
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let mut response = self.0.into_response();
        response.extensions_mut().insert(self.1);
        response
    }
}

#[derive(Serialize)]
struct Success<'a> {
    success: bool,
    data: &'a Value,
    meta: Meta<'a>,
}

#[derive(Serialize)]
struct Meta<'a> {
    request_id: &'a str,
    duration: String,
    page: Option<u64>,
    per_page: Option<u64>,
    total: Option<u64>,
    exit_code: Option<u8>,
    warnings: &'a [Value],
}

/// A request's id, and when it came.
pub(crate) struct Stamp {
    id: HeaderValue,
    arrived: Instant,
}

impl Stamp {
    pub(crate) fn new(headers: &HeaderMap) -> Self {
        let is_plain = |id: &&HeaderValue| (1..=200).contains(&id.len()) && id.to_str().is_ok();
        let made = || HeaderValue::try_from(format!("{:032x}", fastrand::u128(..))).unwrap_or_else(|_| 0.into());
        Self { id: headers.get(REQUEST_ID).filter(is_plain).cloned().unwrap_or_else(made), arrived: Instant::now() }
    }

    pub(crate) fn seal(self, mut response: Response) -> Response {
        if let Some(content) = response.extensions_mut().remove::<Content>() {
            let body = match &content {
                Content::Answer(answer) => self.success(&answer.data, Some(answer)),
                Content::Data(data) => self.success(data, None),
                Content::Error(error) => json!({ "success": false, "error": error }).to_string(),
            };
            let headers = response.headers_mut();
            headers.insert(header::CONTENT_LENGTH, body.len().into());
            headers.insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json"));
            headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
            *response.body_mut() = Body::from(body);
        }
        response.headers_mut().insert(REQUEST_ID, self.id);
        response
    }

    fn success(&self, data: &Value, answer: Option<&Answer>) -> String {
        let page = answer.and_then(|answer| answer.page);
        let meta = Meta {
            request_id: self.id.to_str().unwrap_or_default(),
            duration: format!("{:.3}ms", self.arrived.elapsed().as_secs_f64() * 1000.0),
            page: page.map(|page| page.number),
            per_page: page.map(|page| page.size),
            total: page.map(|page| page.total),
            exit_code: answer.map(|answer| answer.exit_code),
            warnings: answer.map_or(&[], |answer| &answer.warnings),
        };
        serde_json::to_string(&Success { success: true, data, meta }).unwrap_or_default()
    }
}

pub(crate) fn foreign(foreign: Foreign, headers: &HeaderMap) -> Response {
    let (code, hint) = match foreign {
        Foreign::Host => ("foreign_host", core_i18n::message!("hint-host")),
        Foreign::Origin => ("foreign_origin", core_i18n::message!("hint-origin")),
    };
    Stamp::new(headers)
        .seal(Reply::error(StatusCode::FORBIDDEN, code, &foreign.explain().with_hint(hint)).into_response())
}
