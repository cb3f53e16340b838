//! A program of the user's, run in a repository.

use std::ffi::OsString;
use std::time::Duration;

use core_git::Git;
use core_i18n::{Diagnostic, Message};
use core_kernel::Cancellation;
use core_process::{Captured, Command, Ending, Finished};
use core_workspace::Repository;

use crate::batch::{Change, Place, Step, Verdict};

const OUTPUT_LIMIT: usize = 16 * 1024 * 1024;

#[derive(Clone)]
pub(crate) struct Program {
    words: Vec<OsString>,
    pub(crate) timeout: Option<Duration>,
    /// Keep stdout and stderr apart, at the cost of their order.
    pub(crate) separate_output: bool,
}

impl Program {
    /// `words` is not empty.
    pub(crate) fn new(words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        Self { words: words.into_iter().map(Into::into).collect(), timeout: None, separate_output: false }
    }

    /// For a line that the user wrote for a shell. Nothing of ours is ever spliced into it.
    pub(crate) fn shell(line: &str) -> Self {
        Self::new(["sh", "-c", line])
    }

    pub(crate) fn command(&self, repository: &Repository, cancellation: &Cancellation) -> Command {
        let command = Git::detach(Command::new(&self.words[0], cancellation))
            .arguments(&self.words[1..])
            .directory(&repository.path);
        command.variable("CORE_REPO", &repository.name).variable("PWD", &repository.path).timeout(self.timeout)
    }

    pub(crate) fn display(&self) -> String {
        let words: Vec<_> = self.words.iter().map(|word| word.to_string_lossy()).collect();
        shlex::try_join(words.iter().map(AsRef::as_ref)).unwrap_or_default()
    }
}

impl Change for Program {
    type Output = Finished;

    fn apply(&self, place: &Place<'_>) -> Step<Finished> {
        let command = self.command(place.repository, place.cancellation).output_limit(OUTPUT_LIMIT);
        Ok(if self.separate_output { command } else { command.merge_output() }.run()?)
    }
}

/// The verdict on a program that did not succeed, quoting the end of what it `said`.
pub(crate) fn failure(finished: &Finished, said: &Captured, what: impl FnOnce(Message) -> Message) -> Verdict {
    if finished.ending == Ending::Cancelled {
        return Diagnostic::interrupted().into();
    }
    let (error, text) = (Diagnostic::failed(what(finished.ending.describe())), said.text());
    let lines: Vec<_> = text.trim_end().lines().collect();
    let last: Vec<_> = lines[lines.len().saturating_sub(10)..].iter().map(|line| format!("{line:.500}")).collect();
    if last.is_empty() { error } else { error.with_cause(Message::verbatim(last.join("\n"))) }.into()
}
