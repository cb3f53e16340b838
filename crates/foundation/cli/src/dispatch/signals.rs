use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

/// Long enough for children to finish a step, be asked to stop, and then be killed.
const PATIENCE: Duration = Duration::from_secs(7);

/// The first signal cancels the work, so that children end and services stop in order. Another, once
/// that has had its time, ends the process where it stands.
pub(super) fn cancel_on_interrupt(cancellation: &Cancellation) -> Result<(), Diagnostic> {
    let failure = |error: std::io::Error| Diagnostic::failed(message!("signals-unavailable")).with_cause(&error);
    let mut signals =
        Signals::new([SIGINT, SIGQUIT, SIGTERM, SIGHUP].into_iter().filter(|signal| !is_ignored(*signal)))
            .map_err(failure)?;
    let cancellation = cancellation.clone();
    let watch = move || {
        let mut first = None;
        for _ in signals.forever() {
            cancellation.cancel();
            if first.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                signal_hook::low_level::exit(super::INTERRUPTED.into());
            }
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop).map_err(failure)
}

/// `nohup` works by ignoring the hang-up signal, which a handler would undo.
#[allow(unsafe_code, reason = "no safe call reads a signal's disposition")]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeroes is a valid `sigaction`, and with no new action the call only writes to it.
    signal == SIGHUP
        && unsafe {
            let mut current: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
        }
}
