//! Modules that are not ours: Python with Ansible's `module_utils`, and programs that read a file of arguments.

mod answer;
mod bundle;
mod program;
mod python;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use core_i18n::{Message, message};
use serde_json::json;

use crate::outcome::{self, Stop, fields};
use crate::task::Task;
use crate::{Fields, Invocation};

const INLINE_ARGUMENTS: &str = "<<INCLUDE_ANSIBLE_MODULE_JSON_ARGS>>";

/// Where a Python module's imports are found.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Sources {
    /// The `ansible` package of the user's ansible-core.
    pub ansible: PathBuf,
    /// The `module_utils` folders of playbooks and roles, which go over its own.
    pub utilities: Vec<PathBuf>,
    /// Each holds an `ansible_collections`.
    pub collections: Vec<PathBuf>,
}

/// How a module takes its arguments.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Python,
    /// In place of [`INLINE_ARGUMENTS`].
    Inline,
    Json,
    Pairs,
}

pub struct Foreign {
    name: String,
    /// As Python would import it.
    package: String,
    content: Vec<u8>,
    style: Style,
    sources: Sources,
    bundle: OnceLock<Result<Vec<u8>, Message>>,
}

impl Foreign {
    /// `package` is its name to Python, such as `ansible_collections.community.general.plugins.modules.ufw`.
    pub fn read(name: &str, package: &str, file: &Path) -> Result<Self, Message> {
        let content = std::fs::read(file).map_err(crate::files::source::unreadable(file))?;
        let text = String::from_utf8_lossy(&content);
        let is_ansibles =
            |import: &String| import.starts_with("ansible_collections.") || import.starts_with("ansible.module_utils");
        let style = match () {
            () if content.iter().take(1024).any(|byte| *byte == 0) => Style::Json,
            () if bundle::imports(&text, package, false).iter().any(is_ansibles) => Style::Python,
            () if text.contains(INLINE_ARGUMENTS) => Style::Inline,
            () if text.contains("WANT_JSON") => Style::Json,
            () => Style::Pairs,
        };
        let (name, package) = (name.to_owned(), package.to_owned());
        Ok(Self { name, package, content, style, sources: Sources::default(), bundle: OnceLock::new() })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Such a module needs [`Self::with_sources`] here, and Python on the host.
    pub fn needs_ansible(&self) -> bool {
        self.style == Style::Python
    }

    pub fn needs_python(&self) -> bool {
        self.needs_ansible() || self.interpreter().is_some_and(|(name, _)| name == "python")
    }

    #[must_use]
    pub fn with_sources(self, sources: Sources) -> Self {
        Self { sources, ..self }
    }

    /// As [`Module::run`](crate::Module::run). `verbosity` is the run's.
    pub fn run(&self, invocation: Invocation<'_>, verbosity: u8) -> Result<Fields, core_ssh::Error> {
        let mut task = Task::new(invocation);
        let mut arguments = task.given.clone();
        arguments.extend(fields(json!({
            "_ansible_check_mode": task.is_check, "_ansible_diff": task.wants_diff, "_ansible_no_log": task.is_secret,
            "_ansible_debug": false, "_ansible_verbosity": verbosity, "_ansible_module_name": self.name,
            "_ansible_remote_tmp": "~/.ansible/tmp", "_ansible_keep_remote_files": false,
            "_ansible_shell_executable": task.connection.settings().shell.as_deref().unwrap_or("/bin/sh"),
        })));
        let reply = match self.style {
            Style::Python => python::run(self, &mut task, arguments),
            _ => program::run(self, &mut task, &arguments),
        };
        outcome::settle(reply.and_then(|reply| answer::read(&self.name, &reply)), task.warnings)
    }

    /// What its `#!` line names, with any Python as `python`; and the words of that line.
    fn interpreter(&self) -> Option<(&str, Vec<&str>)> {
        let line = self.content.strip_prefix(b"#!")?.split(|byte| *byte == b'\n').next()?;
        let mut words: Vec<_> = str::from_utf8(line).ok()?.split_whitespace().collect();
        if matches!(words[..], [first, second, ..] if first.ends_with("/env") && !second.starts_with('-')) {
            words.remove(0);
        }
        let name = words.first()?.rsplit('/').next()?;
        Some((if name.starts_with("python") { "python" } else { name }, words))
    }

    fn no_interpreter(&self, program: &str) -> Stop {
        let is_python = self.needs_python();
        match program {
            "" if is_python => message!("python-absent", module = &self.name),
            _ => message!("interpreter-absent", module = &self.name, program = program),
        }
        .into()
    }
}
