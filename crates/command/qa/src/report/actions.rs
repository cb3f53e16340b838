//! Log groups, annotations and the step summary of GitHub's and Forgejo's Actions.

use std::env;
use std::io::Write;
use std::path::PathBuf;

use core_i18n::{Diagnostic, Message, message};
use core_lint::{Format, Threshold, Writer};
use core_qa::{Outcome, Status};

use super::Report;

/// GitHub refuses a summary over a megabyte.
const MOST_SHOWN: usize = 8000;

pub(super) fn is_present() -> bool {
    ["GITHUB_ACTIONS", "FORGEJO_ACTIONS", "GITEA_ACTIONS"]
        .iter()
        .any(|name| env::var(name).is_ok_and(|value| value == "true"))
}

fn path_in(name: &str) -> Option<PathBuf> {
    ["GITHUB", "FORGEJO"]
        .iter()
        .find_map(|forge| env::var_os(format!("{forge}_{name}")).filter(|path| !path.is_empty()))
        .map(PathBuf::from)
}

/// The runner would obey a line of the output that looks like one of its commands.
pub(super) fn group(heading: &str, output: &str) -> String {
    let harmless = |line: &str| if line.trim_start().starts_with("::") { format!("| {line}") } else { line.to_owned() };
    let body: String = output.trim_end().split_inclusive(['\n', '\r']).map(harmless).collect();
    format!("::group::{}\n{}\n::endgroup::\n", heading.replace('%', "%25"), body.replace("##[", "## ["))
}

/// Markdown reads nothing into a character that is written by its number.
fn escaped(text: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " .,;/-".contains(character);
    text.chars()
        .map(|character| if is_plain(character) { character.into() } else { format!("&#{};", u32::from(character)) })
        .collect()
}

impl Report<'_> {
    pub(super) fn annotate(&self, outcomes: &[Outcome]) {
        let (output, here) = (&self.context.output, self.context.places.directory());
        let base = path_in("WORKSPACE").and_then(|path| path.canonicalize().ok()).filter(|path| here.starts_with(path));
        let base = base.as_deref().unwrap_or(core_qa::workflow::root(here));
        let (mut writer, mut text) = (Writer::new(Format::GitHub, Threshold::default(), false), String::new());
        super::files::findings(self.context, self.checks, outcomes, base)
            .iter()
            .for_each(|finding| writer.add(finding, &mut text));
        if self.is_text {
            output.data(text);
        } else {
            // The runner reads stderr too.
            text.lines().for_each(|line| output.note(&Message::verbatim(line)));
        }
        if let Some(file) = path_in("STEP_SUMMARY") {
            let opened = std::fs::OpenOptions::new().append(true).create(true).open(&file);
            if let Err(error) = opened.and_then(|mut opened| opened.write_all(self.markdown(outcomes).as_bytes())) {
                output.warn(&Diagnostic::failed(message!("summary-unwritable", file = &file)).with_cause(&error));
            }
        }
    }

    fn markdown(&self, outcomes: &[Outcome]) -> String {
        let headings =
            [message!("column-check"), message!("column-note")].map(|heading| self.context.output.text(&heading));
        let (mut table, mut details) =
            (format!("### core qa\n\n| | {} |\n|---|---|---|\n", headings.join(" | ")), String::new());
        for (index, outcome) in outcomes.iter().enumerate() {
            let (label, mark) = (escaped(&self.label(index)), ["✅", "❌", "➖"][outcome.status as usize]);
            table += &format!(
                "| {mark} {} | {label} | {} |\n",
                outcome.status.name(),
                escaped(&self.notes(index, outcome).join(", "))
            );
            let tail =
                &outcome.output[outcome.output.ceil_char_boundary(outcome.output.len().saturating_sub(MOST_SHOWN))..];
            if outcome.status == Status::Failed && !tail.is_empty() && details.len() < 100 * MOST_SHOWN {
                let tail = tail.trim_end().replace('&', "&amp;").replace('<', "&lt;");
                details += &format!("\n<details><summary>{label}</summary>\n\n<pre>{tail}</pre>\n\n</details>\n");
            }
        }
        table + &details
    }
}
