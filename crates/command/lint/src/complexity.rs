//! `core lint complexity`.

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_i18n::{Diagnostic, message};
use core_lint::Files;
use serde_json::json;

use crate::options::{Settings, Targets};
use crate::report::{add_problems, conclude};

#[derive(Args)]
pub(crate) struct Complexity {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    settings: Settings,
    #[arg(long, value_name = "N", value_parser = core_config::parse_count)]
    max: Option<usize>,
}

impl Complexity {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, output) = (self.settings.open(context)?, &context.output);
        let files =
            Files::gather(&project, &self.targets.selection(project.schedule(None)?), context.kernel.cancellation())?;
        let activity = context.kernel.begin(message!("checking"), files.count());
        let (mut functions, tally) = core_lint::complexity(&files, |file| activity.advance(file));
        drop(activity);
        let (total, highest) = (functions.len(), functions.first().map_or(0, |function| function.complexity));
        functions.retain(|function| self.max.is_none_or(|max| function.complexity > max));
        let over = if self.max.is_some() { functions.len() } else { 0 };
        let trouble = conclude(context, &tally);
        if output.wants_json() {
            let passed = over == 0 && trouble.is_ok();
            let summary = json!({"total": total, "highest": highest, "max": self.max, "over": over, "passed": passed, "files": tally.files, "skipped": tally.skip_counts()});
            let mut document = json!({"functions": functions, "summary": summary});
            add_problems(&mut document, &tally);
            output.json(&document);
        } else if !functions.is_empty() {
            let number = Column::number(message!("column-complexity"), message!("column-complexity-short"));
            let mut table =
                Table::new([number, Column::text(message!("column-function")), Column::text(message!("column-place"))]);
            for function in &functions {
                let figure = Line::new(if over > 0 { Tone::Bad } else { Tone::Plain }, function.complexity.to_string());
                table.row([
                    figure,
                    function.name.as_str().into(),
                    format!("{}:{}", function.file, function.line).into(),
                ]);
            }
            output.table(&table);
            output.line("");
        }
        output.done(&match self.max {
            Some(max) => message!("functions-over", over = over, total = total, max = max),
            None => message!("functions", total = total, highest = highest),
        });
        crate::text::skipped(&tally, output).iter().for_each(|line| output.done(line));
        trouble.map(|()| Outcome::failed_if(over > 0))
    }
}
