use core_command_line::{Line, Outcome, Output, Tone};
use core_i18n::{Message, message};
use core_workspace::{Concern, State};
use serde::Serialize;

use crate::selection::Surveyed;

/// Counts of repositories. One may be in several of them.
#[derive(Serialize)]
pub(crate) struct Summary {
    total: usize,
    clean: usize,
    attention: usize,
    dirty: usize,
    ahead: usize,
    behind: usize,
    conflicted: usize,
    unfinished: usize,
    upstream_gone: usize,
    no_upstream: usize,
    detached: usize,
    missing: usize,
    errors: usize,
    hidden: usize,
}

impl Summary {
    pub(crate) fn of(Surveyed { reports, hidden }: &Surveyed) -> Self {
        let concerns: Vec<_> = reports.iter().map(|report| report.concerns()).collect();
        let with = |concern| concerns.iter().filter(|own| own.contains(&concern)).count();
        Self {
            total: reports.len(),
            clean: reports
                .iter()
                .zip(&concerns)
                .filter(|(report, own)| report.status().is_some() && own.is_empty())
                .count(),
            attention: concerns.iter().filter(|own| !own.is_empty()).count(),
            dirty: with(Concern::Dirty),
            ahead: with(Concern::Ahead),
            behind: with(Concern::Behind),
            conflicted: with(Concern::Conflicted),
            unfinished: with(Concern::Operation),
            upstream_gone: with(Concern::UpstreamGone),
            no_upstream: with(Concern::NoUpstream),
            detached: with(Concern::Detached),
            missing: reports.iter().filter(|report| matches!(report.state, State::Missing)).count(),
            errors: with(Concern::Error),
            hidden: *hidden,
        }
    }

    pub(crate) fn outcome(&self, check: bool) -> Outcome {
        Outcome::failed_if(self.errors > 0 || (check && self.attention > 0))
    }

    pub(crate) fn line(&self, output: &Output) -> Line {
        let concerns = [
            (self.dirty, Concern::Dirty),
            (self.ahead, Concern::Ahead),
            (self.behind, Concern::Behind),
            (self.conflicted, Concern::Conflicted),
            (self.unfinished, Concern::Operation),
            (self.upstream_gone, Concern::UpstreamGone),
            (self.no_upstream, Concern::NoUpstream),
            (self.detached, Concern::Detached),
            (self.missing, Concern::Missing),
            (self.errors, Concern::Error),
        ];
        let parts = [(self.clean, (Tone::Good, message!("state-clean")))]
            .into_iter()
            .chain(concerns.map(|(count, concern)| (count, label(concern))))
            .chain([(self.hidden, (Tone::Faint, message!("state-hidden")))])
            .filter(|(count, _)| *count > 0)
            .map(|(count, (tone, label))| Line::new(tone, format!("{count} {}", output.text(&label))));
        if self.total == 0 && self.hidden > 0 {
            return Line::new(Tone::Good, output.text(&message!("nothing-to-show", count = self.hidden)));
        }
        let total = self.total + self.hidden;
        let heading = Line::new(Tone::Strong, output.text(&message!("repositories", count = total)));
        if total == 0 { heading } else { heading.then(Tone::Plain, ": ").append(Line::join(parts, ", ")) }
    }
}

pub(crate) fn label(concern: Concern) -> (Tone, Message) {
    match concern {
        Concern::Conflicted => (Tone::Bad, message!("state-conflicted")),
        Concern::Operation => (Tone::Bad, message!("state-unfinished")),
        Concern::Dirty => (Tone::Warning, message!("state-dirty")),
        Concern::Behind => (Tone::Accent, message!("state-behind")),
        Concern::Ahead => (Tone::Accent, message!("state-ahead")),
        Concern::UpstreamGone => (Tone::Warning, message!("state-upstream-gone")),
        Concern::NoUpstream => (Tone::Warning, message!("state-no-upstream")),
        Concern::Detached => (Tone::Warning, message!("state-detached")),
        Concern::Missing => (Tone::Faint, message!("state-missing")),
        _ => (Tone::Bad, message!("state-error")),
    }
}
