use core_command_line::Output;
use core_i18n::{Message, message};
use core_workspace::{Concern, Report};

/// The command for the most pressing concern. An error has a hint of its own.
pub(super) fn next_step(output: &Output, reports: &[Report]) -> Option<Message> {
    let concerns =
        reports.iter().flat_map(|report| report.concerns().into_iter().map(move |concern| (concern, report)));
    let (concern, report) =
        concerns.filter(|(concern, _)| *concern != Concern::Error).min_by_key(|(concern, _)| *concern)?;
    let path = output.path(&report.repository.path);
    let git = |arguments: &str| format!("git -C {} {arguments}", shell_word(&path));
    let command = match concern {
        Concern::Behind => git("pull --ff-only"),
        Concern::Ahead => git("push"),
        Concern::NoUpstream => git("push -u origin HEAD"),
        Concern::UpstreamGone | Concern::Detached => git("branch -vv"),
        Concern::Missing => format!(
            "git clone {} {}",
            report.repository.url.as_deref().map_or("URL".into(), shell_word),
            shell_word(&path)
        ),
        _ => git("status"),
    };
    Some(message!("hint-next", command = command))
}

/// The hint will be pasted into a shell, so a folder's name must stay one harmless word.
fn shell_word(path: &str) -> String {
    let (home, rest) = path.strip_prefix("~/").map_or(("", path), |rest| ("~/", rest));
    format!("{home}{}", shlex::try_quote(rest).unwrap_or_default())
}
