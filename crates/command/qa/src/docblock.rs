//! `core qa docblock`.

use clap::Args;
use core_command_line::{Context, Line, Outcome, Tone};
use core_i18n::{Diagnostic, message};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Docblock {
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    #[arg(long, value_name = "PERCENT", default_value = "80", value_parser = crate::percentage)]
    threshold: f64,
}

impl Docblock {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (symbols, output) =
            (core_qa::docblock::exported(context.places.directory(), &self.packages)?, &context.output);
        let missing: Vec<_> = symbols.iter().filter(|symbol| !symbol.is_documented).collect();
        let (total, documented) = (symbols.len(), symbols.len() - missing.len());
        let coverage = if total == 0 { 100.0 } else { documented as f64 * 100.0 / total as f64 };
        let passed = coverage >= self.threshold;
        if output.wants_json() {
            output.json(&json!({"coverage": coverage, "threshold": self.threshold, "total": total, "documented": documented, "missing": missing, "passed": passed}));
            return Ok(Outcome::failed_if(!passed));
        }
        if !passed || output.is_verbose() {
            output.lines(missing.iter().map(|one| {
                Line::new(Tone::Strong, format!("{}:{} ", one.file, one.line))
                    .then(Tone::Plain, format!("{} {}", one.kind, one.name))
            }));
        }
        output.done(&message!(
            "documented",
            documented = documented,
            total = total,
            coverage = format!("{coverage:.1}")
        ));
        if !passed {
            output.line(output.text(&message!("below-threshold", threshold = self.threshold.to_string())));
        }
        Ok(Outcome::failed_if(!passed))
    }
}
