//! One call of an outside program, which can be shown before it is made.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use core_process::{Command, Finished, Terminal};

#[derive(Clone, Debug)]
pub struct Tool {
    words: Vec<OsString>,
    directory: PathBuf,
    variables: Vec<(String, OsString)>,
    may_ask: bool,
    silence: Option<Duration>,
}

/// With a mask for the value of every variable that is named like a credential.
pub(crate) fn without_tokens(text: &str) -> String {
    let words = ["TOKEN", "SECRET", "PASSWORD", "PASSPHRASE", "API_KEY", "ACCESS_KEY", "PRIVATE_KEY"];
    let is_secret = |name: &str| words.iter().any(|word| name.contains(word));
    let values = std::env::vars_os()
        .filter(|(name, _)| is_secret(&name.to_string_lossy().to_uppercase()))
        .filter_map(|(_, value)| value.into_string().ok());
    values
        .filter(|value| value.trim().len() >= 6)
        .fold(core_git::without_credentials(text), |text, value| text.replace(value.trim(), "********"))
}

impl Tool {
    pub fn new(directory: &Path, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        Self {
            words: Vec::new(),
            directory: directory.to_owned(),
            variables: Vec::new(),
            may_ask: false,
            silence: None,
        }
        .with(words)
    }

    pub(crate) fn shell(directory: &Path, line: &str) -> Self {
        Self::new(directory, ["sh", "-ec", line])
    }

    #[must_use]
    pub fn with(mut self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        self.words.extend(words.into_iter().map(Into::into));
        self
    }

    #[must_use]
    pub fn variables(mut self, pairs: impl IntoIterator<Item = (impl Into<String>, impl Into<OsString>)>) -> Self {
        self.variables.extend(pairs.into_iter().map(|(name, value)| (name.into(), value.into())));
        self
    }

    /// It may ask for a passphrase.
    #[must_use]
    pub fn asking(self) -> Self {
        Self { may_ask: true, ..self }
    }

    /// It has stalled once it is silent for this long.
    #[must_use]
    pub fn stalling_after(self, silence: Duration) -> Self {
        Self { silence: Some(silence), ..self }
    }

    pub(crate) fn shown(&self) -> String {
        let words: Vec<_> = self.words.iter().map(|word| word.to_string_lossy()).collect();
        let quote = |word: &str| {
            if word.contains([' ', '\'', '"', '$', '*']) {
                shlex::try_quote(word).map_or(word.to_owned(), Into::into)
            } else {
                word.to_owned()
            }
        };
        without_tokens(&match &words[..] {
            [shell, _, line] if shell == "sh" => line.trim().to_owned(),
            words => Vec::from_iter(words.iter().map(|word| quote(word))).join(" "),
        })
    }

    /// However it ends.
    pub fn attempt(&self, cancellation: &Cancellation) -> Result<Finished, Diagnostic> {
        let command = core_git::Git::detach(Command::new(&self.words[0], cancellation))
            .arguments(&self.words[1..])
            .directory(&self.directory);
        let command = self.variables.iter().fold(command, |command, (name, value)| command.variable(name, value));
        // A compiler's server, or gpg's agent, is meant to outlive the call.
        let command = command.keep_background().output_limit(8 * 1024 * 1024).terminal(if self.may_ask {
            Terminal::Prompts
        } else {
            Terminal::None
        });
        let finished = command.idle_timeout(self.silence).run()?;
        if cancellation.is_cancelled() { Err(Diagnostic::interrupted()) } else { Ok(finished) }
    }

    /// A failure has the end of what it wrote as its cause.
    pub fn run(&self, cancellation: &Cancellation) -> Result<Finished, Diagnostic> {
        let finished = self.attempt(cancellation)?;
        if finished.succeeded() { Ok(finished) } else { Err(self.failure(&finished)) }
    }

    pub fn failure(&self, finished: &Finished) -> Diagnostic {
        let (stdout, stderr) = (finished.stdout.text(), finished.stderr.text());
        let lines: Vec<_> = stdout.lines().filter(|line| !line.starts_with("{\"")).chain(stderr.lines()).collect();
        // Of a line that redrew itself, as a progress meter does, only the end was left to see.
        let lines: Vec<_> = lines.iter().filter_map(|line| line.trim_end_matches('\r').rsplit('\r').next()).collect();
        let (said, name) = (without_tokens(&lines[lines.len().saturating_sub(60)..].join("\n")), self.shown());
        let name = if self.words[0] == "sh" {
            format!("{:.60}", name.lines().next().unwrap_or_default())
        } else {
            Vec::from_iter(name.split(' ').take(2)).join(" ")
        };
        let failure = Diagnostic::failed(message!("tool-failed", command = name, ending = finished.ending.describe()));
        if said.is_empty() { failure } else { failure.with_cause(Message::verbatim(said)) }
    }

    /// Why `program` cannot be run, if it cannot.
    pub fn missing(program: &str, home_page: &str) -> Option<Diagnostic> {
        let absent = || {
            Diagnostic::input(message!("program-absent", program = program))
                .with_hint(message!("hint-get", address = home_page))
        };
        which::which(program).is_err().then(absent)
    }
}
