use core_git::{GitError, Obstacle};
use core_i18n::{Diagnostic, Explain, Fault, Message, message};
use core_process::{Captured, ProcessError, Skip};
use serde_json::{Map, Value};

/// `Err` ends the repository's part early, for a good reason or a bad one.
pub(crate) type Step<T> = Result<T, Verdict>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Done,
    Planned,
    Unchanged,
    /// The command does not apply here.
    Skipped,
    /// It applies, but was held back to keep work safe. That is no success.
    Blocked,
    Failed,
}

/// How a command ended for one repository.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(super) state: State,
    pub(super) reason: Option<&'static str>,
    pub(super) account: Diagnostic,
    pub(super) fields: Box<Map<String, Value>>,
    pub(super) wants_a_person: bool,
    output: Option<Box<Captured>>,
}

impl Verdict {
    fn new(state: State, reason: Option<&'static str>, account: Diagnostic) -> Self {
        Self { state, reason, account, fields: Box::default(), wants_a_person: false, output: None }
    }

    pub(crate) fn done(what: Message) -> Self {
        Self::new(State::Done, None, Diagnostic::failed(what))
    }

    pub(crate) fn unchanged(why: Message) -> Self {
        Self::new(State::Unchanged, None, Diagnostic::failed(why))
    }

    pub(crate) fn skipped(reason: &'static str, why: Message) -> Self {
        Self::new(State::Skipped, Some(reason), Diagnostic::failed(why))
    }

    pub(crate) fn blocked(reason: &'static str, why: Message, hint: impl Into<Option<Message>>) -> Self {
        Self::new(State::Blocked, Some(reason), Diagnostic::failed(why).with_hint(hint))
    }

    pub(crate) fn not_cloned() -> Self {
        Self::skipped("missing", message!("state-missing"))
    }

    pub(crate) fn no_remote() -> Self {
        Self::skipped("no_remote", message!("state-no-remote"))
    }

    pub(super) fn into_planned(self) -> Self {
        Self { state: State::Planned, ..self }
    }

    /// Adds the keys of a JSON object to this repository's row.
    pub(crate) fn with(mut self, fields: Value) -> Self {
        if let Value::Object(fields) = fields {
            self.fields.extend(fields);
        }
        self
    }

    /// A failure that came after something else had been done, and must not hide that.
    pub(crate) fn after(self, done: Message) -> Self {
        Self { account: self.account.reworded(|what| message!("done-but", done = done, what = what)), ..self }
    }

    /// What a program printed, carried until it is this repository's turn to be shown.
    pub(crate) fn with_output(self, output: Captured) -> Self {
        Self { output: Some(Box::new(output)), ..self }
    }

    pub(crate) fn take_output(&mut self) -> Option<Box<Captured>> {
        self.output.take()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.state == State::Done
    }

    pub(crate) fn is_ok(&self) -> bool {
        !self.is_problem() && self.reason != Some("interrupted")
    }

    pub(super) fn is_problem(&self) -> bool {
        matches!(self.state, State::Blocked | State::Failed)
    }

    pub(crate) fn is_unchanged(&self) -> bool {
        self.state == State::Unchanged
    }

    fn interrupted() -> Self {
        Self::new(State::Skipped, Some("interrupted"), Diagnostic::interrupted())
    }
}

impl From<Diagnostic> for Verdict {
    fn from(error: Diagnostic) -> Self {
        if error.fault() == Fault::Interrupted { Self::interrupted() } else { Self::new(State::Failed, None, error) }
    }
}

impl From<Obstacle> for Verdict {
    fn from(obstacle: Obstacle) -> Self {
        Self::new(State::Blocked, Some(obstacle.code()), obstacle.explain())
    }
}

impl From<GitError> for Verdict {
    fn from(error: GitError) -> Self {
        match error {
            GitError::Blocked(obstacle) => obstacle.into(),
            other => Self { wants_a_person: other.wants_a_person(), ..other.explain().into() },
        }
    }
}

impl From<ProcessError> for Verdict {
    fn from(error: ProcessError) -> Self {
        error.explain().into()
    }
}

impl From<Skip> for Verdict {
    fn from(skip: Skip) -> Self {
        match skip {
            Skip::Dependency(name) => {
                Self::blocked("dependency_failed", message!("skip-dependency", name = name), None)
            }
            Skip::FailFast(_) => Self::skipped("fail_fast", message!("skip-fail-fast")),
            _ => Self::interrupted(),
        }
    }
}
