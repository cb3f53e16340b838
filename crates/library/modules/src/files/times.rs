use std::time::{SystemTime, UNIX_EPOCH};

use jiff::fmt::strtime::BrokenDownTime;

use super::difference::Difference;
use crate::arguments::{Arguments, invalid};
use crate::host::script::Script;
use crate::host::status::Status;
use crate::host::survey::Survey;
use crate::outcome::Stop;
use crate::parameter::Parameter;
use crate::task::Task;

pub(super) const TIMES: &[Parameter] = &[
    Parameter::text("access_time"),
    Parameter::text("access_time_format").default("%Y%m%d%H%M.%S"),
    Parameter::text("modification_time"),
    Parameter::text("modification_time_format").default("%Y%m%d%H%M.%S"),
];

/// The parameter, its format, and the note in which the host gives it as seconds.
const BOTH: [(&str, &str, char); 2] =
    [("access_time", "access_time_format", '1'), ("modification_time", "modification_time_format", '2')];

#[derive(Clone, Copy, PartialEq)]
enum Time {
    Kept,
    Now,
    At(i64),
}

/// The times of access and of modification that a file should have.
pub(super) struct Times([Time; 2]);

impl Times {
    /// A time is local to the host, so the host has to say when it is.
    pub(super) fn ask(task: &Task<'_>, arguments: &Arguments, script: &mut Script) -> Result<(), Stop> {
        for (name, format, note) in BOTH {
            let Some(text) = arguments.text(name).filter(|text| !matches!(*text, "now" | "preserve")) else { continue };
            let time = BrokenDownTime::parse(arguments.text_or_empty(format), text).map_err(|_| invalid(name, text))?;
            let [month, day] = [time.month(), time.day()].map(|part| part.unwrap_or(1));
            let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|part| part.unwrap_or(0));
            let date = time.to_date().or_else(|_| jiff::civil::Date::new(time.year().unwrap_or(1900), month, day));
            let plain = format!("{} {hour:02}:{minute:02}:{second:02}", date.map_err(|_| invalid(name, text))?);
            if let Some((_, zone)) = task.environment.iter().find(|(name, _)| name == "TZ") {
                script.line("export TZ={}", &[zone]);
            }
            script.line("say {} && date -d {} +%s || exit", &[&note.to_string(), &plain]);
        }
        Ok(())
    }

    pub(super) fn read(arguments: &Arguments, survey: &Survey) -> Self {
        let default = if arguments.text("state") == Some("touch") { "now" } else { "preserve" };
        Self(BOTH.map(|(name, _, note)| match survey.note(note).and_then(|text| text.trim().parse().ok()) {
            Some(seconds) => Time::At(seconds),
            None if arguments.text(name).unwrap_or(default) == "now" => Time::Now,
            None => Time::Kept,
        }))
    }

    pub(super) fn are_kept(&self) -> bool {
        self.0 == [Time::Kept; 2]
    }

    /// Whether any of the files has other times. Adds what would set them to `script`.
    pub(super) fn plan(&self, files: &[(&str, &Status)], script: &mut Script, difference: &mut Difference) -> bool {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64();
        let mut stale = Vec::new();
        for (path, status) in files {
            let sides = [("atime", status.accessed), ("mtime", status.modified)].into_iter().zip(self.0);
            for ((name, current), time) in sides {
                match time {
                    Time::Now => difference.note(name, current, now),
                    Time::At(seconds) if seconds as f64 != current => difference.note(name, current, seconds as f64),
                    _ => continue,
                }
                stale.push(*path);
            }
        }
        stale.dedup();
        // Anyone who may write to a file may set both to now, but only its owner may set one.
        let ways = if self.0 == [Time::Now; 2] { &["-c"][..] } else { &["-ca", "-cm"] };
        for (way, time) in ways.iter().zip(self.0) {
            match time {
                Time::Kept => continue,
                Time::Now => script.step(&["touch", way], &stale),
                Time::At(seconds) => script.step(&["touch", way, "-d", &format!("@{seconds}")], &stale),
            };
        }
        !stale.is_empty()
    }
}
