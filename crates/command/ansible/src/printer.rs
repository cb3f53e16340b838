//! A run as Ansible prints it. These lines are read by scripts and habits, and so are not translated.

use std::sync::{Mutex, MutexGuard, PoisonError};

use core_command_line::{Context, Line, Output, Tone, diagnostic_json};
use core_i18n::{Diagnostic, Location, Message, message};
use core_kernel::Cancellation;
use core_playbook::{Event, Observer, Options, Report, Runner, Status, Summary};
use serde_json::{Value, json};

use crate::ledger::Ledger;

pub(crate) struct Printer {
    output: Output,
    cancellation: Cancellation,
    shows_skipped: bool,
    /// As `ansible` prints: no banners and no recap.
    is_adhoc: bool,
    shows_profile: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    plays: Vec<Value>,
    /// The title in the last banner; and a banner that waits for something to show.
    shown: String,
    waiting: Option<String>,
    /// Where the task of the last result is written.
    place: Option<Location>,
    is_free: bool,
    ledger: Ledger,
}

fn heading(task: &str, is_handler: bool) -> String {
    format!("{} [{task}]", if is_handler { "RUNNING HANDLER" } else { "TASK" })
}

fn starred(text: &str) -> String {
    format!("{text} {}", "*".repeat(79_usize.saturating_sub(Line::from(text).width()).max(3)))
}

fn tone_of(status: Status) -> Tone {
    match status {
        Status::Ok => Tone::Good,
        Status::Changed => Tone::Warning,
        Status::Skipped => Tone::Accent,
        _ => Tone::Bad,
    }
}

/// With sorted keys, and spaced as Python spaces it.
pub(crate) fn dump(value: &Value, is_spread: bool) -> String {
    let mut sorted = value.clone();
    sorted.sort_all_objects();
    let spread = format!("{sorted:#}");
    let lines = spread.lines().map(|line| (line.len() - line.trim_start_matches(' ').len(), line));
    match is_spread {
        true => Vec::from_iter(lines.map(|(indent, line)| " ".repeat(indent) + line)).join("\n"),
        false => lines
            .map(
                |(indent, line)| {
                    if line.ends_with(',') { format!("{} ", &line[indent..]) } else { line[indent..].to_owned() }
                },
            )
            .collect(),
    }
}

impl Printer {
    pub(crate) fn new(context: &Context, options: &Options, is_adhoc: bool) -> Self {
        let (output, cancellation) = (context.output.clone(), context.kernel.cancellation().clone());
        Self {
            shows_skipped: options.settings.shows_skipped && !output.is_quiet(),
            output,
            cancellation,
            is_adhoc,
            shows_profile: false,
            state: Mutex::default(),
        }
    }

    pub(crate) fn with_profile(self, shows_profile: bool) -> Self {
        Self { shows_profile, ..self }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn say(&self, tone: Tone, text: &str) {
        self.output.lines(text.split('\n').map(|line| Line::new(tone, line.replace('\t', "    "))));
    }

    fn banner(&self, text: &str) {
        self.say(Tone::Plain, &format!("\n{}", starred(text)));
    }

    fn record(&self, event: &Event<'_>, state: &mut State) {
        match event {
            Event::Play { name, .. } => state.plays.push(json!({"name": name, "tasks": []})),
            Event::Task { .. } => state.place = None,
            Event::Result(report) => {
                let Some(tasks) = state.plays.last_mut().and_then(|play| play["tasks"].as_array_mut()) else { return };
                let is_same = |task: &Value| task["name"] == report.task && task["hosts"].get(report.host).is_none();
                if std::mem::replace(&mut state.place, report.location.cloned()).as_ref() != report.location
                    || !tasks.last().is_some_and(is_same)
                {
                    let (file, line) = crate::place::parts(report.location);
                    tasks.push(
                        json!({"name": report.task, "action": report.action, "file": file, "line": line, "hosts": {}}),
                    );
                }
                tasks.last_mut().into_iter().for_each(|task| {
                    task["hosts"][report.host] = json!({"status": report.status.name(), "runner": report.runner.name(), "result": report.result})
                });
            }
            _ => {}
        }
    }

    fn print(&self, event: &Event<'_>, state: &mut State) {
        match event {
            Event::Result(report) if self.is_adhoc => self.alone(report),
            Event::Output { host, line, is_error } => {
                state.waiting.take().filter(|_| !state.is_free).iter().for_each(|banner| self.banner(banner));
                let label = Line::new(Tone::Accent, host)
                    .then(if *is_error { Tone::Bad } else { Tone::Faint }, if *is_error { " ! " } else { " | " });
                self.output.line(label.then(Tone::Plain, line.replace('\t', "    ")));
            }
            _ if self.is_adhoc => {}
            Event::Play { name, has_hosts, is_free } => {
                self.banner(&format!("PLAY [{name}]"));
                state.is_free = *is_free;
                if !has_hosts {
                    self.say(Tone::Accent, "skipping: no hosts matched");
                }
            }
            Event::Task { name, is_handler } => {
                state.waiting = Some(heading(name, *is_handler));
                if self.shows_skipped && !state.is_free {
                    state.waiting.take().iter().for_each(|banner| self.banner(banner));
                }
            }
            Event::Item(report) | Event::Result(report) if report.status != Status::Skipped || self.shows_skipped => {
                if state.is_free {
                    state.waiting = (std::mem::replace(&mut state.shown, report.task.into()) != report.task)
                        .then(|| heading(report.task, report.is_handler));
                }
                state.waiting.take().iter().for_each(|banner| self.banner(banner));
                self.result(report);
            }
            Event::Retrying { host, task, left } => {
                self.say(Tone::Faint, &format!("FAILED - RETRYING: [{host}]: {task} ({left} retries left)."))
            }
            Event::Included { what, hosts, item } => {
                let item = item.map(|label| format!(" => (item={label})")).unwrap_or_default();
                self.say(Tone::Accent, &format!("included: {} for {}{item}", what.display(), hosts.join(", ")));
            }
            Event::Pausing { seconds } => self.say(Tone::Plain, &format!("Pausing for {seconds} seconds")),
            Event::Aborted => self.banner("NO MORE HOSTS LEFT"),
            _ => {}
        }
    }

    /// Without what the line itself says, or what is shown apart.
    fn plain(report: &Report<'_>) -> Value {
        let mut result = report.shown.clone().unwrap_or(report.result.clone());
        result.as_object_mut().into_iter().for_each(|fields| {
            fields.retain(|key, _| !["failed", "skipped", "diff", "warnings", "invocation"].contains(&key.as_str()))
        });
        result
    }

    fn result(&self, report: &Report<'_>) {
        let Report { host, status, item, is_loop, .. } = *report;
        let (who, tone) =
            (report.delegate.map_or(host.to_owned(), |delegate| format!("{host} -> {delegate}")), tone_of(status));
        let dumped = || dump(&Self::plain(report), report.shown.is_some() || self.output.verbosity() > 2);
        let detail = if report.shown.is_some() || self.output.is_verbose() {
            format!(" => {}", dumped())
        } else {
            String::new()
        };
        let label = item.map(|label| format!(" => (item={label})")).unwrap_or_default();
        if status == Status::Changed && report.shows_diff {
            self.output.lines(crate::diff::lines(&report.result["diff"]));
        }
        match (status, item) {
            (Status::Skipped, Some(_)) => self.say(tone, &format!("skipping: [{host}]{label} {detail}")),
            (Status::Skipped, None) => self.say(tone, &format!("skipping: [{host}]{detail}")),
            (Status::Ok | Status::Changed, _) if is_loop || report.is_include => {}
            (Status::Ok | Status::Changed, _) => self.say(tone, &format!("{}: [{who}]{label}{detail}", status.name())),
            (Status::Unreachable, None) => self.say(tone, &format!("fatal: [{who}]: UNREACHABLE! => {}", dumped())),
            (_, Some(label)) => self.say(tone, &format!("failed: [{who}] (item={label}) => {}", dumped())),
            (_, None) if is_loop => {}
            (_, None) => self.say(tone, &format!("fatal: [{who}]: FAILED! => {}", dumped())),
        }
        if item.is_none() && (status == Status::Ignored || report.is_ignored) {
            self.say(Tone::Accent, "...ignoring");
        } else if item.is_none() && status == Status::Failed {
            let failure = Diagnostic::failed(message!("task-failed", task = report.task, host = host));
            let failure = report.result["msg"]
                .as_str()
                .filter(|said| !said.is_empty())
                .map(Message::verbatim)
                .into_iter()
                .fold(failure, Diagnostic::with_cause);
            self.output.error(&report.location.cloned().into_iter().fold(failure, Diagnostic::at));
        }
    }

    fn alone(&self, report: &Report<'_>) {
        let (host, result, tone) = (report.host, &report.result, tone_of(report.status));
        let (is_bad, is_command) = (tone == Tone::Bad, result.get("rc").is_some() && result.get("stdout").is_some());
        let word = match report.status {
            Status::Ok => "SUCCESS".to_owned(),
            status => status.name().to_uppercase(),
        };
        if report.shows_diff {
            self.output.lines(crate::diff::lines(&result["diff"]));
        }
        match report.status {
            Status::Skipped => self.say(tone, &format!("{host} | SKIPPED")),
            _ if is_command => {
                let said =
                    String::from_iter(["stdout", "stderr", "msg"].map(|key| result[key].as_str().unwrap_or_default()));
                self.say(tone, &format!("{host} | {word} | rc={} >>\n{said}", result["rc"]));
            }
            _ => self.say(
                tone,
                &format!("{host} | {word}{} => {}", if is_bad { "!" } else { "" }, dump(&Self::plain(report), true)),
            ),
        }
    }

    pub(crate) fn end(&self, summary: Option<&Summary>, error: Option<&Diagnostic>) {
        if self.output.wants_json() {
            let recap = Value::from_iter(
                summary
                    .iter()
                    .flat_map(|summary| &summary.hosts)
                    .map(|(host, counts)| (host.as_str(), Value::from_iter(counts.named()))),
            );
            let state = &mut *self.state();
            let mut document =
                json!({"plays": std::mem::take(&mut state.plays), "recap": recap, "error": error.map(diagnostic_json)});
            if self.shows_profile {
                document["profile"] = state.ledger.profile_as_json();
            }
            return self.output.json(&document);
        }
        let Some(summary) = summary.filter(|_| !self.is_adhoc) else { return };
        self.banner("PLAY RECAP");
        let tones = [Tone::Good, Tone::Warning, Tone::Bad, Tone::Bad, Tone::Accent, Tone::Good, Tone::Warning];
        for (host, counts) in &summary.hosts {
            let counts = counts.named();
            let worst =
                [2, 3, 1].into_iter().find(|index| counts[*index].1 > 0).map_or(Tone::Good, |index| tones[index]);
            let cells = counts.iter().zip(tones).map(|((name, count), tone)| {
                Line::new(if *count > 0 { tone } else { Tone::Plain }, format!("{name}={count:<4}"))
            });
            self.output
                .line(Line::new(worst, format!("{host:26}")).then(Tone::Plain, " : ").append(Line::join(cells, " ")));
        }
        self.output.line("");
    }

    /// After the last recap.
    pub(crate) fn afterword(&self) {
        let ledger = &self.state().ledger;
        if self.shows_profile && !self.output.wants_json() {
            self.output.line(starred("SLOWEST TASKS").as_str());
            self.output.lines(ledger.profile(&self.output));
        }
        ledger.tell_of_foreign(&self.output);
    }
}

impl Observer for Printer {
    fn hear(&self, event: Event<'_>) {
        let state = &mut *self.state();
        if let Event::Result(report) = event
            && (self.shows_profile || report.runner != Runner::Native)
        {
            state.ledger.note(report);
        }
        match event {
            Event::Warning(warning) => self.output.warn(warning),
            // Standard output is the document's.
            Event::Output { host, line, is_error } if self.output.wants_json() => {
                self.output.note(&Message::verbatim(format!("{host} {} {line}", if is_error { '!' } else { '|' })))
            }
            _ if self.output.wants_json() => self.record(&event, state),
            _ => self.print(&event, state),
        }
    }

    fn ask(&self, prompt: &str, is_secret: bool) -> Result<Option<String>, Diagnostic> {
        self.output.ask(prompt, is_secret, &self.cancellation)
    }
}
