//! `core logs`.

use std::path::Path;
use std::time::Duration;

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Output, Tone};
use core_daemon::{LogLine, LogReader, Project, Registry};
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use jiff::tz::TimeZone;
use serde_json::{Value, json};

use crate::services::{Here, contribute};

pub(crate) const POLL: Duration = Duration::from_millis(50);

#[derive(Args)]
pub(crate) struct Logs {
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[arg(short, long)]
    follow: bool,
    #[arg(short = 'n', long, value_name = "N", default_value = "50")]
    lines: usize,
}

impl Command for Logs {
    fn permit(&self, bundle: &mut Bundle) {
        contribute(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (here, output, mut names) = (Here::find(context)?, &context.output, self.names.clone());
        here.require_known(context, &names)?;
        if names.is_empty() {
            // Those that have not started yet are followed too.
            names = here.registry.logged(&here.root)?;
            names.extend(
                context
                    .kernel
                    .get::<Project>()
                    .iter()
                    .flat_map(|project| &project.daemons)
                    .map(|daemon| daemon.name().to_owned()),
            );
        }
        let (mut feed, recent) = Feed::open(&here.registry, &here.root, names, self.lines)?;
        if output.wants_json() && !self.follow {
            output.json(&json!({ "lines": recent.iter().map(|line| feed.json(line)).collect::<Value>() }));
            return Ok(Outcome::Success);
        }
        feed.show(output, &recent);
        if recent.is_empty() && !self.follow && self.lines > 0 {
            output.note(&message!("no-logs"));
        }
        let cancellation = context.kernel.cancellation();
        while self.follow && !cancellation.is_cancelled() && !output.is_abandoned() {
            if !feed.show_more(output)? {
                cancellation.sleep(POLL);
            }
        }
        Ok(Outcome::Success)
    }
}

/// A line, and the position of its daemon among the feed's.
type Numbered = (usize, LogLine);

/// Several daemons' logs as one, in order of time.
pub(crate) struct Feed {
    names: Vec<String>,
    readers: Vec<LogReader>,
    zone: TimeZone,
}

impl Feed {
    /// Also returns the last `count` lines of them all together.
    pub(crate) fn open(
        registry: &Registry,
        project: &Path,
        mut names: Vec<String>,
        count: usize,
    ) -> Result<(Self, Vec<Numbered>), Diagnostic> {
        names.sort();
        names.dedup();
        let opened = names.iter().map(|name| LogReader::open(registry.log_file(project, name), count));
        let (readers, recent): (Vec<_>, Vec<_>) = opened.collect::<Result<_, _>>()?;
        let mut recent = merged(recent);
        recent.drain(..recent.len().saturating_sub(count));
        Ok((Self { names, readers, zone: TimeZone::system() }, recent))
    }

    /// Returns whether there was anything.
    pub(crate) fn show_more(&mut self, output: &Output) -> Result<bool, Diagnostic> {
        let lines = merged(self.readers.iter_mut().map(LogReader::more).collect::<Result<_, _>>()?);
        self.show(output, &lines);
        Ok(!lines.is_empty())
    }

    fn show(&self, output: &Output, lines: &[Numbered]) {
        if output.wants_json() {
            return lines.iter().for_each(|line| output.json_line(&self.json(line)));
        }
        let width = self.names.iter().map(|name| Line::from(name).width()).max().unwrap_or(0);
        let label = |(position, line): &Numbered| {
            let name = Line::new(Tone::Series(*position), &self.names[*position]);
            let mark = format!("{:1$} {2} ", "", width - name.width(), if line.remark { '*' } else { '|' });
            Line::new(Tone::Faint, format!("{:.3} ", self.zone.to_datetime(line.time)).replace('T', " "))
                .append(name)
                .then(Tone::Faint, mark)
        };
        output.labelled_lines(lines.iter().map(|numbered| (label(numbered), numbered.1.text.as_slice())));
    }

    fn json(&self, (position, line): &Numbered) -> Value {
        let source = if line.remark { "supervisor" } else { "program" };
        json!({ "time": line.time, "daemon": self.names[*position], "source": source, "text": String::from_utf8_lossy(&line.text) })
    }
}

/// Each daemon's own order is kept, even if the clock was set back.
fn merged(logs: Vec<Vec<LogLine>>) -> Vec<Numbered> {
    let mut logs: Vec<_> = logs.into_iter().map(|lines| lines.into_iter().peekable()).collect();
    let earliest = move || {
        let (_, position) =
            logs.iter_mut().enumerate().filter_map(|(position, lines)| Some((lines.peek()?.time, position))).min()?;
        Some((position, logs[position].next()?))
    };
    std::iter::from_fn(earliest).collect()
}
