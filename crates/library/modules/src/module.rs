use core_i18n::{Message, message};
use serde_json::json;

use crate::arguments::Arguments;
use crate::outcome::{self, Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Invocation, commands, expansion, files, network, packages, system};

/// By its short name, such as `copy`, or with its collection, such as `ansible.posix.sysctl`.
pub fn find(name: &str) -> Option<&'static Module> {
    let (collection, name) = name.rsplit_once('.').map_or((None, name), |(before, name)| (Some(before), name));
    all().find(|module| module.name == name && collection.is_none_or(|collection| collection == module.collection))
}

pub fn all() -> impl Iterator<Item = &'static Module> {
    [commands::MODULES, files::MODULES, network::MODULES, packages::MODULES, system::MODULES].into_iter().flatten()
}

pub enum Answer {
    /// Ansible's result. A task that fails has one too, with `failed` and `msg`.
    Done(Fields),
    /// Why it is for Ansible's own module to do. Nothing has been changed.
    Beyond(Message),
}

pub struct Module {
    name: &'static str,
    collection: &'static str,
    groups: &'static [&'static [Parameter]],
    exclusive: &'static [&'static [&'static str]],
    is_free_form: bool,
    has_check_mode: bool,
    looks_first: bool,
    detaches: bool,
    work: fn(&mut Task<'_>, &Arguments) -> Outcome,
}

impl Module {
    /// The parameters come in groups, so that modules can share some.
    pub(crate) const fn new(
        name: &'static str,
        groups: &'static [&'static [Parameter]],
        work: fn(&mut Task<'_>, &Arguments) -> Outcome,
    ) -> Self {
        let collection = "ansible.builtin";
        Self {
            name,
            collection,
            groups,
            exclusive: &[],
            is_free_form: false,
            has_check_mode: true,
            looks_first: false,
            detaches: false,
            work,
        }
    }

    pub(crate) const fn of_collection(self, collection: &'static str) -> Self {
        Self { collection, ..self }
    }

    /// At most one parameter of each set may be given.
    pub(crate) const fn exclusive(self, exclusive: &'static [&'static [&'static str]]) -> Self {
        Self { exclusive, ..self }
    }

    /// The module must also declare `_raw_params`.
    pub(crate) const fn free_form(self) -> Self {
        Self { is_free_form: true, ..self }
    }

    pub(crate) const fn skipped_in_check_mode(self) -> Self {
        Self { has_check_mode: false, ..self }
    }

    /// Its first call changes nothing, nor does anything before that, and every call goes through the [`Task`].
    /// The items of a loop can then make that call together.
    pub(crate) const fn looking_first(self) -> Self {
        Self { looks_first: true, ..self }
    }

    /// It starts the task's [`Job`](crate::Job) on the host.
    pub(crate) const fn detaching(self) -> Self {
        Self { detaches: true, ..self }
    }

    pub fn looks_first(&self) -> bool {
        self.looks_first
    }

    pub fn detaches(&self) -> bool {
        self.detaches
    }

    pub fn collection(&self) -> &'static str {
        self.collection
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whether it takes free text, as `_raw_params`.
    pub fn is_free_form(&self) -> bool {
        self.is_free_form
    }

    /// True for aliases too, and false for a parameter that Ansible documents and we do not act on.
    pub fn accepts(&self, parameter: &str) -> bool {
        self.declared().any(|known| known.kind != Kind::Unsupported && known.names().any(|name| name == parameter))
    }

    /// Whether the parameter is one that only Ansible's own module acts on.
    pub fn defers(&self, parameter: &str) -> bool {
        self.declared().any(|known| known.kind == Kind::Unsupported && known.names().any(|name| name == parameter))
    }

    /// In alphabetical order, without aliases.
    pub fn parameters(&self) -> Vec<&'static str> {
        let supported = self.declared().filter(|known| known.kind != Kind::Unsupported);
        let mut names: Vec<_> = supported.map(|known| known.name).filter(|name| !name.starts_with('_')).collect();
        names.sort_unstable();
        names
    }

    /// An error is about the connection.
    pub fn run(&self, invocation: Invocation<'_>) -> Result<Answer, core_ssh::Error> {
        let mut task = Task::new(invocation);
        let outcome = self.attempt(&mut task);
        tracing::debug!(module = self.name, host = task.host, round_trips = task.round_trips);
        match outcome {
            Err(Stop::Beyond(reason)) => Ok(Answer::Beyond(reason)),
            other => outcome::settle(other, task.warnings).map(Answer::Done),
        }
    }

    /// Goes as far as the first call, and only notes that in the invocation's forecast. False if it cannot.
    pub fn rehearse(&self, invocation: Invocation<'_>) -> bool {
        let mut task = Task::new(invocation);
        task.rehearsal = Some(false);
        self.looks_first && self.attempt(&mut task).is_err() && task.rehearsal == Some(true)
    }

    pub(crate) fn attempt(&self, task: &mut Task<'_>) -> Outcome {
        if let Some((name, _)) = task.given.iter().find(|(name, value)| self.defers(name) && !value.is_null()) {
            return Err(Stop::Beyond(message!("unsupported-parameter", module = self.name, name = name)));
        }
        let mut arguments = Arguments::check(self, task.given, &mut task.warnings)?;
        if task.is_check && !self.has_check_mode {
            let reason = message!("no-check-mode", module = self.name).to_string();
            return Ok(fields(json!({"skipped": true, "msg": reason})));
        }
        files::attributes::require_no_labels(task, &arguments)?;
        expansion::expand_all(task, arguments.paths_mut(self))?;
        (self.work)(task, &arguments)
    }

    pub(crate) fn declared(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.groups.iter().copied().flatten()
    }

    pub(crate) fn exclusive_sets(&self) -> &'static [&'static [&'static str]] {
        self.exclusive
    }
}
