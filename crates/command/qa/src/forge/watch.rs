use std::time::{Duration, Instant};

use clap::Args;
use core_command_line::{Context, Outcome, Tone};
use core_forge::CheckState;
use core_i18n::{Diagnostic, message};
use core_process::Command;
use serde_json::json;

#[derive(Args)]
pub(crate) struct Watch {
    #[arg(short, long, value_name = "OWNER/NAME")]
    repo: Option<String>,
    #[arg(short, long, value_name = "REF")]
    commit: Option<String>,
    #[arg(id = "patience", short = 't', long = "timeout", value_name = "TIME", default_value = "10m", value_parser = core_config::parse_duration)]
    timeout: Duration,
    #[arg(long, value_name = "TIME", default_value = "5s", value_parser = core_config::parse_duration)]
    interval: Duration,
}

impl Watch {
    /// As git here resolves it; else the forge may know the name.
    fn commit(&self, context: &Context) -> Result<String, Diagnostic> {
        let name = format!("{}^{{commit}}", self.commit.as_deref().unwrap_or("HEAD"));
        let git = Command::new("git", context.kernel.cancellation()).arguments([
            "rev-parse",
            "--verify",
            "--end-of-options",
            &name,
        ]);
        let local = git
            .run()
            .ok()
            .filter(core_process::Finished::succeeded)
            .map(|finished| finished.stdout.text().trim().to_owned());
        let known = if self.repo.is_some() { self.commit.clone().or(local) } else { local.or(self.commit.clone()) };
        known.ok_or_else(|| Diagnostic::input(message!("commit-unknown")).with_hint(message!("hint-commit")))
    }

    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, commit) = (super::one_project(context, self.repo.as_deref())?, self.commit(context)?);
        let (started, output, cancellation, mut shown) =
            (Instant::now(), &context.output, context.kernel.cancellation(), Vec::new());
        let (checks, is_over) = loop {
            let checks = project.checks_at(&commit)?;
            for check in checks.checks.iter().filter(|_| !output.wants_json()) {
                if !shown.contains(&(check.name.clone(), check.state)) {
                    shown.push((check.name.clone(), check.state));
                    let address =
                        check.url.as_ref().filter(|_| check.state == CheckState::Failed).map(|url| format!("  {url}"));
                    output.line(
                        super::state(check.state, output)
                            .then(Tone::Plain, format!("  {}{}", check.name, address.unwrap_or_default())),
                    );
                }
            }
            // Just after a push there are no checks yet, which is no pass.
            let is_over = checks.state != CheckState::None
                && checks.checks.iter().all(|check| check.state != CheckState::Pending);
            match self.timeout.checked_sub(started.elapsed()).filter(|_| !is_over) {
                Some(left) => cancellation.sleep(left.min(self.interval)),
                None => break (checks, is_over),
            }
            if cancellation.is_cancelled() {
                return Err(Diagnostic::interrupted());
            }
        };
        let passed = checks.state == CheckState::Passed;
        if output.wants_json() {
            output.json(&json!({"commit": commit, "ci": checks.state, "checks": checks.checks, "timed_out": !is_over, "passed": passed}));
        }
        output.done(&match checks.state {
            CheckState::None => message!("watch-none"),
            _ if !is_over => message!("watch-timed-out"),
            _ if passed => message!("watch-passed"),
            _ => message!("watch-failed"),
        });
        Ok(Outcome::failed_if(!passed))
    }
}
