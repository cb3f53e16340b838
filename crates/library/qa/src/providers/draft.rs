//! How a provider describes a project and its checks.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Message, message};

use super::{Detect, Language};
use crate::check::{Action, Invocation};
use crate::sources::Sources;
use crate::tree::upward;
use crate::{Check, Kind, Stage};

pub(crate) struct Project {
    pub(crate) directory: PathBuf,
    pub(crate) checks: Vec<Check>,
    /// Shell lines that install its dependencies on a fresh machine.
    pub(crate) setup: Vec<String>,
}

pub(super) struct Builder<'a> {
    detect: &'a Detect,
    pub(super) directory: &'a Path,
    language: &'static Language,
    marker: &'static str,
    drafts: Vec<Draft<'a>>,
    pub(super) setup: Vec<String>,
}

pub(super) struct Draft<'a> {
    detect: &'a Detect,
    pub(super) check: Check,
    is_required: bool,
}

fn invocation(line: &str) -> Action {
    Action::Run(Invocation { words: line.split(' ').map(str::to_owned).collect(), ..Invocation::default() })
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        detect: &'a Detect,
        directory: &'a Path,
        language: &'static Language,
        marker: &'static str,
    ) -> Self {
        Self { detect, directory, language, marker, drafts: Vec::new(), setup: Vec::new() }
    }

    /// `line` is split at its spaces. Its program is required, unless the draft is told otherwise.
    pub(super) fn check(
        &mut self,
        name: &str,
        stage: impl Into<Option<Stage>>,
        kind: impl Into<Option<Kind>>,
        line: &str,
    ) -> &mut Draft<'a> {
        let (kind, why) = (kind.into(), message!("why-file", file = self.marker));
        let check = Check {
            language: Some(self.language.name),
            stage: stage.into(),
            kind,
            uncached: matches!(kind, Some(Kind::Audit)).then(|| message!("uncached-audit")),
            install: Some(message!("install-from", address = self.language.home_page)),
            ..Check::new(name, self.directory, invocation(line), why)
        };
        self.drafts.push_mut(Draft { detect: self.detect, check, is_required: true })
    }

    /// The first of these files that the project has.
    pub(super) fn has(&self, names: &[&str]) -> Option<String> {
        names.iter().find(|name| self.directory.join(name).exists()).map(|name| (*name).to_owned())
    }

    /// The project's own, else the one on PATH.
    fn locate(&self, name: &str) -> Option<PathBuf> {
        let folders = upward(self.directory).flat_map(|above| self.language.programs.iter().map(|own| above.join(own)));
        let on_path = || which::which_in(name, std::env::var_os("PATH"), self.directory).ok();
        folders.map(|folder| folder.join(name)).find(|program| program.is_file()).or_else(on_path)
    }

    /// `folders` hold all that its checks read.
    pub(super) fn finish(mut self, folders: Vec<PathBuf>) -> Project {
        let sources = Arc::new(Sources::of_project(self.directory, folders, Some(self.language)));
        let drafts = std::mem::take(&mut self.drafts);
        let complete = |Draft { mut check, is_required, .. }: Draft<'_>| {
            for action in [Some(&mut check.action), check.fixer.as_mut()].into_iter().flatten() {
                let Action::Run(invocation) = action else { continue };
                let program = invocation.words[0].clone();
                match (self.locate(&program), check.install.clone()) {
                    (Some(found), _) => invocation.program = found,
                    (None, Some(install)) if is_required => {
                        *action = Action::Fail(message!("program-needed", program = program, install = install))
                    }
                    (None, _) => *action = Action::Skip(message!("program-absent", program = program)),
                }
            }
            Check { sources: sources.clone(), ..check }
        };
        Project {
            directory: self.directory.to_owned(),
            checks: drafts.into_iter().map(complete).collect(),
            setup: self.setup,
        }
    }
}

impl Draft<'_> {
    /// With a `sign` that the project uses the program, its absence is a failure; without, a skip.
    pub(super) fn optional_unless(&mut self, sign: Option<String>) -> &mut Self {
        self.is_required = sign.is_some();
        sign.into_iter().for_each(|file| self.check.why = message!("why-file", file = file));
        self
    }

    /// For a program that makes no sense without its settings, even if it is installed.
    pub(super) fn only_with(&mut self, sign: Option<String>) -> &mut Self {
        self.skip_if(sign.is_none(), message!("not-configured")).optional_unless(sign)
    }

    pub(super) fn skip_if(&mut self, condition: bool, why: Message) -> &mut Self {
        if condition {
            (self.check.action, self.check.fixer) = (Action::Skip(why), None);
        }
        self
    }

    pub(super) fn installed_by(&mut self, command: &str) -> &mut Self {
        self.check.install = Some(message!("install-with", command = command));
        self
    }

    pub(super) fn installed_from(&mut self, address: &str) -> &mut Self {
        self.check.install = Some(message!("install-from", address = address));
        self
    }

    pub(super) fn fixer(&mut self, line: &str) -> &mut Self {
        self.check.fixer = Some(invocation(line));
        self
    }

    /// For a fixer that changes too much to be run along with the rest.
    pub(super) fn fixer_on_request(&mut self, line: &str) -> &mut Self {
        if self.detect.flags.contains_key("--fix") {
            self.fixer(line).check.honoured.push("--fix")
        }
        self
    }

    pub(super) fn variable(&mut self, name: &str, value: &str) -> &mut Self {
        self.check.variables.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Changes the check's invocation and its fixer's alike.
    pub(super) fn both(&mut self, change: impl Fn(&mut Invocation)) -> &mut Self {
        for action in [Some(&mut self.check.action), self.check.fixer.as_mut()].into_iter().flatten() {
            if let Action::Run(invocation) = action {
                change(invocation);
            }
        }
        self
    }

    pub(super) fn arguments(&mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> &mut Self {
        let arguments: Vec<_> = arguments.into_iter().map(Into::into).collect();
        self.both(|invocation| invocation.words.extend(arguments.clone()))
    }

    /// Arguments that the fixer does not get.
    pub(super) fn only_checking(&mut self, arguments: &[impl AsRef<str>]) -> &mut Self {
        if let Action::Run(invocation) = &mut self.check.action {
            invocation.words.extend(arguments.iter().map(|argument| argument.as_ref().to_owned()));
        }
        self
    }

    pub(super) fn files(&mut self, files: &[PathBuf], batch: usize) -> &mut Self {
        self.both(|invocation| (invocation.files, invocation.batch) = (files.to_vec(), batch))
    }

    /// If the user gave `flag`, the check gets these arguments, with its value for `{}`.
    pub(super) fn flag(&mut self, flag: &'static str, arguments: &[&str]) -> &mut Self {
        self.flag_or(flag, None, arguments)
    }

    pub(super) fn flag_or(&mut self, flag: &'static str, default: Option<String>, arguments: &[&str]) -> &mut Self {
        let Some(value) = self.detect.flags.get(flag).cloned().or(default) else { return self };
        self.check.honoured.push(flag);
        self.only_checking(&Vec::from_iter(arguments.iter().map(|argument| argument.replace("{}", &value))))
    }

    /// A flag whose point is what the program writes, which a remembered pass would not.
    pub(super) fn writing_flag(&mut self, flag: &'static str, arguments: &[&str]) -> &mut Self {
        if self.detect.flags.contains_key(flag) {
            (self.check.uncached, self.check.is_informative) = (Some(message!("uncached-flag", flag = flag)), true);
        }
        self.flag(flag, arguments)
    }
}
