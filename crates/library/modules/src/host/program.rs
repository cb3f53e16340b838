//! The host's own tools, such as `apt-get`: run without a shell line, in the task's environment, with `sbin` on the path.

use core_i18n::message;
use core_io::lossless::text_of;
use core_ssh::{Call, Input};
use serde_json::json;

use crate::outcome::Stop;
use crate::task::Task;

const SCRIPT: &str = include_str!("program.sh");
const NOT_FOUND: i32 = 127;

/// `Program::new(&["chpasswd", "-e"]).input(line).run(task)?.require()?`
#[derive(Clone, Default)]
pub(crate) struct Program {
    words: Vec<String>,
    variables: Vec<(String, String)>,
    folder: String,
    input: Vec<u8>,
    is_watched: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Ran {
    pub(crate) program: String,
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Program {
    /// Every user of the host can read the words, so a secret goes in as [`Self::input`] or a [`Self::variable`].
    pub(crate) fn new(words: &[impl AsRef<str>]) -> Self {
        Self { words: words.iter().map(|word| word.as_ref().to_owned()).collect(), ..Self::default() }
    }

    pub(crate) fn variable(mut self, name: &str, value: &str) -> Self {
        self.variables.push((name.to_owned(), value.to_owned()));
        self
    }

    /// For output that is to be read, and not only shown.
    pub(crate) fn untranslated(self) -> Self {
        self.variable("LC_ALL", "C").variable("LANGUAGE", "")
    }

    pub(crate) fn folder(self, folder: &str) -> Self {
        Self { folder: folder.to_owned(), ..self }
    }

    pub(crate) fn input(self, input: impl Into<Vec<u8>>) -> Self {
        Self { input: input.into(), ..self }
    }

    /// `--live` shows what it prints.
    pub(crate) fn watched(self) -> Self {
        Self { is_watched: true, ..self }
    }

    /// It may leave a daemon behind.
    pub(crate) fn run(&self, task: &mut Task<'_>) -> Result<Ran, Stop> {
        let environment = [task.environment, &self.variables].concat();
        let words: Vec<_> = ["", &self.folder, ""].into_iter().chain(self.words.iter().map(String::as_str)).collect();
        let (input, watcher) = (Input::Bytes(&self.input), task.watcher.filter(|_| self.is_watched));
        let reply =
            task.send_isolated(Call { environment: &environment, input, watcher, ..task.call(SCRIPT, &words) })?;
        Ok(Ran {
            program: self.words.first().cloned().unwrap_or_default(),
            code: reply.signal.map_or(reply.code, |signal| -signal),
            stdout: text_of(&reply.stdout).into_owned(),
            stderr: text_of(&reply.stderr).into_owned(),
        })
    }
}

/// Asks several things in one round trip, untranslated. A shell's builtins will do, and start no process:
/// `let [state, path] = ask(task, [&["systemctl", "show", name], &["command", "-v", "insserv"]])?;`
pub(crate) fn ask<const COUNT: usize>(task: &mut Task<'_>, questions: [&[&str]; COUNT]) -> Result<[Ran; COUNT], Stop> {
    let mut answers = ask_all(task, &questions)?.into_iter();
    Ok(std::array::from_fn(|_| answers.next().unwrap_or_default()))
}

pub(crate) fn ask_all<Words: AsRef<[Word]>, Word: AsRef<str>>(
    task: &mut Task<'_>,
    questions: &[Words],
) -> Result<Vec<Ran>, Stop> {
    let mark = task.mark.clone();
    let mut words = vec![mark.clone(), String::new()];
    for question in questions.iter().map(AsRef::as_ref) {
        words.push(question.len().to_string());
        words.extend(question.iter().map(|word| word.as_ref().to_owned()));
    }
    let environment = [task.environment, &Program::default().untranslated().variables].concat();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let reply = task.send(Call { environment: &environment, ..task.call(SCRIPT, &words) })?;
    let (stdout, stderr) = (text_of(&reply.stdout), text_of(&reply.stderr));
    let (mut rest, mut errors) = (&*stdout, stderr.split(&mark));
    let answer = |question: &Words| {
        let (stdout, after) = rest.split_once(&mark)?;
        let code;
        (code, rest) = after.split_at_checked(3)?;
        let (program, stderr) = (question.as_ref().first()?.as_ref().to_owned(), errors.next()?.to_owned());
        Some(Ran { program, code: code.parse().ok()?, stdout: stdout.to_owned(), stderr })
    };
    let answers: Option<_> = questions.iter().map(answer).collect();
    Ok(answers.ok_or_else(|| message!("host-failed", code = reply.code, errors = stderr.replace(&mark, "").trim()))?)
}

impl Ran {
    pub(crate) fn is_good(&self) -> bool {
        self.code == 0
    }

    /// The host has no such program.
    pub(crate) fn is_absent(&self) -> bool {
        self.code == NOT_FOUND && self.stdout.is_empty() && self.stderr.is_empty()
    }

    /// With only `msg`.
    pub(crate) fn failure(&self) -> Stop {
        if self.is_absent() {
            return message!("program-absent", program = &self.program).into();
        }
        let errors = if self.stderr.trim().is_empty() { &self.stdout } else { &self.stderr };
        message!("program-failed", program = &self.program, code = self.code, errors = errors.trim()).into()
    }

    /// A failure has `rc`, `stdout` and `stderr` too.
    pub(crate) fn require(self) -> Result<Self, Stop> {
        match self.code {
            0 => Ok(self),
            _ if self.is_absent() => Err(self.failure()),
            code => Err(self.failure().with(json!({"rc": code, "stdout": self.stdout, "stderr": self.stderr}))),
        }
    }
}
