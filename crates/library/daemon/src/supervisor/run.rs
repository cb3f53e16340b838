//! One run of the program, from its start until nothing of it is left.

use std::cell::Cell;
use std::io;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use core_i18n::message;
use jiff::Timestamp;
use rustix::process::{Pid, WaitOptions, test_kill_process_group, wait};

use super::Supervisor;
use super::events::{Event, spawn};
use super::probe::Probe;
use super::protocol::{Failure, Reply};
use crate::project::Launch;
use crate::registry::SUPERVISES;
use crate::{Status, system};

/// Without a health check, a program that lives this long has started.
const SETTLING: Duration = Duration::from_millis(500);
const WHILE_STARTING: Duration = Duration::from_millis(10);
const WHILE_RUNNING: Duration = Duration::from_secs(5);
/// A program that writes a watched file as it starts would otherwise restart itself for ever.
const MOST_EARLY_CHANGES: u32 = 2;
/// A save or a checkout is many events; the restart waits for a lull.
pub(super) const LULL: Duration = Duration::from_millis(150);

pub(super) enum End {
    Stopped,
    /// `early` if it had not yet become healthy.
    FileChanged {
        file: PathBuf,
        early: bool,
    },
    /// `up_for` counts from its first sign of health. An exit with 0 is in here too.
    Ended {
        how: Failure,
        up_for: Duration,
    },
}

pub(super) fn command(launch: &Launch, program: &Path, arguments: &[String]) -> Command {
    let mut command = Command::new(program);
    // Python holds back its output when it is not on a terminal, and a log that lags is little use.
    if std::env::var_os("PYTHONUNBUFFERED").is_none() {
        command.env("PYTHONUNBUFFERED", "1");
    }
    command
        .args(arguments)
        .current_dir(&launch.directory)
        .env("PWD", &launch.directory)
        .env_remove(SUPERVISES)
        .envs(&launch.variables)
        .stdin(Stdio::null())
        .process_group(0);
    command
}

/// Collects every child that has ended, adopted ones too. Returns whether any is left.
fn reap(mut on_exit: impl FnMut(Pid, Failure)) -> bool {
    loop {
        match wait(WaitOptions::NOHANG) {
            Ok(Some((pid, status))) => on_exit(
                pid,
                status
                    .exit_status()
                    .map_or_else(|| Failure::Signalled(status.terminating_signal().unwrap_or(0)), Failure::Exited),
            ),
            other => return other.is_ok(),
        }
    }
}

impl Supervisor {
    pub(super) fn run_once(&mut self) -> End {
        let start = || {
            let (reader, writer) = io::pipe()?;
            let log = self.log.clone();
            let pump = spawn(move || log.pump(reader))?;
            let child = command(&self.launch, &self.launch.binary, &self.launch.arguments)
                .stdout(writer.try_clone()?)
                .stderr(writer)
                .spawn()?;
            Ok::<_, io::Error>((Pid::from_child(&child), pump))
        };
        let (program, pump) = match start() {
            Ok(started) => started,
            Err(error) => {
                return End::Ended {
                    how: Failure::System(format!("{}: {error}", self.launch.binary.display())),
                    up_for: Duration::ZERO,
                };
            }
        };
        let pid = program.as_raw_pid();
        self.log.remark(&message!("remark-started", pid = pid));
        (self.record.pid, self.record.started) = (pid, Some(Timestamp::now()));
        self.record.program = system::inspect(pid).map(|process| process.identity);
        self.set_status(Status::Starting, None);

        let end = self.attend(program);
        if matches!(end, End::Stopped) {
            (self.record.stopping, self.record.problem) = (true, Some(message!("problem-stopping").to_string()));
            self.save();
        }
        self.clear(program);
        // Its last words are still in the pipe. Something that could not be killed may hold that open.
        let began = Instant::now();
        while !pump.is_finished() && began.elapsed() < Duration::from_secs(1) {
            std::thread::sleep(Duration::from_millis(1));
        }
        end
    }

    fn attend(&mut self, program: Pid) -> End {
        let (began, checked) = (Instant::now(), self.launch.health.is_some());
        let mut probe = Probe::Due(began + if checked { Duration::ZERO } else { SETTLING });
        let give_up = began.checked_add(self.launch.start_timeout).filter(|_| checked);
        let (mut up_since, mut restart_at, mut asked, mut last_answer) = (None::<Instant>, None, false, None);
        let mut change = None;
        loop {
            let deadline =
                [probe.deadline(), restart_at, give_up.filter(|_| up_since.is_none())].into_iter().flatten().min();
            let event = self.events.next(deadline);
            // Always first: a check that passes after the program has died must not count.
            let mut ending = None;
            reap(
                |pid, how| {
                    if pid == program { ending = Some(how) } else { probe.on_exit(pid, &how, &self.events.sender) }
                },
            );
            let up_for = up_since.map(|since| since.elapsed()).unwrap_or_default();
            match (event, ending) {
                _ if self.events.stop_requested => return End::Stopped,
                (_, Some(how)) => return End::Ended { how, up_for },
                (Some(Event::FileChanged(file)), _)
                    if up_since.is_some() || self.early_changes < MOST_EARLY_CHANGES =>
                {
                    restart_at = Some(Instant::now() + LULL);
                    change = Some(End::FileChanged { file, early: up_since.is_none() });
                }
                (Some(Event::Asked), _) if up_since.is_none() => self.answer(),
                (Some(Event::Asked), _) => {
                    asked = true;
                    if !matches!(probe, Probe::Asking { .. }) {
                        probe = Probe::Due(Instant::now());
                    }
                }
                (Some(Event::Probed(number, result)), _) if probe.is_answered_by(number) => {
                    if result.is_ok() || up_since.is_some() {
                        self.on_checked(result.clone(), std::mem::take(&mut asked));
                        up_since.get_or_insert_with(Instant::now);
                    }
                    last_answer = result.err();
                    let pause = if up_since.is_some() {
                        WHILE_RUNNING
                    } else {
                        (began.elapsed() / 50).clamp(WHILE_STARTING, 5 * WHILE_STARTING / 2)
                    };
                    probe = if checked { Probe::Due(Instant::now() + pause) } else { Probe::Idle };
                }
                _ => {}
            }
            let has_passed = |time: Option<Instant>| time.is_some_and(|time| time <= Instant::now());
            if let Some(change) = change.take_if(|_| has_passed(restart_at)) {
                return change;
            }
            if up_since.is_none() && has_passed(give_up) {
                let last = last_answer.unwrap_or_else(|| message!("problem-silent").to_string());
                return End::Ended { how: Failure::NeverHealthy { waited: self.launch.start_timeout, last }, up_for };
            }
            probe.advance(&self.launch, &self.events.sender);
        }
    }

    /// The record is written only when there is news, so a steady daemon costs no disk traffic.
    fn on_checked(&mut self, result: Result<(), String>, asked: bool) {
        let status = if result.is_ok() { Status::Running } else { Status::Unhealthy };
        if status != self.record.status {
            match &result {
                Err(problem) => self.log.remark(&message!("remark-unhealthy", problem = problem)),
                Ok(()) if self.launch.health.is_some() => self.log.remark(&message!("remark-healthy")),
                Ok(()) => {}
            }
        }
        self.record.checks_answered += u64::from(asked);
        if status != self.record.status || asked || self.unsaved {
            self.set_status(status, result.err());
        }
        self.announce(&Reply::Ready);
    }

    /// Ends the program and all that it started, and waits until they are gone.
    fn clear(&mut self, program: Pid) {
        let (own, group) = (std::process::id().cast_signed(), program.as_raw_pid());
        // A daemon that this one has started, as `core serve` does, is listed and stopped under its own name.
        let (mark, has_spared) =
            (std::env::var(SUPERVISES).map(|home| format!("{SUPERVISES}={home}")), Cell::new(false));
        let is_spared = |process: &system::Process| {
            let is_supervisor = mark.as_ref().is_ok_and(|mark| system::has_variable(process.identity.pid, mark));
            has_spared.set(has_spared.get() || is_supervisor);
            is_supervisor
        };
        let members = || system::with_descendants(|process| process.parent == own || process.group == group, is_spared);
        let has_children = || reap(|_, _| {}) && !(has_spared.get() && members().is_empty());
        let gone_within = |time: Duration| {
            let began = Instant::now();
            while has_children() || test_kill_process_group(program).is_ok() {
                let Some(left) = time.checked_sub(began.elapsed()) else { return false };
                self.events.next(Some(Instant::now() + left.min(Duration::from_millis(50))));
            }
            true
        };
        let ended = system::end_all(
            members,
            Some(group),
            (self.launch.stop_signal.signal(), self.launch.stop_timeout),
            gone_within,
        );
        match ended {
            Some(true) => self
                .log
                .remark(&message!("remark-killed", seconds = self.launch.stop_timeout.as_secs_f64().to_string())),
            None => self.log.remark(&message!("problem-unkillable")),
            Some(false) => {}
        }
        self.has_remains = ended.is_none();
    }
}
