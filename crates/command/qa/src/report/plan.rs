//! `--list`.

use core_command_line::{Column, Line, Output, Table, Tone};
use core_i18n::message;
use core_qa::{Plan, Stage, Status};
use serde_json::json;

use super::json::{described, with};

pub(crate) fn list(plan: &Plan, with_fixers: bool, output: &Output) {
    let after = |index| Vec::from_iter(plan.needs(index).map(|need| need.name.as_str()));
    if output.wants_json() {
        let rows = plan.checks().iter().enumerate().map(|(index, check)| {
            let (status, reason) = check.obstacle().map_or(("planned", None), |(status, why)| (status.name(), Some(why.to_string())));
            with(described(check), json!({"status": status, "reason": reason, "why": check.why.to_string(), "after": after(index), "fix_command": check.fix_command()}))
        });
        return output.json(&json!({"checks": Vec::from_iter(rows)}));
    }
    if plan.checks().is_empty() {
        return output.done(&message!("nothing-affected"));
    }
    let headings = [
        message!("column-project"),
        message!("column-check"),
        message!("column-stage"),
        message!("column-why"),
        message!("column-command"),
    ];
    let mut table =
        Table::new(headings.into_iter().chain(with_fixers.then(|| message!("column-fixer"))).map(Column::text));
    for (index, check) in plan.checks().iter().enumerate() {
        let command = match check.obstacle() {
            Some((Status::Skipped, why)) => {
                Line::new(Tone::Faint, format!("{}: {}", output.text(&message!("skipped")), output.text(why)))
            }
            Some((_, why)) => Line::new(Tone::Bad, output.text(why)),
            None => check.command().unwrap_or_default().replace('\n', "; ").into(),
        };
        let why = match &after(index)[..] {
            [] => check.why.clone(),
            names => message!("why-after", why = check.why.clone(), names = names.join(", ")),
        };
        let texts = [
            check.project.clone(),
            super::name(plan.checks(), check),
            check.stage.map_or("", Stage::name).into(),
            output.text(&why),
        ];
        table.row(texts.into_iter().map(Line::from).chain([command, check.fix_command().unwrap_or_default().into()]));
    }
    output.table(&table);
}
