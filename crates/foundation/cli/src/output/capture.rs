//! What a command would have printed under `--json`, kept as data.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use core_i18n::Diagnostic;
use serde::Serialize;
use serde_json::Value;

use super::diagnostic_json;

const MOST_WARNINGS: usize = 100;

pub(crate) type Listener = Arc<dyn Fn(&Value) + Send + Sync>;

pub(crate) struct Capture {
    kept: Mutex<Kept>,
    on_line: Option<Listener>,
}

#[derive(Default)]
struct Kept {
    document: Option<Value>,
    parts: String,
    warnings: Vec<Value>,
}

impl Capture {
    /// `on_line` gets each document of an endless series, none of which is kept.
    pub(crate) fn new(on_line: Option<Listener>) -> Self {
        Self { kept: Mutex::default(), on_line }
    }

    /// The document, if a whole one was written, and the warnings.
    pub(crate) fn take(&self) -> (Option<Value>, Vec<Value>) {
        let Kept { document, parts, warnings } = std::mem::take(&mut *self.kept());
        (document.or_else(|| serde_json::from_str(&parts).ok()), warnings)
    }

    pub(super) fn document(&self, document: &impl Serialize) {
        self.kept().document = serde_json::to_value(document).ok();
    }

    pub(super) fn part(&self, text: &str) {
        self.kept().parts.push_str(text);
    }

    pub(super) fn line(&self, document: &Value) {
        self.on_line.iter().for_each(|listen| listen(document));
    }

    pub(super) fn warning(&self, warning: &Diagnostic) {
        let warnings = &mut self.kept().warnings;
        if warnings.len() < MOST_WARNINGS {
            warnings.push(diagnostic_json(warning));
        }
    }

    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
