//! A playbook once it is read: plays, and their tasks with everything static put in place.

mod action;
mod arguments;
mod keywords;
mod listing;
mod pairs;
mod play;
mod roles;
mod tasks;

use std::path::PathBuf;
use std::sync::Arc;

pub use action::modules;
pub(crate) use action::{Action, Own, short_name};
use core_i18n::{Diagnostic, Location};
use core_template::{Map, Value};
pub(crate) use keywords::{unknown_parameters, unknown_plugins};
pub use listing::Listing;
pub(crate) use pairs::parse_pairs;
pub use play::Playbook;
pub(crate) use play::{Batch, Play, Script};
pub(crate) use roles::Role;
pub(crate) use tasks::Loader;

use crate::variables::View;
use crate::{Settings, items};

/// One level of what a task inherits: a play, a role, a file, a block, or the task itself.
#[derive(Default)]
pub(crate) struct Frame {
    pub(crate) parent: Option<Arc<Frame>>,
    pub(crate) keywords: Map,
    pub(crate) variables: Map,
    /// Of a role or an include. They win over facts that tasks set.
    pub(crate) parameters: Map,
    /// The one that begins at this level.
    pub(crate) role: Option<Arc<Role>>,
    /// Of the file that it is written in.
    pub(crate) folder: PathBuf,
}

#[derive(Clone)]
pub(crate) struct Task {
    pub(crate) name: Option<Value>,
    /// The action as it is written, perhaps with its collection.
    pub(crate) spelling: String,
    pub(crate) action: Action,
    pub(crate) arguments: Map,
    /// Templates that give more arguments, lowest first.
    pub(crate) more_arguments: Vec<Value>,
    /// The lookup of a `with_`, and its terms or the list.
    pub(crate) repetition: Option<(Option<String>, Value)>,
    pub(crate) frame: Arc<Frame>,
    pub(crate) location: Option<Location>,
    /// What core does not know in it. With any, it fails when it is reached.
    pub(crate) problems: Vec<Diagnostic>,
    pub(crate) is_handler: bool,
}

pub(crate) enum Step {
    Task(Arc<Task>),
    /// Its tasks, its rescue and what always follows.
    Block([Vec<Step>; 3]),
    Role(Arc<Role>, Vec<Step>),
}

impl Frame {
    /// From this one outwards.
    pub(crate) fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |frame| frame.parent.as_deref())
    }

    pub(crate) fn below(self: &Arc<Self>) -> Self {
        Self { parent: Some(self.clone()), folder: self.folder.clone(), ..Self::default() }
    }

    pub(crate) fn nearest_role(&self) -> Option<&Arc<Role>> {
        self.chain().find_map(|frame| frame.role.as_ref())
    }

    /// Where a short name is looked for first. A role has its own list, and nothing of the play's.
    pub(crate) fn collections(&self) -> Vec<String> {
        let within = self.chain().take_while(|frame| frame.role.is_none());
        let listed = within.filter_map(|frame| frame.keywords.get("collections")).flat_map(items).map(Value::to_string);
        listed.chain(self.nearest_role().into_iter().flat_map(|role| role.collections.clone())).collect()
    }

    pub(crate) fn gathered(&self, key: &str) -> Vec<&Value> {
        Vec::from_iter(self.chain().filter_map(|frame| frame.keywords.get(key)))
            .into_iter()
            .rev()
            .flat_map(items)
            .collect()
    }
}

impl Step {
    /// Every task, in the order they are written.
    pub(crate) fn flatten(steps: &[Self]) -> Vec<Arc<Task>> {
        let own = |step: &Self| match step {
            Self::Task(task) => vec![task.clone()],
            Self::Block(parts) => parts.iter().flat_map(|part| Self::flatten(part)).collect(),
            Self::Role(_, steps) => Self::flatten(steps),
        };
        steps.iter().flat_map(own).collect()
    }
}

impl Task {
    /// Without its role. With no view, as it is written.
    pub(crate) fn bare_title(&self, view: Option<&View>) -> String {
        let action = || Value::source(&self.spelling, None);
        self.name
            .clone()
            .or_else(|| matches!(self.action, Action::Templated(_)).then(action))
            .as_ref()
            .map_or(self.spelling.clone(), |name| view.map_or_else(|| name.to_string(), |view| view.label(name)))
    }

    pub(crate) fn title(&self, view: Option<&View>) -> String {
        let included = self.arguments.get("name").filter(|_| self.name.is_none() && self.action.is(Own::IncludeRole));
        match (self.frame.nearest_role(), included) {
            (_, Some(role)) => format!("{} : {role}", self.spelling),
            (Some(role), _) => format!("{} : {}", role.name, self.bare_title(view)),
            (None, _) => self.bare_title(view),
        }
    }

    /// For `--start-at-task`.
    pub(crate) fn is_called(&self, pattern: &str) -> bool {
        [self.title(None), self.bare_title(None)].iter().any(|title| crate::matches_glob(pattern)(title))
    }

    pub(crate) fn tags(&self, view: &View) -> Vec<String> {
        let evaluated = self.frame.gathered("tags").into_iter().map(|tag| view.evaluate(tag).unwrap_or(tag.clone()));
        let mut tags: Vec<_> = evaluated
            .flat_map(|tag| Vec::from_iter(items(&tag).iter().flat_map(items).map(Value::to_string)))
            .collect();
        tags.sort();
        tags.dedup();
        tags
    }

    /// By `--tags` and `--skip-tags`.
    pub(crate) fn is_chosen(&self, view: &View) -> bool {
        let (Settings { tags: wanted, skip_tags: unwanted, .. }, tags) =
            (&view.world.options.settings, self.tags(view));
        let has = |list: &[String], name: &str| list.iter().any(|tag| tag == name);
        let (is_named, is_never) = (
            |list| tags.iter().any(|tag| has(list, tag)) || tags.is_empty() && has(list, "untagged"),
            has(&tags, "never"),
        );
        let is_wanted = has(&tags, "always")
            || is_named(wanted)
            || !is_never && (wanted.is_empty() || has(wanted, "all") || has(wanted, "tagged") && !tags.is_empty());
        let is_unwanted = match has(unwanted, "all") {
            true => !has(&tags, "always") || has(unwanted, "always"),
            false => is_named(unwanted) || has(unwanted, "tagged") && !tags.is_empty(),
        };
        is_wanted && !is_unwanted
    }
}
