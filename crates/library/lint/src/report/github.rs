//! Workflow commands, which GitHub and Forgejo Actions show on the lines concerned.

use crate::{Finding, Level};

pub(super) fn annotation(finding: &Finding) -> String {
    let Finding { line, column, end_line, end_column, .. } = finding;
    let kind = if finding.severity.level() == Level::Info { "notice" } else { finding.severity.level().name() };
    // The end column is the last one here, and columns are allowed only within one line.
    let place = match line {
        0 => String::new(),
        _ if end_line > line => format!(",line={line},endLine={end_line}"),
        _ if *column == 0 => format!(",line={line}"),
        _ => format!(",line={line},col={column},endColumn={}", end_column.saturating_sub(1).max(*column)),
    };
    let words = [&finding.title, &finding.fix].map(|text| text.trim()).join("\n");
    format!(
        "::{kind} file={}{place},title={}::{}\n",
        property(&finding.file),
        property(&finding.rule_id),
        data(words.trim_end())
    )
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
