use core_command_line::{Column, Line, Outcome, Output, Table, Tone, diagnostic_json};
use core_i18n::{Diagnostic, Message, message};
use serde_json::{Value, json};

use crate::files::Examined;
use crate::programs::{Finding, Verdict};

pub(crate) fn show(output: &Output, programs: &[Finding], files: &[Examined]) -> Outcome {
    let problems = |required: bool| {
        programs.iter().filter(move |finding| finding.program.required == required).filter_map(Finding::problem)
    };
    let errors: Vec<Diagnostic> =
        problems(true).chain(files.iter().flat_map(|file| file.check.errors.clone())).collect();
    let warnings: Vec<Diagnostic> =
        problems(false).chain(files.iter().flat_map(|file| file.check.warnings.clone())).collect();
    if output.wants_json() {
        output.json(&json!({
            "programs": programs.iter().map(program_json).collect::<Value>(),
            "files": files.iter().map(file_json).collect::<Value>(),
            "summary": { "passed": errors.is_empty(), "errors": errors.len(), "warnings": warnings.len() },
        }));
    } else {
        for table in [program_table(output, programs), file_table(output, files)].into_iter().flatten() {
            output.table(&table);
            output.line("");
        }
        warnings.iter().for_each(|warning| output.warn(warning));
        errors.iter().for_each(|error| output.error(error));
        let tone = if errors.is_empty() { Tone::Good } else { Tone::Bad };
        output
            .line(Line::new(tone, output.text(&message!("summary", errors = errors.len(), warnings = warnings.len()))));
    }
    Outcome::failed_if(!errors.is_empty())
}

fn verdict(finding: &Finding) -> (&'static str, Message) {
    match finding.verdict {
        Verdict::Ok => ("ok", message!("status-ok")),
        Verdict::Missing => ("missing", message!("status-missing")),
        Verdict::Outdated => ("outdated", message!("status-outdated")),
        Verdict::Broken(_) => ("broken", message!("status-broken")),
    }
}

fn program_table(output: &Output, programs: &[Finding]) -> Option<Table> {
    let headings = [
        message!("column-program"),
        message!("column-status"),
        message!("column-version"),
        message!("column-needed-by"),
    ];
    let mut table =
        Table::new(headings.into_iter().chain(output.is_verbose().then(|| message!("column-path"))).map(Column::text));
    for finding in programs {
        let status = verdict(finding).1;
        let status = match (&finding.verdict, finding.program.required) {
            (Verdict::Ok, _) => Line::new(Tone::Good, output.text(&status)),
            (_, true) => Line::new(Tone::Bad, output.text(&status)),
            (_, false) => Line::new(Tone::Warning, output.text(&message!("status-optional", status = status))),
        };
        let path = finding.path.as_ref().filter(|_| output.is_verbose()).map(|path| path.to_string_lossy().into());
        let version = finding.version.as_deref().unwrap_or_default();
        table.row(
            [finding.program.name.into(), status, version.into(), finding.needed_by.join(", ").into()]
                .into_iter()
                .chain(path),
        );
    }
    (!programs.is_empty()).then_some(table)
}

fn file_table(output: &Output, files: &[Examined]) -> Option<Table> {
    let mut table = Table::new([message!("column-file"), message!("column-status")].map(Column::text));
    for Examined { check, syntax_only } in files {
        let (tone, status) = match (check.errors.len(), check.warnings.len()) {
            (0, 0) if *syntax_only => (Tone::Plain, message!("status-syntax-only")),
            (0, 0) => (Tone::Good, message!("status-ok")),
            (0, count) => (Tone::Warning, message!("status-warnings", warnings = count)),
            _ => (Tone::Bad, message!("status-invalid")),
        };
        table.row([output.path(&check.path).into(), Line::new(tone, output.text(&status))]);
    }
    (!files.is_empty()).then_some(table)
}

fn program_json(finding: &Finding) -> Value {
    json!({
        "name": finding.program.name,
        "status": verdict(finding).0,
        "required": finding.program.required,
        "version": finding.version,
        "minimum": finding.program.minimum,
        "path": finding.path.as_ref().map(|path| path.to_string_lossy()),
        "needed_by": finding.needed_by,
        "install": finding.program.install.to_string(),
        "error": finding.problem().map(|problem| problem.to_string()),
    })
}

fn file_json(Examined { check, syntax_only }: &Examined) -> Value {
    json!({
        "path": check.path.to_string_lossy(),
        "status": if check.errors.is_empty() { "ok" } else { "invalid" },
        "syntax_only": syntax_only,
        "errors": check.errors.iter().map(diagnostic_json).collect::<Value>(),
        "warnings": check.warnings.iter().map(diagnostic_json).collect::<Value>(),
    })
}
