use std::path::Path;
use std::time::Duration;

use core_i18n::{Diagnostic, Location};
use serde_json::Value;

/// Hears of a run, from many threads at once.
pub trait Observer: Send + Sync {
    fn hear(&self, event: Event<'_>);

    /// A line from the user, or `None` if there is nobody to ask.
    fn ask(&self, prompt: &str, is_secret: bool) -> Result<Option<String>, Diagnostic>;
}

#[non_exhaustive]
pub enum Event<'a> {
    Warning(&'a Diagnostic),
    /// Once for each batch.
    Play {
        name: &'a str,
        has_hosts: bool,
        is_free: bool,
    },
    Task {
        name: &'a str,
        is_handler: bool,
    },
    /// One item of a loop. The whole follows as a [`Self::Result`].
    Item(&'a Report<'a>),
    Result(&'a Report<'a>),
    /// Under [`Options::is_live`](crate::Options::is_live), from a program that is running.
    Output {
        host: &'a str,
        line: &'a str,
        is_error: bool,
    },
    Retrying {
        host: &'a str,
        task: &'a str,
        left: u64,
    },
    Included {
        what: &'a Path,
        hosts: &'a [&'a str],
        item: Option<&'a str>,
    },
    Pausing {
        seconds: f64,
    },
    /// Too many hosts have failed.
    Aborted,
}

#[non_exhaustive]
pub struct Report<'a> {
    pub host: &'a str,
    pub delegate: Option<&'a str>,
    pub task: &'a str,
    /// The module, as the task spells it.
    pub action: &'a str,
    pub location: Option<&'a Location>,
    pub status: Status,
    /// The label of a loop's item.
    pub item: Option<&'a str>,
    pub result: Value,
    /// What the task is there to show, as `debug` is.
    pub shown: Option<Value>,
    pub is_loop: bool,
    pub is_handler: bool,
    /// Some modules give a diff unasked.
    pub shows_diff: bool,
    /// If it went well, an [`Event::Included`] follows.
    pub is_include: bool,
    /// An unreachable host that goes on all the same.
    pub is_ignored: bool,
    pub runner: Runner,
    /// How long the host took over the task, not counting its wait for a turn. Zero for an item.
    pub elapsed: Duration,
}

/// What does a task's work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Runner {
    #[default]
    Native,
    /// A script or a binary that is sent to the host.
    Program,
    Python,
}

impl Runner {
    pub fn name(self) -> &'static str {
        ["native", "program", "python"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Ok,
    Changed,
    Skipped,
    Failed,
    /// Failed, under `ignore_errors`.
    Ignored,
    Unreachable,
}

impl Status {
    pub fn name(self) -> &'static str {
        ["ok", "changed", "skipped", "failed", "ignored", "unreachable"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub(crate) ok: usize,
    pub(crate) changed: usize,
    pub(crate) unreachable: usize,
    pub(crate) failed: usize,
    pub(crate) skipped: usize,
    pub(crate) rescued: usize,
    pub(crate) ignored: usize,
}

impl Counts {
    /// In the recap's order.
    pub fn named(&self) -> [(&'static str, usize); 7] {
        let Self { ok, changed, unreachable, failed, skipped, rescued, ignored } = *self;
        [
            ("ok", ok),
            ("changed", changed),
            ("unreachable", unreachable),
            ("failed", failed),
            ("skipped", skipped),
            ("rescued", rescued),
            ("ignored", ignored),
        ]
    }
}
