use core_command_line::{Column, Line, Output, Table, Tone};
use core_git::{Head, Status};
use core_i18n::{Message, message};
use core_workspace::{Concern, Report, State};

use super::label;
use crate::problem::gist;

pub(super) fn build(output: &Output, reports: &[Report]) -> Table {
    let mut columns = vec![
        Column::text(message!("column-repository")),
        Column::text(message!("column-branch")),
        Column::number(message!("column-staged"), message!("column-staged-short")),
        Column::number(message!("column-modified"), message!("column-modified-short")),
        Column::number(message!("column-untracked"), message!("column-untracked-short")),
        Column::number(message!("column-conflicts"), message!("column-conflicts-short")),
        Column::number(message!("column-ahead"), Message::verbatim("↑")),
        Column::number(message!("column-behind"), Message::verbatim("↓")),
        Column::number(message!("column-stashes"), message!("column-stashes-short")),
        Column::text(message!("column-state")),
    ];
    if output.is_verbose() {
        columns.extend([Column::text(message!("column-upstream")), Column::text(message!("column-path"))]);
    }
    let mut table = Table::new(columns);
    let absent = Status::default();
    for report in reports {
        let status = report.status().unwrap_or(&absent);
        let changes = status.changes;
        let counts = [
            (changes.staged, Tone::Good),
            (changes.modified, Tone::Warning),
            (changes.untracked, Tone::Warning),
            (changes.conflicted, Tone::Bad),
            (status.ahead, Tone::Accent),
            (status.behind, Tone::Accent),
            (status.stashes, Tone::Faint),
        ];
        let name_tone = if report.concerns().is_empty() { Tone::Plain } else { Tone::Strong };
        let mut cells = vec![Line::new(name_tone, &report.repository.name), branch(status)];
        cells.extend(
            counts.map(|(count, tone)| if count == 0 { Line::default() } else { Line::new(tone, count.to_string()) }),
        );
        cells.push(Line::join(
            states(output, report).into_iter().map(|(tone, state)| Line::new(tone, output.text(&state))),
            ", ",
        ));
        if output.is_verbose() {
            cells.extend(
                [status.upstream.clone().unwrap_or_default(), output.path(&report.repository.path)].map(Line::from),
            );
        }
        table.row(cells);
    }
    table
}

fn branch(status: &Status) -> Line {
    match (status.head.branch(), &status.commit) {
        (Some(name), _) => name.into(),
        (None, Some(commit)) => Line::new(Tone::Faint, format!("({commit:.7})")),
        (None, None) => Line::default(),
    }
}

fn states(output: &Output, report: &Report) -> Vec<(Tone, Message)> {
    let status = match &report.state {
        State::Present(status) => status,
        State::Missing => return vec![label(Concern::Missing)],
        State::Failed(error) => return vec![(Tone::Bad, message!("state-error-because", cause = gist(output, error)))],
    };
    let diverged = status.ahead > 0 && status.behind > 0;
    let mut states = Vec::from_iter(
        status.operation.map(|operation| (Tone::Bad, message!("state-operation", operation = operation.name()))),
    );
    states.extend(report.concerns().into_iter().filter_map(|concern| match concern {
        Concern::Operation => None,
        // These go without saying next to the more pressing state.
        Concern::Dirty if status.changes.conflicted > 0 => None,
        Concern::Detached if status.operation.is_some() => None,
        Concern::Ahead if diverged => None,
        Concern::Behind if diverged => Some((Tone::Warning, message!("state-diverged"))),
        other => Some(label(other)),
    }));
    match &status.head {
        Head::Unborn(_) => states.push((Tone::Faint, message!("state-unborn"))),
        _ if !states.is_empty() => {}
        _ if status.upstream.is_none() => states.push((Tone::Faint, message!("state-no-remote"))),
        _ => states.push((Tone::Good, message!("state-clean"))),
    }
    let usual =
        report.repository.branch.as_deref().filter(|usual| status.head.branch().is_some_and(|now| now != *usual));
    states.extend(usual.map(|usual| (Tone::Faint, message!("state-off-branch", branch = usual))));
    states
}
