//! The one renderer of errors, warnings and hints.

use std::sync::atomic::Ordering;

use core_i18n::{Diagnostic, Location, Message, message};
use serde_json::{Value, json};

use super::wrap::Wrapper;
use super::{Line, Output, Tone};

/// A diagnostic as JSON shows it: in English, with `null` for the parts it lacks.
pub fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let position = diagnostic.location().and_then(|location| location.position);
    json!({
        "message": diagnostic.message().to_string(),
        "file": diagnostic.location().map(|location| location.file.to_string_lossy()),
        "line": position.map(|position| position.line),
        "column": position.map(|position| position.column),
        "cause": diagnostic.cause().map(Message::to_string),
        "hint": diagnostic.hint().map(Message::to_string),
    })
}

impl Output {
    /// A failure that does not end the command. Shown even under `-q`.
    pub fn error(&self, error: &Diagnostic) {
        self.0.capture.iter().for_each(|capture| capture.warning(error));
        self.write_aside(&self.diagnostic(Tone::Bad, &message!("label-error"), error));
    }

    pub fn warn(&self, warning: &Diagnostic) {
        self.0.capture.iter().for_each(|capture| capture.warning(warning));
        if !self.0.preferences.quiet {
            self.write_aside(&self.diagnostic(Tone::Warning, &message!("label-warning"), warning));
        }
    }

    /// What to do next.
    pub fn hint(&self, hint: &Message) {
        if !self.0.preferences.quiet {
            self.write_aside(&self.labelled(Tone::Accent, &message!("label-hint"), &self.text(hint)));
        }
    }

    /// The error that ended the command. A caller who asked for JSON still gets one document.
    pub fn fail(&self, error: &Diagnostic) {
        self.error(error);
        if self.wants_json() && !self.0.wrote_json.load(Ordering::Relaxed) {
            self.json(&json!({ "error": diagnostic_json(error) }));
        }
    }

    fn diagnostic(&self, tone: Tone, label: &Message, diagnostic: &Diagnostic) -> String {
        let location = diagnostic.location().map(|location| {
            format!("{}: ", Location { file: self.path(&location.file).into(), position: location.position })
        });
        let mut text = self.labelled(tone, label, &(location.unwrap_or_default() + &self.text(diagnostic.message())));
        if let Some(cause) = diagnostic.cause() {
            text += &self.labelled(Tone::Strong, &message!("label-cause"), &self.text(cause));
        }
        if let Some(hint) = diagnostic.hint() {
            text += &self.labelled(Tone::Accent, &message!("label-hint"), &self.text(hint));
        }
        text
    }

    fn labelled(&self, tone: Tone, label: &Message, text: &str) -> String {
        let label = Line::new(tone, self.text(label) + ":").then(Tone::Plain, " ");
        let mut wrapper = Wrapper::new(self.0.stderr.width, label.width());
        label.render(self.0.stderr.colour) + &wrapper.push(text) + &wrapper.finish()
    }
}
