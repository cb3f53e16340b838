//! Everything that can wake a supervisor arrives on one channel, so between events it sleeps.

use std::io::{self, BufRead};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGURG, SIGXFSZ};
use signal_hook::iterator::Signals;

pub(super) enum Event {
    /// What it comes after is up.
    Go,
    Stop,
    ChildEnded,
    /// Somebody wants the health checked and the record written now.
    Asked,
    Probed(u64, Result<(), String>),
    FileChanged(PathBuf),
}

pub(super) struct Events {
    pub(super) sender: Sender<Event>,
    receiver: Receiver<Event>,
    /// Remembered, since the request may come while something else is being waited for.
    pub(super) stop_requested: bool,
}

pub(super) fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<std::thread::JoinHandle<()>> {
    std::thread::Builder::new().stack_size(512 * 1024).spawn(work)
}

impl Events {
    pub(super) fn listen(attached: bool) -> io::Result<Self> {
        let (sender, receiver) = mpsc::channel();
        // The last three are caught only to be survived. Unlike an ignored signal, a caught one is back
        // to normal in the program, even if our caller ignored it.
        let mut signals = Signals::new([SIGTERM, SIGINT, SIGCHLD, SIGURG, SIGHUP, SIGQUIT, SIGXFSZ])?;
        let on_signal = sender.clone();
        spawn(move || {
            let events = signals.forever().filter_map(|signal| match signal {
                SIGTERM | SIGINT => Some(Event::Stop),
                SIGCHLD => Some(Event::ChildEnded),
                SIGURG => Some(Event::Asked),
                _ => None,
            });
            events.for_each(|event| drop(on_signal.send(event)));
        })?;
        let on_line = sender.clone();
        spawn(move || {
            let mut lines = io::stdin().lock().lines().map_while(Result::ok);
            if lines.next().is_none() || (on_line.send(Event::Go).is_ok() && attached && lines.last().is_none()) {
                on_line.send(Event::Stop).ok();
            }
        })?;
        Ok(Self { sender, receiver, stop_requested: false })
    }

    /// `None` once `deadline` has passed.
    pub(super) fn next(&mut self, deadline: Option<Instant>) -> Option<Event> {
        let event = match deadline {
            Some(deadline) => self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok(),
            None => self.receiver.recv().ok(),
        };
        self.stop_requested |= matches!(event, Some(Event::Stop));
        event
    }
}
