//! One run of a command, with a kernel of its own.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use clap::ArgMatches;
use core_i18n::{Diagnostic, Fault, Message, message};
use core_io::Places;
use core_kernel::{Bundle, Cancellation, Progress, Query, Task};
use serde_json::{Value, json};

use super::gateway::Lane;
use super::paging::Paging;
use super::{Answer, Code, Offer, Refusal, Retained};
use crate::command::load_config;
use crate::output::{Capture, Listener};
use crate::{Context, Outcome, Output};

/// Linting advances ten thousand times a second, and nobody wants to hear of each.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// Ready for [`super::Gateway::run`], or to be performed in the background.
pub struct Call {
    pub(super) offer: Arc<Offer>,
    pub(super) matches: ArgMatches,
    pub(super) places: Places,
    pub(super) version: &'static str,
    pub(super) cancellation: Cancellation,
    pub(super) retained: Retained,
    pub(super) paging: Option<Paging>,
    pub(super) lane: Mutex<Option<Lane>>,
    pub(super) on_progress: Option<Listener>,
    pub(super) on_document: Option<Listener>,
}

impl Query for Call {
    type Answer = Result<Answer, Refusal>;
}

impl Task for Call {
    type Outcome = Result<Answer, Refusal>;
}

/// The config is read when it is wanted, so that a change to it holds from the next call.
pub(super) fn bundle_in(places: &Places) -> Bundle {
    let mut bundle = Bundle::default();
    bundle.instance("places", places.clone());
    bundle.service("config", |needs| load_config(&*needs.get::<Places>()?)).needs::<Places>();
    bundle
}

impl Call {
    pub fn offer(&self) -> &Offer {
        &self.offer
    }

    /// It gets `{"state", "label", "done", "total", "item"}`.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(&Value) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(listener)), ..self }
    }

    /// For a stream. The command waits for the listener.
    #[must_use]
    pub fn on_document(self, listener: impl Fn(&Value) + Send + Sync + 'static) -> Self {
        Self { on_document: Some(Arc::new(listener)), ..self }
    }

    pub(super) fn execute(&self) -> Result<Answer, Refusal> {
        tracing::debug!(operation = self.offer.name(), "running");
        // Whoever hears of the end must find the lane free.
        let _lane = self.lane.lock().unwrap_or_else(PoisonError::into_inner).take();
        let capture = Arc::new(Capture::new(self.on_document.clone()));
        let outcome = self.run_command(Output::captured(capture.clone(), self.places.clone()));
        let (document, warnings) = capture.take();
        let exit_code = match outcome {
            Ok(Outcome::Success) => 0,
            Ok(Outcome::Failure) if self.offer.operation.fails_if_absent => {
                return Err(Refusal::new(Code::NotFound, Diagnostic::failed(message!("nothing-there"))));
            }
            Ok(Outcome::Failure) => 1,
            Ok(Outcome::Code(code)) => code,
            Err(diagnostic) => {
                let code = match diagnostic.fault() {
                    Fault::Input => Code::InvalidInput,
                    Fault::Interrupted => Code::Cancelled,
                    _ => Code::Failed,
                };
                return Err(Refusal { code, diagnostic, partial: document.map(Box::new) });
            }
        };
        let mut data = document.unwrap_or_default();
        let page = self.paging.as_ref().and_then(|paging| paging.cut(&mut data));
        Ok(Answer { data, exit_code, warnings, page })
    }

    fn run_command(&self, output: Output) -> Result<Outcome, Diagnostic> {
        let registration = self.offer.registration;
        let command = (registration.parse)(&self.matches)
            .map_err(|error| Diagnostic::input(Message::verbatim(error.to_string())))?;
        let mut bundle = bundle_in(&self.places);
        bundle.instance("retained", self.retained.clone());
        self.on_progress.iter().for_each(|listener| relay_progress(&mut bundle, listener.clone()));
        (registration.contribute)(&mut bundle);
        command.permit(&mut bundle);
        let kernel = bundle.assemble_within(&self.cancellation)?;
        let context = Context { kernel, output, places: self.places.clone(), version: self.version };
        let result = context.run(&*command);
        let was_cancelled = self.cancellation.is_cancelled();
        context.kernel.stop().iter().for_each(|error| context.output.error(error));
        if was_cancelled { Err(Diagnostic::interrupted()) } else { result }
    }
}

fn relay_progress(bundle: &mut Bundle, listener: Listener) {
    let state = Mutex::new((String::new(), 0_usize, 0, Instant::now()));
    bundle.on_action(move |_, event: &Progress| {
        let (label, done, total, told) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        let (state, item) = match event {
            Progress::Started { label: new, total: count } => {
                (*label, *done, *total) = (new.to_string(), 0, *count);
                ("started", None)
            }
            Progress::Advanced { item } => {
                *done += 1;
                ("advanced", Some(item))
            }
            Progress::Finished => ("finished", None),
            _ => return Ok(()),
        };
        if item.is_none() || told.elapsed() >= PROGRESS_INTERVAL {
            *told = Instant::now();
            listener(&json!({ "state": state, "label": label, "done": done, "total": total, "item": item }));
        }
        Ok(())
    });
}
