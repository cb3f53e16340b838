//! `core lint baseline`.

use std::path::PathBuf;

use clap::Args;
use core_command_line::{Context, Outcome};
use core_i18n::{Diagnostic, message};
use core_lint::{Baseline, Files, Linter};
use serde_json::json;

use crate::options::{Rules, Targets};
use crate::report::conclude;

#[derive(Args)]
pub(crate) struct Record {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    rules: Rules,
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
}

impl Record {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, catalogue) = self.rules.sources.open(context, &[])?;
        let files =
            Files::gather(&project, &self.targets.selection(project.schedule(None)?), context.kernel.cancellation())?;
        let (file, output) = (Baseline::location(&project, self.baseline.as_deref()), &context.output);
        let (count, tally) = Linter::new(&catalogue, &self.rules.filter())?.record(&files, &file)?;
        conclude(context, &tally).map_err(|error| error.with_hint(message!("hint-baseline-kept")))?;
        if output.wants_json() {
            output.json(&json!({"file": file.to_string_lossy(), "recorded": count, "files": tally.files}));
        }
        output.done(&message!("baseline-recorded", count = count, file = output.path(&file)));
        Ok(Outcome::Success)
    }
}
