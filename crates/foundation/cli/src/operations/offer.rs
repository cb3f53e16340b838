//! An operation, joined to its command's parser.

use std::ffi::OsString;
use std::sync::{Mutex, PoisonError};

use clap::{Arg, ArgMatches};
use core_i18n::{Diagnostic, Message, message};
use serde_json::{Map, Value, json};

use super::paging::Paging;
use super::{Operation, Parameter};
use crate::Registration;
use crate::command::registrations;
use crate::dispatch::{about_values, definition_of};

pub(super) const PROJECT: &str = "project";

pub struct Offer {
    pub(super) operation: Operation,
    pub(super) registration: &'static Registration,
    description: String,
    parameters: Vec<Parameter>,
    has_offset: bool,
    /// Kept built, which is most of the cost of parsing.
    parser: Mutex<clap::Command>,
}

impl Offer {
    /// Those of every command in this binary.
    pub(super) fn all() -> Result<Vec<Self>, Diagnostic> {
        registrations().into_iter().flat_map(|registration| (registration.offer)()).map(Self::new).collect()
    }

    fn new(operation: Operation) -> Result<Self, Diagnostic> {
        let lacking =
            |part: &str| Diagnostic::failed(message!("operation-unsound", name = operation.name, part = part));
        let first = operation.line.split(' ').next().unwrap_or_default();
        let registration = registrations().into_iter().find(|one| one.name == first).ok_or_else(|| lacking(first))?;
        let mut root = definition_of(first);
        root.build();
        let parser = root.find_subcommand(first).ok_or_else(|| lacking(first))?;
        let mut names = operation.line.split(' ').take_while(|word| !word.starts_with('-'));
        let command = names.try_fold(&root, |above, name| above.find_subcommand(name).ok_or_else(|| lacking(name)))?;
        let argument = |id: &str| command.get_arguments().find(|argument| argument.get_id() == id);

        let mut parameters =
            Vec::from_iter(operation.is_in_project.then(|| Parameter::text(PROJECT, &message!("parameter-project"))));
        for taken in &operation.takes {
            let (name, id) = taken.split_once('=').unwrap_or((taken, taken));
            let argument = argument(id).ok_or_else(|| lacking(id))?;
            let mut parameter = Parameter::of(name, argument, operation.paths.contains(taken));
            parameter.is_required |= operation.route.is_some_and(|route| route.contains(&format!("{{{name}}}")));
            parameters.push(parameter);
        }
        parameters.extend(operation.is_paged.then(Paging::parameters).into_iter().flatten());
        let about = || command.get_about().map(ToString::to_string).unwrap_or_default();
        Ok(Self {
            description: operation.description.as_ref().map_or_else(about, Message::to_string),
            has_offset: argument("offset").is_some(),
            parser: parser.clone().into(),
            operation,
            registration,
            parameters,
        })
    }

    /// Such as `dev_status`.
    pub fn name(&self) -> &'static str {
        self.operation.name
    }

    /// Such as `dev`.
    pub fn group(&self) -> &'static str {
        self.name().split('_').next().unwrap_or_default()
    }

    /// The method and the path. A stream has none.
    pub fn route(&self) -> Option<(&'static str, &'static str)> {
        self.operation.route?.split_once(' ')
    }

    /// What follows `core` to get the same.
    pub fn line(&self) -> &'static str {
        self.operation.line
    }

    pub fn description(&self) -> &str {
        &self.description
    }

    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    pub fn writes(&self) -> bool {
        self.route().is_some_and(|(method, _)| method != "GET")
    }

    pub fn is_quick(&self) -> bool {
        self.operation.is_quick
    }

    /// JSON Schema of an object that holds the `wanted` parameters.
    pub fn input_schema(&self, wanted: impl Fn(&Parameter) -> bool) -> Value {
        let chosen = || self.parameters.iter().filter(|parameter| wanted(parameter));
        json!({
            "type": "object",
            "properties": chosen().map(|parameter| (parameter.name, parameter.schema())).collect::<Value>(),
            "required": chosen().filter(|parameter| parameter.is_required).map(|parameter| parameter.name).collect::<Value>(),
            "additionalProperties": false,
        })
    }

    /// JSON Schema of the top of its document.
    pub fn output_schema(&self) -> Value {
        let key = |written: &&'static str| match (written.strip_suffix("[]"), written.strip_suffix("{}")) {
            (Some(list), _) => (list, json!({ "type": "array", "items": {} })),
            (_, Some(object)) => (object, json!({ "type": "object" })),
            _ => (*written, json!({})),
        };
        let keys = || self.operation.gives.iter().map(key);
        json!({ "type": "object", "properties": keys().collect::<Value>(), "required": keys().map(|(name, _)| name).collect::<Value>() })
    }

    pub(super) fn paging(&self, arguments: &Map<String, Value>) -> Option<Paging> {
        let list = self.operation.gives.iter().find_map(|key| key.strip_suffix("[]"));
        list.filter(|_| self.operation.is_paged).map(|list| Paging::new(list, self.has_offset, arguments))
    }

    pub(super) fn parse(&self, options: Vec<OsString>, positionals: Vec<OsString>) -> Result<ArgMatches, Diagnostic> {
        let line = self.line().split(' ').map(OsString::from).chain(options).chain(["--".into()]).chain(positionals);
        let parsed = self.parser.lock().unwrap_or_else(PoisonError::into_inner).try_get_matches_from_mut(line);
        let rename = |shown: &str| {
            let is_it =
                |parameter: &&Parameter| parameter.argument.as_ref().map(Arg::to_string).as_deref() == Some(shown);
            self.parameters.iter().find(is_it).map_or(shown, |parameter| parameter.name).to_owned()
        };
        parsed.map_err(|error| about_values(&error, rename))
    }
}
