//! What is mounted at one place, and the commands that change it.

use core_i18n::message;
use core_io::lossless::bytes_of;

use super::fstab::{self, Row};
use super::inquiry::Answers;
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::program::{Program, Ran};
use crate::outcome::Stop;
use crate::task::Task;

pub(super) struct Point<'a> {
    arguments: &'a Arguments,
    answers: &'a Answers,
    row: &'a Row<'a>,
    path: String,
}

impl<'a> Point<'a> {
    pub(super) fn new(arguments: &'a Arguments, answers: &'a Answers, row: &'a Row<'a>) -> Self {
        Self { arguments, answers, row, path: operand(row[1]) }
    }

    /// Of what is mounted on top, escaped.
    pub(super) fn source(&self) -> Result<Option<&'a str>, Stop> {
        Ok(self.mounted()?.map(|(source, _)| source))
    }

    /// Its source and type.
    fn mounted(&self) -> Result<Option<(&'a str, &'a str)>, Stop> {
        if !self.answers.has("mounts") {
            return Err(message!("path-unreadable", path = "/proc/self/mountinfo").into());
        }
        let real = self.answers.text("real").strip_suffix('\n').unwrap_or(self.row[1]);
        let real = fstab::escaped(real);
        let line = self.answers.text("mounts").lines().rfind(|line| line.split(' ').nth(4) == Some(&real));
        let mut rest = line.and_then(|line| line.split_once(" - ")).into_iter().flat_map(|(_, rest)| rest.split(' '));
        Ok(rest.next().map(|kind| (rest.next().unwrap_or_default(), kind)))
    }

    fn is_ephemeral(&self) -> bool {
        self.arguments.text("state") == Some("ephemeral")
    }

    /// Folders that were made for a mount that fails go again.
    pub(super) fn mount(&self, task: &mut Task<'_>) -> Result<(), Stop> {
        let own = self.is_ephemeral().then(|| [self.row[0], self.row[1], self.row[2], self.row[3], "0", "0"]);
        self.succeed(self.command(own, &[]).run(task)?)
    }

    pub(super) fn remount(&self, task: &mut Task<'_>) -> Result<(), Stop> {
        let has_own_options = self.arguments.text("state") != Some("mounted") && self.row[3] != "defaults";
        let own = self.mounted()?.map(|(_, kind)| ["none", self.row[1], kind, self.row[3], "0", "0"]);
        let ran = match own.filter(|_| has_own_options) {
            Some(_) if !self.is_secret() => self.command(None, &["-o", &format!("remount,{}", self.row[3])]),
            own => self.command(own, &["-o", "remount"]),
        };
        let ran = ran.run(task)?;
        if ran.is_good() || has_own_options || self.source()?.is_none() {
            return self.succeed(ran);
        }
        self.unmount(task).and_then(|()| self.mount(task))
    }

    pub(super) fn unmount(&self, task: &mut Task<'_>) -> Result<(), Stop> {
        self.succeed(Program::new(&["umount", &self.path]).run(task)?)
    }

    /// With its folder, which must be empty.
    pub(super) fn remove(&self, task: &mut Task<'_>) -> Result<(), Stop> {
        if self.source()?.is_some() {
            self.unmount(task)?;
        }
        if self.answers.has("exists") { self.succeed(Program::new(&["rmdir", &self.path]).run(task)?) } else { Ok(()) }
    }

    fn is_secret(&self) -> bool {
        self.arguments.flag("opts_no_log") || ["pass", "secret"].iter().any(|word| self.row[3].contains(word))
    }

    /// `own` takes the place of the host's table, which keeps its options off the command line.
    fn command(&self, own: Option<Row<'_>>, options: &[&str]) -> Program {
        let file = self.arguments.filled("fstab").filter(|_| !self.is_ephemeral()).unwrap_or_default();
        let start =
            ["sh", "-c", include_str!("mounting.sh"), "sh", &self.path, file, super::input::switch(own.is_some())];
        Program::new(&[&start, options].concat()).input(bytes_of(&own.as_ref().map(fstab::line).unwrap_or_default()))
    }

    fn succeed(&self, ran: Ran) -> Result<(), Stop> {
        let program = if ran.program == "sh" { "mount".to_owned() } else { ran.program.clone() };
        let stderr = if self.is_secret() { ran.stderr.replace(self.row[3], "********") } else { ran.stderr.clone() };
        if ran.is_good() { Ok(()) } else { Err(Ran { program, stderr, ..ran }.failure()) }
    }
}
