use std::env;
use std::io::IsTerminal;
use std::os::fd::AsFd;

/// What stdout or stderr can show.
#[derive(Default)]
pub(super) struct Stream {
    /// `None` when it is no terminal: nothing is cut or wrapped for a pipe.
    pub(super) width: Option<usize>,
    pub(super) colour: bool,
    /// Whether a line can be redrawn.
    pub(super) animated: bool,
}

impl Stream {
    pub(super) fn inspect(handle: impl IsTerminal + AsFd, colour: Option<bool>) -> Self {
        let terminal = handle.is_terminal();
        let width = terminal.then(|| {
            let measured = rustix::termios::tcgetwinsize(&handle).ok().map(|size| usize::from(size.ws_col));
            let stated = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
            [stated, measured].into_iter().flatten().find(|width| *width > 0).unwrap_or(80)
        });
        let capable = terminal && env::var_os("TERM").is_none_or(|name| name != "dumb");
        Self { width, colour: colour.unwrap_or(capable), animated: capable }
    }
}
