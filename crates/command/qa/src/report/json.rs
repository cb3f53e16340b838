use std::time::Duration;

use core_i18n::Message;
use core_qa::{Check, Outcome, Stage};
use serde_json::{Value, json};

use super::Summary;

/// The keys that a plan and a result share.
pub(super) fn described(check: &Check) -> Value {
    json!({
        "name": check.name,
        "project": check.project,
        "language": check.language,
        "stage": check.stage.map(Stage::name),
        "command": check.command(),
        "allow_failure": check.allow_failure,
    })
}

pub(super) fn with(mut row: Value, more: Value) -> Value {
    if let (Value::Object(row), Value::Object(more)) = (&mut row, more) {
        row.extend(more);
    }
    row
}

pub(super) fn document(checks: &[Check], outcomes: &[Outcome], summary: &Summary, took: Duration) -> Value {
    let row = |(check, outcome): (&Check, &Outcome)| {
        let findings = outcome.findings.iter().map(|one| {
            json!({"file": one.file, "line": one.line, "column": one.column, "rule_id": one.rule_id, "severity": one.severity, "title": one.title})
        });
        with(
            described(check),
            json!({
                "status": outcome.status.name(),
                "cached": outcome.cached,
                "exit_code": outcome.exit_code,
                "duration_ms": outcome.duration.as_millis() as u64,
                "output": outcome.output,
                "reason": outcome.reason.as_ref().map(Message::to_string),
                "cache_miss": outcome.miss.as_ref().map(Message::to_string),
                "findings": Vec::from_iter(findings),
            }),
        )
    };
    let Summary { passed, succeeded, failed, skipped, cached } = summary;
    json!({
        "checks": Vec::from_iter(checks.iter().zip(outcomes).map(row)),
        "summary": {
            "passed": passed, "total": outcomes.len(), "succeeded": succeeded, "failed": failed, "skipped": skipped, "cached": cached,
            "duration_ms": took.as_millis() as u64,
        },
    })
}
