use std::collections::HashSet;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use super::{Process, all};

/// Only a process that is another user's, or stuck in the kernel, outlasts this.
const TIME_TO_DIE: Duration = Duration::from_secs(5);

/// The processes that `is_root` picks and all below them, never including this one, nor one that is spared and what is
/// below that.
pub(crate) fn with_descendants(
    is_root: impl Fn(&Process) -> bool,
    is_spared: impl Fn(&Process) -> bool,
) -> Vec<Process> {
    let own = std::process::id().cast_signed();
    let (mut found, mut rest): (Vec<_>, Vec<_>) =
        all().into_iter().filter(|process| process.identity.pid != own).partition(is_root);
    found.retain(|process| !is_spared(process));
    loop {
        let parents: HashSet<_> = found.iter().map(|process| process.identity.pid).collect();
        let children = rest.extract_if(.., |process| parents.contains(&process.parent));
        found.extend(children.filter(|process| !is_spared(process)));
        if found.len() == parents.len() {
            return found;
        }
    }
}

/// Sends `signal` once to all of `members`, and kills what is left after `patience`. `gone_within` waits
/// for at most the time it is given. Returns whether anything had to be killed, or `None` if even that
/// did not end them.
pub(crate) fn end_all(
    members: impl Fn() -> Vec<Process>,
    group: Option<i32>,
    (signal, patience): (Signal, Duration),
    mut gone_within: impl FnMut(Duration) -> bool,
) -> Option<bool> {
    let send = |signals: &[Signal]| {
        // A group's id cannot be reused while it has a member, and signalling it as one also reaches a
        // child that is being forked this instant.
        let (inside, outside): (Vec<_>, Vec<_>) =
            members().into_iter().partition(|process| Some(process.group) == group);
        for signal in signals {
            if let Some(group) = inside.first().and_then(|member| Pid::from_raw(member.group)) {
                kill_process_group(group, *signal).ok();
            }
            for process in &outside {
                process.identity.signal(*signal);
            }
        }
    };
    if gone_within(Duration::ZERO) {
        return Some(false);
    }
    // A stopped process has to be woken to hear it.
    send(&[signal, Signal::CONT]);
    if gone_within(patience) {
        return Some(false);
    }
    let began = Instant::now();
    while began.elapsed() < TIME_TO_DIE {
        send(&[Signal::KILL]);
        if gone_within(Duration::from_millis(50)) {
            return Some(true);
        }
    }
    None
}
