//! What a task can name.

use std::sync::Arc;

use core_modules::{Foreign, Module};
use core_template::Value;

use crate::Runner;

#[derive(Clone)]
pub(crate) enum Action {
    Module(&'static Module),
    Foreign(Arc<Foreign>),
    Own(Own),
    /// Its name is a template. With the arguments as they are written.
    Templated(Value),
    Unknown,
}

/// Those that need no host.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Own {
    AddHost,
    Assert,
    Debug,
    Fail,
    GroupBy,
    ImportRole,
    ImportTasks,
    IncludeRole,
    IncludeTasks,
    IncludeVars,
    Meta,
    Pause,
    SetFact,
    ValidateArgumentSpec,
}

const ROLE: &str =
    "name role tasks_from vars_from defaults_from handlers_from allow_duplicates public rolespec_validate";

/// Each with its parameters; `*` is any name.
const OWN: [(Own, &str, &[&str]); 14] = [
    (Own::AddHost, "add_host", &["name host hostname groups group groupname *"]),
    (Own::Assert, "assert", &["that fail_msg msg success_msg quiet"]),
    (Own::Debug, "debug", &["msg var verbosity"]),
    (Own::Fail, "fail", &["msg"]),
    (Own::GroupBy, "group_by", &["key parents"]),
    (Own::ImportRole, "import_role", &[ROLE]),
    (Own::ImportTasks, "import_tasks", &["_raw_params file"]),
    (Own::IncludeRole, "include_role", &[ROLE, "apply"]),
    (Own::IncludeTasks, "include_tasks", &["_raw_params file apply"]),
    (
        Own::IncludeVars,
        "include_vars",
        &[
            "_raw_params file dir name depth files_matching ignore_files extensions ignore_unknown_extensions hash_behaviour",
        ],
    ),
    (Own::Meta, "meta", &["_raw_params"]),
    (Own::Pause, "pause", &["minutes seconds prompt echo"]),
    (Own::SetFact, "set_fact", &["cacheable *"]),
    (Own::ValidateArgumentSpec, "validate_argument_spec", &["argument_spec provided_arguments validate_args_context"]),
];

pub(crate) fn short_name(spelling: &str) -> &str {
    spelling.strip_prefix("ansible.builtin.").or(spelling.strip_prefix("ansible.legacy.")).unwrap_or(spelling)
}

/// Every module's name and parameters, in order.
pub fn modules() -> Vec<(&'static str, Vec<&'static str>)> {
    let all = OWN
        .iter()
        .map(|(own, name, _)| (*name, Action::Own(*own)))
        .chain(core_modules::all().map(|module| (module.name(), Action::Module(module))));
    let mut all: Vec<_> = all.map(|(name, action)| (name, action.parameters())).collect();
    all.iter_mut().for_each(|(_, parameters)| parameters.retain(|name| !name.starts_with(['_', '*'])));
    all.sort();
    all
}

impl Action {
    /// Among those that core has itself.
    pub(crate) fn find(spelling: &str) -> Option<Self> {
        let name = short_name(spelling);
        let own = OWN.iter().find(|(_, known, _)| *known == name).map(|(own, ..)| Self::Own(*own));
        own.or_else(|| core_modules::find(name).map(Self::Module))
    }

    pub(crate) fn is(&self, own: Own) -> bool {
        matches!(self, Self::Own(known) if *known == own)
    }

    pub(crate) fn is_native(&self, name: &str) -> bool {
        matches!(self, Self::Module(module) if module.name() == name)
    }

    pub(crate) fn is_include(&self) -> bool {
        self.is(Own::IncludeTasks) || self.is(Own::IncludeRole)
    }

    pub(crate) fn is_free_form(&self) -> bool {
        matches!(self, Self::Module(module) if module.is_free_form())
    }

    pub(crate) fn runner(&self) -> Runner {
        match self {
            Self::Foreign(module) if module.needs_python() => Runner::Python,
            Self::Foreign(_) => Runner::Program,
            _ => Runner::Native,
        }
    }

    /// With its collection, if it has one.
    pub(crate) fn full_name(&self) -> Option<String> {
        match self {
            Self::Module(module) => Some(format!("{}.{}", module.collection(), module.name())),
            Self::Foreign(module) => Some(module.name().to_owned()),
            _ => None,
        }
    }

    pub(crate) fn parameters(&self) -> Vec<&'static str> {
        match self {
            Self::Module(module) => module.parameters(),
            Self::Own(own) => OWN[*own as usize].2.iter().flat_map(|names| names.split(' ')).collect(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn accepts(&self, parameter: &str) -> bool {
        match self {
            Self::Module(module) if parameter == "_raw_params" => module.is_free_form(),
            Self::Module(module) => module.accepts(parameter) || module.defers(parameter),
            Self::Foreign(_) => parameter != "_raw_params" && !parameter.starts_with("_ansible"),
            Self::Own(_) => self
                .parameters()
                .iter()
                .any(|known| *known == parameter || (*known == "*" && parameter != "_raw_params")),
            Self::Templated(_) | Self::Unknown => true,
        }
    }
}
