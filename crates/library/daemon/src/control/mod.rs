//! Starting, stopping and asking after daemons, from outside their supervisors.

mod reservation;
mod start;
mod stop;

use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Cancellation;
use rustix::process::Signal;

use crate::registry::ASK;
use crate::supervisor::PROBE_PATIENCE;
use crate::{Entry, Registry, Status};
pub use reservation::Attachment;
pub use start::Started;
pub use stop::Stopped;

pub struct Controller {
    places: Places,
    registry: Registry,
    /// The arguments with which this very program runs [`crate::supervise`].
    supervise: &'static [&'static str],
    cancellation: Cancellation,
}

impl Controller {
    pub fn new(places: &Places, supervise: &'static [&'static str], cancellation: &Cancellation) -> Self {
        Self { places: places.clone(), registry: Registry::new(places), supervise, cancellation: cancellation.clone() }
    }

    /// For stopping, which has to go on after Ctrl-C.
    #[must_use]
    pub fn uninterruptible(&self) -> Self {
        Self::new(&self.places, self.supervise, &Cancellation::new())
    }

    /// Sends `SIGHUP` to the program.
    pub fn reload(&self, entry: &Entry) -> Result<(), Diagnostic> {
        let delivered = entry.record.certain_process().is_some_and(|process| process.identity.signal(Signal::HUP));
        if delivered {
            Ok(())
        } else {
            Err(Diagnostic::failed(message!("cannot-reload", name = &entry.daemon)).with_hint(message!("hint-list")))
        }
    }

    /// The entry after a health check made now. `None` if it has ended meanwhile.
    pub fn check(&self, entry: &Entry) -> Result<Option<Entry>, Diagnostic> {
        if !entry.record.supervisor.as_ref().is_some_and(|supervisor| supervisor.signal(ASK)) {
            let mut entry = entry.clone();
            entry.check_if_unsupervised();
            // A command needs the daemon's environment, which only its supervisor had.
            if entry.status == Status::Running && entry.record.health.starts_with(crate::health::COMMAND) {
                (entry.status, entry.problem) = (Status::Unhealthy, Some(message!("problem-unchecked").to_string()));
            }
            return Ok(Some(entry));
        }
        let mut latest = None;
        let answered = wait_until(Some(PROBE_PATIENCE + Duration::from_secs(2)), &self.cancellation, || {
            latest = self.registry.reread(entry);
            latest.as_ref().is_none_or(|now| {
                now.record.checks_answered > entry.record.checks_answered
                    || now.status != entry.status
                    || now.record.stopping
            })
        })?;
        if answered {
            Ok(latest)
        } else {
            Err(Diagnostic::failed(message!("supervisor-silent", name = &entry.daemon))
                .with_hint(message!("hint-restart", name = &entry.daemon)))
        }
    }
}

/// Whether `condition` came true within `limit`.
fn wait_until(
    limit: Option<Duration>,
    cancellation: &Cancellation,
    mut condition: impl FnMut() -> bool,
) -> Result<bool, Diagnostic> {
    let began = Instant::now();
    while !condition() {
        if cancellation.is_cancelled() {
            return Err(Diagnostic::interrupted());
        }
        if limit.is_some_and(|limit| began.elapsed() >= limit) {
            return Ok(false);
        }
        // Quick answers are noticed quickly, and slow ones cost little.
        std::thread::sleep((began.elapsed() / 4).clamp(Duration::from_millis(1), Duration::from_millis(15)));
    }
    Ok(true)
}
