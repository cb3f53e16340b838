//! One call of a module on a host, native or not.

use std::borrow::Cow;
use std::time::Instant;

use core_i18n::{Diagnostic, Message, message};
use core_modules::{Answer, Controller, Fields, Forecast, Invocation, Job, Module};
use core_ssh::{Connection, Error, Watcher};
use core_template::{Map, Value};

use super::connecting::{Route, with_connection};
use super::live::Lines;
use super::outcome::{Effect, Learning, Outcome, failure};
use super::{facts, jobs};
use crate::model::Action;
use crate::variables::View;
use crate::{Runner, map};

/// With every template filled in.
#[derive(Clone)]
pub(super) struct Request {
    pub(super) view: View,
    pub(super) action: Action,
    pub(super) route: Route,
    pub(super) deadline: Option<Instant>,
    arguments: Fields,
    pub(super) is_check: bool,
    wants_diff: bool,
    has_no_log: bool,
    is_secret: bool,
}

/// What goes with a request on one occasion.
#[derive(Default)]
pub(super) struct Occasion<'a> {
    pub(super) job: Option<&'a Job>,
    pub(super) forecast: Option<&'a mut Forecast>,
}

impl Request {
    pub(super) fn new(
        action: &Action,
        arguments: &Map,
        view: &View,
        deadline: Option<Instant>,
    ) -> Result<Self, Diagnostic> {
        let (options, route) = (&view.world.options, Route::of(view)?);
        let mut arguments: Fields =
            arguments.entries.iter().map(|(key, value)| (key.to_string(), value.to_json())).collect();
        if action.is_native("package") && arguments.get("use").is_none_or(|manager| manager == "auto") {
            arguments.extend(view.variable("ansible_package_use")?.map(|manager| ("use".to_owned(), manager.into())));
        }
        let (has_no_log, secrets) =
            (view.flag("no_log")?.unwrap_or(options.settings.no_log), &view.world.files.secrets);
        let has_secret = || arguments.values().any(|value| matches!(secrets.hide(&value.to_string()), Cow::Owned(_)));
        Ok(Self {
            is_check: view.flag("check_mode")?.unwrap_or(options.is_check),
            wants_diff: view.flag("diff")?.unwrap_or(options.settings.wants_diff),
            is_secret: has_no_log || !secrets.are_none() && has_secret(),
            view: view.clone(),
            action: action.clone(),
            route,
            deadline,
            arguments,
            has_no_log,
        })
    }

    pub(super) fn invocation<'a>(&'a self, connection: &'a mut Connection) -> Invocation<'a> {
        Invocation {
            arguments: &self.arguments,
            is_check: self.is_check,
            wants_diff: self.wants_diff,
            connection,
            escalation: self.route.escalation.as_ref(),
            environment: &self.route.environment,
            deadline: self.deadline,
            host: self.view.host.as_deref().unwrap_or_default(),
            controller: &self.view,
            watcher: None,
            is_secret: self.is_secret,
            job: None,
            forecast: None,
        }
    }

    pub(super) fn carry_out(
        &self,
        connection: &mut Connection,
        occasion: Occasion<'_>,
    ) -> (Result<Fields, Error>, Runner) {
        let lines = (self.view.world.options.is_live && !self.has_no_log).then(|| Lines::new(&self.view));
        let take = |bytes: &[u8], is_error| lines.iter().for_each(|lines| lines.take(bytes, is_error));
        let watcher = lines.is_some().then_some(&take as Watcher<'_>);
        let Occasion { job, forecast } = occasion;
        let module = match &self.action {
            Action::Module(module) => module,
            Action::Foreign(module) => {
                return (
                    module.run(self.invocation(connection), self.view.world.options.verbosity),
                    self.action.runner(),
                );
            }
            _ => return (Ok(Fields::new()), Runner::Native),
        };
        match module.run(Invocation { watcher, job, forecast, ..self.invocation(connection) }) {
            Ok(Answer::Beyond(reason)) => self.hand_over(module, reason, connection),
            Ok(Answer::Done(result)) => (Ok(result), Runner::Native),
            Err(error) => (Err(error), Runner::Native),
        }
    }

    /// To Ansible's own module. For `package` that is the one for the host's manager.
    fn hand_over(
        &self,
        module: &Module,
        reason: Message,
        connection: &mut Connection,
    ) -> (Result<Fields, Error>, Runner) {
        let mut request = self.clone();
        let chosen = request.arguments.remove("use").and_then(|name| Some(name.as_str()?.to_owned()));
        let manager = || chosen.filter(|name| name != "auto").or_else(|| self.view.variable("ansible_pkg_mgr").ok()?);
        let name = (module.name() == "package").then(manager).flatten();
        match self.view.world.original(module.collection(), name.as_deref().unwrap_or(module.name())) {
            Ok(action @ Action::Foreign(_)) => Self { action, ..request }.carry_out(connection, Occasion::default()),
            other => {
                let problem = other.err().into_iter().fold(Diagnostic::failed(reason), |problem, cause| {
                    problem.with_cause(Message::verbatim(explained(&cause)))
                });
                (Err(Error::Failed(problem)), Runner::Native)
            }
        }
    }
}

/// With its hint, which a result would otherwise lose.
pub(super) fn explained(problem: &Diagnostic) -> String {
    problem.hint().map_or(problem.to_string(), |hint| format!("{problem}; {hint}"))
}

pub(super) fn call(
    action: &Action,
    arguments: &Map,
    view: &View,
    deadline: Option<Instant>,
    forecast: Option<&mut Forecast>,
) -> Result<Outcome, Diagnostic> {
    let (request, job) = (Request::new(action, arguments, view, deadline)?, jobs::asked_for(view)?);
    let (answer, runner) = with_connection(view, &request.route.settings, |connection| match &job {
        Some(job) => jobs::run(&request, job, connection),
        None => request.carry_out(connection, Occasion { forecast, job: None }),
    });
    let mut result = result_of(answer, view)?;
    let learnt = facts::taken_from(&mut result, view).or_else(|| facts::of_new_python(&request, &result));
    let effects = learnt.map(|values| Effect::Learn { what: Learning::Facts, values, host: None });
    let mut given = arguments.clone();
    given.entries.shift_remove("content");
    let (effects, wants_diff) = (effects.into_iter().collect(), request.wants_diff);
    Ok(Outcome { result, effects, wants_diff, runner, arguments: Some(given), ..Outcome::default() })
}

pub(super) fn result_of(answer: Result<Fields, Error>, view: &View) -> Result<Map, Diagnostic> {
    Ok(match answer {
        Ok(fields) => fields.iter().map(|(key, value)| (key.as_str().into(), Value::from(value))).collect(),
        Err(Error::Unreachable(problem)) => map([("unreachable", true.into()), ("msg", problem.to_string().into())]),
        Err(Error::Failed(problem)) => failure(&problem),
        Err(Error::TimedOut) => timed_out(view)?,
        Err(_) => return Err(Diagnostic::interrupted()),
    })
}

pub(super) fn timed_out(view: &View) -> Result<Map, Diagnostic> {
    let seconds = view.number("timeout")?.unwrap_or_default() as usize;
    let mut result = failure(&Diagnostic::failed(message!("timed-out", seconds = seconds)));
    result.insert("timedout", map([("period", seconds.into())]));
    Ok(result)
}
