use std::io;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use core_kernel::Cancellation;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::{Handle, Signals};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// `SIGHUP`.
    Reload,
    /// `SIGTERM`: a normal end.
    Shutdown,
    /// Ctrl-C.
    Interrupt,
}

/// The signals by which a daemon is managed, as requests that it answers when it is ready to.
pub struct Lifecycle {
    requests: Receiver<Request>,
    handle: Handle,
}

impl Lifecycle {
    /// A request to end also cancels `work`, so that whatever is waiting stops waiting.
    pub fn listen(work: &Cancellation) -> io::Result<Self> {
        let (mut signals, work, (sender, requests)) =
            (Signals::new([SIGTERM, SIGINT, SIGHUP])?, work.clone(), mpsc::channel());
        let handle = signals.handle();
        std::thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                let request = match signal {
                    SIGHUP => Request::Reload,
                    SIGINT => Request::Interrupt,
                    _ => Request::Shutdown,
                };
                sender.send(request).ok();
                if request != Request::Reload {
                    work.cancel();
                }
            }
        })?;
        Ok(Self { requests, handle })
    }

    pub fn wait(&self) -> Request {
        self.requests.recv().unwrap_or(Request::Shutdown)
    }

    pub fn wait_for(&self, time: Duration) -> Option<Request> {
        self.requests.recv_timeout(time).ok()
    }
}

impl Drop for Lifecycle {
    fn drop(&mut self) {
        self.handle.close();
    }
}
