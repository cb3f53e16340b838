//! Runs the binary on a real pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::Child;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcsetwinsize};

use super::{Ran, Sandbox, wait_until};

pub(crate) struct Terminal<'a> {
    sandbox: &'a Sandbox,
    child: Child,
    keyboard: File,
    screen: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
    seen: usize,
}

impl Sandbox {
    #[allow(unsafe_code, reason = "only a session leader can take a terminal, which Ctrl-C needs")]
    pub(crate) fn on_terminal(&self, columns: u16, line: &str) -> Terminal<'_> {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = rustix::fs::open(ptsname(&master, Vec::new()).unwrap(), flags, Mode::empty()).unwrap();
        tcsetwinsize(&device, Winsize { ws_row: 24, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();

        let mut command = self.command(line);
        command
            .env("TERM", "xterm")
            .stdin(device.try_clone().unwrap())
            .stdout(device.try_clone().unwrap())
            .stderr(device);
        // SAFETY: both calls are async-signal-safe.
        unsafe {
            command.pre_exec(|| {
                Ok(rustix::process::setsid().and_then(|_| rustix::process::ioctl_tiocsctty(rustix::stdio::stdin()))?)
            });
        }
        let (keyboard, screen) = (File::from(master), Arc::new(Mutex::new(Vec::new())));
        let (mut display, shown) = (keyboard.try_clone().unwrap(), screen.clone());
        let reader = std::thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = display.read(&mut chunk) {
                shown.lock().unwrap().extend(&chunk[..length]);
            }
        });
        Terminal { sandbox: self, child: command.spawn().unwrap(), keyboard, screen, reader, seen: 0 }
    }
}

impl Terminal<'_> {
    /// Types `keys` once `prompt` has appeared.
    #[track_caller]
    pub(crate) fn answer(mut self, prompt: &str, keys: &str) -> Self {
        wait_until(&format!("the terminal shows `{prompt}`"), || {
            let ended = self.reader.is_finished();
            let screen = self.screen.lock().unwrap();
            let found = screen[self.seen..].windows(prompt.len()).position(|window| window == prompt.as_bytes());
            assert!(found.is_some() || !ended, "no `{prompt}` in\n{}", String::from_utf8_lossy(&screen));
            found.map(|at| self.seen += at + prompt.len()).is_some()
        });
        self.press(keys)
    }

    pub(crate) fn press(mut self, keys: &str) -> Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Everything that was shown, as `stdout`.
    pub(crate) fn finish(mut self) -> Ran {
        wait_until("the command ends", || self.child.try_wait().unwrap().is_some());
        self.reader.join().unwrap();
        let stdout = self.sandbox.mask(&self.screen.lock().unwrap()).replace("\r\n", "\n");
        Ran { code: self.child.wait().unwrap().code(), stdout, stderr: String::new() }
    }
}
