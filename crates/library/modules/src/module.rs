use core_i18n::message;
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

pub struct Module {
    name: &'static str,
    collection: &'static str,
    groups: &'static [&'static [Parameter]],
    exclusive: &'static [&'static [&'static str]],
    is_free_form: bool,
    has_check_mode: bool,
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
        Self { name, collection, groups, exclusive: &[], is_free_form: false, has_check_mode: true, work }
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

    /// In alphabetical order, without aliases.
    pub fn parameters(&self) -> Vec<&'static str> {
        let supported = self.declared().filter(|known| known.kind != Kind::Unsupported);
        let mut names: Vec<_> = supported.map(|known| known.name).filter(|name| !name.starts_with('_')).collect();
        names.sort_unstable();
        names
    }

    /// Ansible's result. A task that fails has one too, with `failed` and `msg`; an error is about the connection.
    pub fn run(&self, invocation: Invocation<'_>) -> Result<Fields, core_ssh::Error> {
        let mut task = Task::new(invocation);
        let result = match self.attempt(&mut task) {
            Ok(result) | Err(Stop::Failed(result)) => result,
            Err(Stop::Beyond(reason)) => fields(json!({"failed": true, "msg": reason.to_string()})),
            Err(Stop::Connection(error)) => return Err(error),
        };
        tracing::debug!(module = self.name, host = task.host, round_trips = task.round_trips);
        Ok(outcome::complete(result, task.warnings))
    }

    pub(crate) fn attempt(&self, task: &mut Task<'_>) -> Outcome {
        let mut arguments = Arguments::check(self, task.given, &mut task.warnings)?;
        if task.is_check && !self.has_check_mode {
            let reason = message!("no-check-mode", module = self.name).to_string();
            return Ok(fields(json!({"skipped": true, "msg": reason})));
        }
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
