//! Has the items of a loop ask their first questions together, for as long as they turn out to change nothing.

use core_i18n::Diagnostic;
use core_modules::{Forecast, Invocation, Module};
use core_ssh::Connection;

use super::attempt;
use super::calling::Request;
use super::connecting::with_connection;
use crate::model::{Action, Task};
use crate::variables::View;

/// Bounds what is asked in vain when an item does make a change.
const AHEAD: usize = 32;
/// With these, time passes between the items or is counted for each, or they go to other hosts.
const HINDRANCES: [&str; 5] = ["async", "delegate_to", "retries", "timeout", "until"];

pub(super) struct Foresight {
    module: &'static Module,
    pub(super) forecast: Forecast,
    is_given_up: bool,
}

impl Foresight {
    pub(super) fn of(task: &Task, has_pause: bool) -> Option<Self> {
        let Action::Module(module) = task.action else { return None };
        let is_hindered =
            has_pause || task.frame.chain().any(|frame| HINDRANCES.iter().any(|key| frame.keywords.get(key).is_some()));
        (module.looks_first() && !is_hindered && task.problems.is_empty()).then(|| Self {
            module,
            forecast: Forecast::default(),
            is_given_up: false,
        })
    }

    /// Before each item. `views` are those of that item and of the ones after it.
    pub(super) fn look_ahead(&mut self, task: &Task, views: impl ExactSizeIterator<Item = View>) {
        let was_busy = self.forecast.take_calls() > 1;
        if was_busy || views.len() < 2 || self.is_given_up || self.forecast.has_missed() || self.forecast.has_answers()
        {
            return;
        }
        let mut last = None;
        for mut view in views.take(AHEAD) {
            view.is_rehearsal = true;
            if !self.rehearse(task, &view).unwrap_or(false) {
                self.is_given_up = true;
                break;
            }
            last = Some(view);
        }
        if let Some((view, settings)) = last.zip(self.forecast.settings().cloned()) {
            with_connection(&view, &settings, |connection| self.forecast.ask(connection));
        }
    }

    /// Whatever goes wrong here will do so again in earnest, and is reported then.
    fn rehearse(&mut self, task: &Task, view: &View) -> Result<bool, Diagnostic> {
        if view.unmet(view.gathered("when"))?.is_some() {
            return Ok(true);
        }
        let request = Request::new(&task.action, &attempt::arguments(task, view)?, view, None)?;
        let unopened = &mut Connection::new(request.route.settings.clone(), &view.world.files.cancellation);
        Ok(self.module.rehearse(Invocation { forecast: Some(&mut self.forecast), ..request.invocation(unopened) }))
    }
}
