use core_command_line::Output;
use core_i18n::{Message, message};
use core_workspace::{Concern, Report};

/// The command for the most pressing concern. An error has a hint of its own.
pub(super) fn next_step(output: &Output, reports: &[Report]) -> Option<Message> {
    let concerns =
        reports.iter().flat_map(|report| report.concerns().into_iter().map(move |concern| (concern, report)));
    let (concern, report) =
        concerns.filter(|(concern, _)| *concern != Concern::Error).min_by_key(|(concern, _)| *concern)?;
    let git = |arguments: &str| format!("git -C {} {arguments}", shell_word(&output.path(&report.repository.path)));
    let diverged = report.status().is_some_and(|status| status.ahead > 0);
    let command = match concern {
        Concern::Dirty => "core dev commit".to_owned(),
        Concern::Behind if diverged => "core dev pull --rebase".to_owned(),
        Concern::Behind => "core dev pull".to_owned(),
        Concern::Ahead | Concern::NoUpstream => "core dev push".to_owned(),
        Concern::Missing => "core dev clone".to_owned(),
        Concern::UpstreamGone | Concern::Detached => git("branch -vv"),
        _ => git("status"),
    };
    Some(message!("hint-next", command = command))
}

/// The hint will be pasted into a shell, so a folder's name must stay one harmless word.
fn shell_word(path: &str) -> String {
    let (home, rest) = path.strip_prefix("~/").map_or(("", path), |rest| ("~/", rest));
    format!("{home}{}", shlex::try_quote(rest).unwrap_or_default())
}
