//! One round trip in which what is asked depends on what the host turns out to have.

use std::collections::BTreeMap;

use core_i18n::message;
use core_io::lossless::text_of;

use crate::host::program::Ran;
use crate::outcome::Stop;
use crate::task::Task;

const FUNCTIONS: &str = include_str!("inquiry.sh");
/// How `show` says that there is no such file.
const NO_FILE: i32 = 2;

/// By the labels that the script gave to `ask` and `note`.
pub(super) struct Answers {
    given: BTreeMap<String, Ran>,
    unasked: Ran,
}

/// `inquire(task, r#"has getent && ask user getent passwd "$1""#, &[name])?.text("user")`
pub(super) fn inquire(task: &mut Task<'_>, script: &str, arguments: &[&str]) -> Result<Answers, Stop> {
    let mark = task.mark.clone();
    let lines = FUNCTIONS.lines().chain(script.lines()).map(str::trim_start).filter(|line| !line.starts_with('#'));
    let script = lines.chain(["exit 0"]).collect::<Vec<_>>().join("\n");
    let reply = task.run(&script, &[&[mark.as_str()], arguments].concat())?;
    let (stdout, stderr) = (text_of(&reply.stdout), text_of(&reply.stderr));
    let answers = Answers::read(&stdout, &stderr, &mark).filter(|_| reply.code == 0);
    Ok(answers.ok_or_else(|| message!("host-failed", code = reply.code, errors = stderr.replace(&mark, "").trim()))?)
}

impl Answers {
    fn read(mut rest: &str, stderr: &str, mark: &str) -> Option<Self> {
        let (mut given, mut errors) = (BTreeMap::new(), stderr.split(mark));
        while let Some((stdout, after)) = rest.split_once(mark) {
            let ending;
            (ending, rest) = after.split_once('\n')?;
            let (code, label) = ending.split_once(' ')?;
            let (stdout, stderr) = (stdout.to_owned(), errors.next()?.to_owned());
            given.insert(label.to_owned(), Ran { program: label.to_owned(), code: code.parse().ok()?, stdout, stderr });
        }
        Some(Self { given, unasked: Ran { code: 127, ..Ran::default() } })
    }

    /// It was noted, or asked with success.
    pub(super) fn has(&self, label: &str) -> bool {
        self.get(label).is_good()
    }

    pub(super) fn asked(&self, label: &str) -> Option<&Ran> {
        self.given.get(label)
    }

    pub(super) fn get(&self, label: &str) -> &Ran {
        self.asked(label).unwrap_or(&self.unasked)
    }

    pub(super) fn text(&self, label: &str) -> &str {
        &self.get(label).stdout
    }

    /// What `show` gave for `path`, unless there is no such file.
    pub(super) fn file(&self, label: &str, path: &str) -> Result<Option<&str>, Stop> {
        match self.get(label).code {
            0 => Ok(Some(self.text(label))),
            NO_FILE => Ok(None),
            _ => Err(message!("path-unreadable", path = path).into()),
        }
    }
}
