//! `core qa coverage`.

use std::path::PathBuf;

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_i18n::{Diagnostic, message};
use core_qa::coverage::{Request, Verdict, judge};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Coverage {
    #[arg(value_name = "FILE")]
    reports: Vec<PathBuf>,
    #[arg(long, value_name = "FILE")]
    snapshot: Option<PathBuf>,
    #[arg(long, value_name = "POINTS", default_value = "0", value_parser = crate::percentage)]
    tolerance: f64,
    #[arg(long, value_name = "PERCENT", value_parser = crate::percentage)]
    threshold: Option<f64>,
    #[arg(long)]
    accept: bool,
}

impl Coverage {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (mut request, output) = (Request::default(), &context.output);
        (request.reports, request.snapshot) = (self.reports.clone(), self.snapshot.clone());
        (request.tolerance, request.minimum, request.accept) = (self.tolerance, self.threshold, self.accept);
        let Verdict { reports, snapshot, current, previous, regressions, minimum, passed, .. } =
            judge(context.places.directory(), &request)?;
        let reports: Vec<_> = reports.iter().map(|file| output.path(file)).collect();
        if output.wants_json() {
            output.json(&json!({
                "total": current.total, "packages": current.packages, "previous": previous, "regressions": regressions,
                "threshold": minimum, "passed": passed, "reports": reports, "snapshot": output.path(&snapshot),
            }));
            return Ok(Outcome::failed_if(!passed));
        }
        let figure = |figure: f64| format!("{figure:.2}%");
        let numbers = [message!("column-coverage"), message!("column-before")]
            .map(|heading| Column::number(heading.clone(), heading));
        let mut table = Table::new([Column::text(message!("column-package"))].into_iter().chain(numbers));
        for (name, now) in current.packages.iter().map(|(name, now)| (Some(name), *now)).chain([(None, current.total)])
        {
            let before = previous
                .as_ref()
                .and_then(|previous| name.map_or(Some(previous.total), |name| previous.packages.get(name).copied()));
            let tone = if regressions.iter().any(|one| one.package.as_ref() == name) { Tone::Bad } else { Tone::Plain };
            let name = name.map_or(Line::new(Tone::Strong, output.text(&message!("total"))), Line::from);
            table.row([name, Line::new(tone, figure(now)), before.map(figure).unwrap_or_default().into()]);
        }
        output.table(&table);
        output.line("");
        output.note(&message!("coverage-read", files = reports.join(", ")));
        if let Some(least) = minimum.filter(|least| current.total < *least) {
            output.line(output.text(&message!("below-threshold", threshold = least.to_string())));
        }
        if !regressions.is_empty() {
            output.line(output.text(&message!("coverage-fell", file = output.path(&snapshot))));
            output.hint(&message!("hint-accept"));
        } else if passed {
            output.done(&message!("coverage-kept", file = output.path(&snapshot)));
        }
        Ok(Outcome::failed_if(!passed))
    }
}
