use core_i18n::Diagnostic;
use serde_json::{Map, Value, json};

use super::Page;
use crate::diagnostic_json;

/// What a command that ran to its end had to say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Its `--json` document.
    pub data: Value,
    /// 1 if something failed or was found.
    pub exit_code: u8,
    /// What it would have said on stderr.
    pub warnings: Vec<Value>,
    pub page: Option<Page>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// The parameters are wrong in themselves.
    InvalidRequest,
    ReadOnly,
    OutsideWorkspace,
    NotFound,
    Busy,
    /// The command's exit code 2.
    InvalidInput,
    Failed,
    Cancelled,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Self::InvalidRequest => "invalid_request",
            Self::ReadOnly => "read_only",
            Self::OutsideWorkspace => "outside_workspace",
            Self::NotFound => "not_found",
            Self::Busy => "busy",
            Self::InvalidInput => "invalid_input",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }
}

/// Why there is no [`Answer`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refusal {
    pub code: Code,
    pub diagnostic: Diagnostic,
    /// What the command had reported by then.
    pub partial: Option<Box<Value>>,
}

impl Refusal {
    pub fn new(code: Code, diagnostic: Diagnostic) -> Self {
        Self { code, diagnostic, partial: None }
    }

    /// `{"code", "message", "details"}`.
    pub fn json(&self) -> Value {
        let mut error = Self::json_of(self.code.name(), &self.diagnostic);
        if let Some(partial) = &self.partial {
            error["details"]["result"] = (**partial).clone();
        }
        error
    }

    /// The same shape, for a protocol's own errors.
    pub fn json_of(code: &str, diagnostic: &Diagnostic) -> Value {
        let mut details = diagnostic_json(diagnostic);
        let message = details.as_object_mut().and_then(|parts: &mut Map<_, _>| parts.shift_remove("message"));
        json!({ "code": code, "message": message, "details": details })
    }
}
