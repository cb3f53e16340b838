//! `core ansible check`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use core_command_line::{Context, Line, Output, Tone, diagnostic_json};
use core_i18n::{Diagnostic, Fault, Message, message};
use core_playbook::{Finding, Runner, Verdict};
use serde_json::{Value, json};

use crate::flags::{self, Sources};
use crate::printer::Printer;
use crate::{ERROR, UNREADABLE, place};

#[derive(Args)]
pub(crate) struct Check {
    #[arg(required = true, value_name = "PLAYBOOK")]
    playbooks: Vec<PathBuf>,
    #[command(flatten)]
    sources: Sources,
    #[arg(short, long, value_name = "VARIABLES")]
    extra_vars: Vec<String>,
}

const KINDS: [&str; 5] = ["native", "python", "program", "undecided", "unsupported"];

fn kind(finding: &Finding) -> &'static str {
    match finding.verdict {
        Verdict::Runs(runner) => runner.name(),
        Verdict::Undecided(_) => "undecided",
        _ => "unsupported",
    }
}

fn reasons(finding: &Finding) -> &[Diagnostic] {
    match &finding.verdict {
        Verdict::Unsupported(problems) => problems,
        Verdict::Undecided(problem) => std::slice::from_ref(problem),
        _ => &[],
    }
}

impl Check {
    pub(crate) fn run(&self, context: &Context) -> Result<u8, Diagnostic> {
        let (mut options, output) = (flags::options(context)?, &context.output);
        options.extra_variables = self.extra_vars.clone();
        // No host is needed, so the lack of an inventory is nothing to warn of.
        options.assumed_host = Some("127.0.0.1".to_owned());
        crate::running::require_playbooks(&self.playbooks)?;
        let printer = Arc::new(Printer::new(context, &options, false));
        let engine = self.sources.engine(context, options, &printer)?;
        let playbooks: Result<Vec<_>, _> = self.playbooks.iter().map(|file| engine.load(file)).collect();
        let findings = match playbooks.and_then(|playbooks| engine.census(&playbooks)) {
            Ok(findings) => findings,
            Err(error) => {
                output.fail(&error);
                return Ok(if error.fault() == Fault::Input { UNREADABLE } else { ERROR });
            }
        };
        let groups = KINDS.map(|name| (name, Vec::from_iter(findings.iter().filter(|finding| kind(finding) == name))));
        if output.wants_json() {
            let counts = Value::from_iter(groups.iter().map(|(name, found)| (*name, found.len())));
            output.json(&json!({"tasks": Value::from_iter(findings.iter().map(as_json)), "counts": counts}));
        } else {
            groups.iter().filter(|(_, found)| !found.is_empty()).for_each(|(name, found)| show(output, name, found));
        }
        Ok(if findings.iter().any(|finding| kind(finding) == "unsupported") { UNREADABLE } else { 0 })
    }
}

fn as_json(finding: &Finding) -> Value {
    let (file, line) = place::parts(finding.location.as_ref());
    json!({
        "name": finding.task, "action": finding.action, "file": file, "line": line, "kind": kind(finding),
        "reasons": Value::from_iter(reasons(finding).iter().map(diagnostic_json)),
    })
}

fn heading(kind: &str, count: usize) -> (Tone, Message) {
    match kind {
        "native" => (Tone::Good, message!("check-native", count = count)),
        "python" => (Tone::Warning, message!("check-python", count = count)),
        "program" => (Tone::Warning, message!("check-program", count = count)),
        "undecided" => (Tone::Accent, message!("check-undecided", count = count)),
        _ => (Tone::Bad, message!("check-unsupported", count = count)),
    }
}

/// Native tasks are only counted by module, unless asked for.
fn show(output: &Output, kind: &str, findings: &[&Finding]) {
    let (tone, title) = heading(kind, findings.len());
    output.line(Line::new(tone, output.text(&title)));
    if kind == Runner::Native.name() && !output.is_verbose() {
        let mut counts = std::collections::BTreeMap::<_, usize>::new();
        findings
            .iter()
            .for_each(|finding| *counts.entry(finding.action.rsplit('.').next().unwrap_or_default()).or_default() += 1);
        let cells: Vec<_> = counts.iter().map(|(name, count)| format!("{name} {count}")).collect();
        return output.lines(cells.chunks(5).map(|row| Line::from(format!("  {}", row.join(", ")))));
    }
    for finding in findings {
        output.line(place::task_line(output, finding.location.as_ref(), &finding.task, &finding.action));
        for reason in reasons(finding) {
            let told = [Some(reason.message()), reason.cause(), reason.hint()].into_iter().flatten();
            output.lines(told.map(|message| Line::new(Tone::Faint, format!("      {}", output.text(message)))));
        }
    }
}
