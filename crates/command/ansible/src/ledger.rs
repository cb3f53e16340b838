//! What is told of the tasks after the recap: which were not native, and which took longest.

use std::collections::HashMap;
use std::time::Duration;

use core_command_line::{Line, Output, Tone};
use core_i18n::{Location, Message, message};
use core_playbook::{Report, Runner, Status};
use serde_json::{Value, json};

use crate::place;

const SLOWEST_SHOWN: usize = 20;

/// A task's name, file and line.
type Place = (String, (Option<String>, Option<usize>));

#[derive(Default)]
pub(crate) struct Ledger {
    entries: Vec<Entry>,
    places: HashMap<Place, usize>,
}

struct Entry {
    task: String,
    action: String,
    location: Option<Location>,
    runner: Runner,
    /// A task that is included many times adds up.
    times: HashMap<String, Duration>,
}

impl Entry {
    fn slowest(&self) -> (Duration, &str) {
        self.times.iter().map(|(host, time)| (*time, host.as_str())).max().unwrap_or_default()
    }
}

impl Ledger {
    pub(crate) fn note(&mut self, report: &Report<'_>) {
        if report.status == Status::Skipped && report.runner == Runner::Native {
            return;
        }
        let key = (report.task.to_owned(), place::parts(report.location));
        let index = *self.places.entry(key).or_insert_with(|| {
            let (task, action, location) = (report.task.to_owned(), report.action.to_owned(), report.location.cloned());
            self.entries.push(Entry { task, action, location, runner: Runner::Native, times: HashMap::new() });
            self.entries.len() - 1
        });
        let entry = &mut self.entries[index];
        entry.runner = entry.runner.max(report.runner);
        *entry.times.entry(report.host.to_owned()).or_default() += report.elapsed;
    }

    fn by_time(&self) -> Vec<&Entry> {
        let mut entries: Vec<_> = self.entries.iter().collect();
        entries.sort_by_cached_key(|entry| std::cmp::Reverse(entry.slowest().0));
        entries
    }

    pub(crate) fn profile_as_json(&self) -> Value {
        let row = |entry: &Entry| {
            let ((time, host), (file, line)) = (entry.slowest(), place::parts(entry.location.as_ref()));
            json!({"name": entry.task, "action": entry.action, "file": file, "line": line, "seconds": time.as_secs_f64(), "host": host})
        };
        self.by_time().into_iter().map(row).collect()
    }

    pub(crate) fn profile(&self, output: &Output) -> Vec<Line> {
        let row = |entry: &Entry| {
            let (time, host) = entry.slowest();
            Line::new(Tone::Strong, format!("{:9.3} s  ", time.as_secs_f64()))
                .then(Tone::Plain, &entry.task)
                .then(Tone::Faint, format!("  [{host}] {}", place::shown(output, entry.location.as_ref())))
        };
        self.by_time().into_iter().take(SLOWEST_SHOWN).map(row).collect()
    }

    pub(crate) fn tell_of_foreign(&self, output: &Output) {
        for entry in self.entries.iter().filter(|entry| entry.runner != Runner::Native) {
            let (task, module) = (entry.task.as_str(), entry.action.as_str());
            let place = Message::verbatim(place::shown(output, entry.location.as_ref()));
            output.note(&match entry.runner {
                Runner::Python => message!("ran-on-python", task = task, module = module, place = place),
                _ => message!("ran-as-program", task = task, module = module, place = place),
            });
        }
    }
}
