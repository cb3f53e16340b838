use std::sync::LazyLock;

use core_ssh::{Call, Input};

use super::entry::Entry;
use super::forecast::Subject;
use super::path::operand;
use super::survey::Survey;
use crate::outcome::Stop;
use crate::task::Task;

pub(super) static PRELUDE: LazyLock<String> = LazyLock::new(|| compact(include_str!("prelude.sh")));

/// Well below any system's limit on the length of a command line.
const PATHS_AT_ONCE: usize = 100;

/// Commands for one round trip. Their text is ours alone: everything else travels as an argument.
pub(crate) struct Script {
    text: String,
    /// The first is kept for the mark that begins each record of the answer.
    arguments: Vec<String>,
    /// The paths as they were asked for, which are not always as the host is told them.
    paths: Vec<String>,
    has_program: bool,
    foreseers: Vec<&'static str>,
}

impl Script {
    pub(crate) fn new() -> Self {
        Self {
            text: String::new(),
            arguments: vec![String::new()],
            paths: Vec::new(),
            has_program: false,
            foreseers: vec!["foresee"],
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// How the script can refer to this text.
    fn word(&mut self, text: &str) -> String {
        self.arguments.push(text.to_owned());
        format!("\"${{{}}}\"", self.arguments.len())
    }

    /// `script.line("ln -s -- {} {} || exit", &[text, path])`
    pub(crate) fn line(&mut self, template: &'static str, words: &[&str]) -> &mut Self {
        let mut words = words.iter();
        for (index, piece) in template.split("{}").enumerate() {
            if index > 0 {
                let word = self.word(words.next().copied().unwrap_or_default());
                self.text.push_str(&word);
            }
            self.text.push_str(piece);
        }
        self.text.push('\n');
        self
    }

    /// A program and its arguments, between two pieces of shell.
    pub(crate) fn wrap(&mut self, before: &'static str, words: &[impl AsRef<str>], after: &'static str) -> &mut Self {
        let words: Vec<_> = words.iter().map(|word| self.word(word.as_ref())).collect();
        self.text.push_str(&format!("{before} {} {after}\n", words.join(" ")));
        self
    }

    /// `script.step(&["chmod", "600"], &[path])`. If it fails, the script ends.
    pub(crate) fn step(&mut self, command: &[&str], paths: &[impl AsRef<str>]) -> &mut Self {
        for some in paths.chunks(PATHS_AT_ONCE) {
            let words =
                command.iter().map(|word| (*word).to_owned()).chain(some.iter().map(|path| operand(path.as_ref())));
            self.wrap("", &words.collect::<Vec<_>>(), "|| exit");
        }
        self
    }

    /// Functions from a file of shell.
    pub(crate) fn define(&mut self, functions: &'static str) -> &mut Self {
        self.text.push_str(&compact(functions));
        self
    }

    /// The task's environment, for the rest of the script.
    pub(crate) fn export(&mut self, task: &Task<'_>) -> &mut Self {
        for (name, value) in task.environment {
            self.line("export {}", &[&format!("{name}={value}")]);
        }
        self
    }

    /// A user's program, in the task's environment. `after` goes on the same line.
    pub(crate) fn program(&mut self, task: &Task<'_>, words: &[impl AsRef<str>], after: &'static str) -> &mut Self {
        self.has_program = true;
        self.line("(LC_ALL=$locale", &[]).export(task).wrap("exec", words, "</dev/null) \\").line(after, &[])
    }

    /// Names a function of the prelude that can find something out about the first paths of many scripts at once.
    pub(crate) fn foreseen_by(&mut self, function: &'static str) -> &mut Self {
        self.foreseers.push(function);
        self
    }

    /// Adds an entry to the answer.
    pub(crate) fn look(&mut self, path: &str, follows: bool) -> &mut Self {
        self.paths.push(path.to_owned());
        self.line(if follows { "look {} follow" } else { "look {}" }, &[&operand(path)])
    }

    /// Like a `look` that follows links, with the content.
    pub(crate) fn read(&mut self, path: &str) -> &mut Self {
        self.look(path, true).line("show {}", &[&operand(path)])
    }

    /// After a `look` at the same path. A file that is not of the given size is not read.
    pub(crate) fn digest(&mut self, path: &str, algorithm: &str, size: Option<u64>) -> &mut Self {
        self.line(
            "digest {} {} {}",
            &[&operand(path), algorithm, &size.map(|size| size.to_string()).unwrap_or_default()],
        )
    }

    /// Adds an entry with all that is below the path, if that is a folder.
    pub(crate) fn walk(&mut self, path: &str, follows: bool, depth: Option<u32>) -> &mut Self {
        self.paths.push(path.to_owned());
        let depth = depth.unwrap_or(i32::MAX.unsigned_abs()).to_string();
        self.line(if follows { "walk {} {} follow" } else { "walk {} {}" }, &[&operand(path), &depth])
    }

    /// Adds an entry with those of the names in a folder that exist. The script goes on in that folder.
    pub(crate) fn list(&mut self, folder: &str, names: &[&str]) -> &mut Self {
        self.paths.push(folder.to_owned());
        self.line("say P && CDPATH='' cd -P {} || exit", &[&operand(folder)]);
        for some in names.chunks(PATHS_AT_ONCE) {
            let names: Vec<_> = some.iter().map(|name| format!("./{name}")).collect();
            self.wrap(r#"stat -c "${mark}w$format%n""#, &names, "2>/dev/null");
        }
        self
    }

    /// Fails unless the script reached its end.
    pub(crate) fn run(&self, task: &mut Task<'_>) -> Result<Survey, Stop> {
        let survey = self.attempt(task, Input::None)?;
        if survey.code == 0 { Ok(survey) } else { Err(survey.failure().into()) }
    }

    /// Runs the script, then looks at the path.
    pub(crate) fn finish(&mut self, task: &mut Task<'_>, path: &str, follows: bool) -> Result<Entry, Stop> {
        Ok(self.look(path, follows).run(task)?.entries.pop().unwrap_or_default())
    }

    pub(crate) fn attempt(&self, task: &mut Task<'_>, input: Input<'_>) -> Result<Survey, Stop> {
        let (text, mark) = (format!("{}say u && umask\n{}exit 0", *PRELUDE, self.text), task.mark.clone());
        let arguments: Vec<_> = [&mark].into_iter().chain(self.arguments.iter().skip(1)).map(String::as_str).collect();
        let input = match input {
            Input::Stream(reader, size) => Input::Stream(reader, size),
            Input::Bytes(bytes) => Input::Bytes(bytes),
            _ => Input::None,
        };
        // A task's own PATH must not hide `stat`.
        let call = Call { input, environment: &[], ..task.call(&text, &arguments) };
        let subject = self.paths.first().map(|path| Subject { path: operand(path), foreseers: self.foreseers.clone() });
        let reply = if self.has_program { task.send_isolated(call)? } else { task.send_about(call, subject)? };
        let mut survey = Survey::read(&reply, &mark)?;
        for (entry, path) in survey.entries.iter_mut().zip(&self.paths) {
            entry.path.clone_from(path);
        }
        Ok(survey)
    }
}

/// The host's shell parses a script anew at each call.
fn compact(shell: &str) -> String {
    let lines = shell.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.flat_map(|line| [line, "\n"]).collect()
}
