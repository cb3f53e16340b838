//! A JUnit report: a suite for each project, and a case for each check.

use crate::{Check, Outcome, Status};

/// XML has no way to write most control characters at all.
fn escaped(text: &str) -> String {
    let one = |character: char| match character {
        '&' | '<' | '>' | '"' | '\r' => format!("&#{};", u32::from(character)),
        '\n' | '\t' | ' '..='\u{fffd}' | '\u{10000}'.. => character.into(),
        _ => "\u{fffd}".into(),
    };
    crate::run::places::plain(text).chars().map(one).collect()
}

fn totals(cases: &[(&Check, &Outcome)]) -> String {
    let count = |wanted| cases.iter().filter(|case| status(case) == wanted).count();
    let time: f64 = cases.iter().map(|(_, outcome)| outcome.duration.as_secs_f64()).sum();
    format!(
        r#"tests="{}" failures="{}" errors="0" skipped="{}" time="{time:.3}""#,
        cases.len(),
        count(Status::Failed),
        count(Status::Skipped)
    )
}

/// A reader of the report would fail the build on a failure that is allowed.
fn status((check, outcome): &(&Check, &Outcome)) -> Status {
    if check.allow_failure && outcome.status == Status::Failed { Status::Skipped } else { outcome.status }
}

pub fn junit(checks: &[Check], outcomes: &[Outcome]) -> String {
    let mut cases: Vec<_> = checks.iter().zip(outcomes).collect();
    cases.sort_by_key(|(check, _)| &check.project);
    let mut text =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"core qa\" {}>\n", totals(&cases));
    for suite in cases.chunk_by(|one, other| one.0.project == other.0.project) {
        let project = escaped(&suite[0].0.project);
        text += &format!("  <testsuite name=\"{project}\" {}>\n", totals(suite));
        for case @ (check, outcome) in suite {
            let (reason, output) = (
                escaped(&outcome.reason.as_ref().map(ToString::to_string).unwrap_or_default()),
                escaped(&outcome.output),
            );
            let body = match status(case) {
                Status::Failed => format!(r#"<failure message="{reason}">{output}</failure>"#),
                Status::Skipped => format!(r#"<skipped message="{reason}"/>"#),
                Status::Passed => format!("<system-out>{output}</system-out>"),
            };
            let (name, time) = (escaped(&check.name), outcome.duration.as_secs_f64());
            let language = check.language.map(|language| format!(" ({language})")).unwrap_or_default();
            text += &format!(
                "    <testcase name=\"{name}\" classname=\"{project}{language}\" time=\"{time:.3}\">{body}</testcase>\n"
            );
        }
        text += "  </testsuite>\n";
    }
    text + "</testsuites>\n"
}
