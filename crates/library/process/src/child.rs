use std::cell::{Cell, RefCell};
use std::future::pending;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::process::ExitStatusExt;
use std::pin::pin;
use std::sync::OnceLock;
use std::time::Duration;

use core_i18n::{Message, message};
use rustix::process::Pid;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::process::ChildStdout;
use tokio::runtime::Runtime;
use tokio::time::{Instant, sleep, timeout};

use crate::capture::{Lines, Tail};
use crate::group::Target;
use crate::{Captured, Command, ProcessError, Signal, Stream, Terminal};

/// Between being asked to stop and being killed: enough for git to remove its lock files.
const GRACE: Duration = Duration::from_secs(2);
/// How long a pipe may stay open after the program ends, held by something it left behind.
const LINGER: Duration = Duration::from_millis(100);

type OnLine<'a> = &'a mut dyn FnMut(Stream, &[u8]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    Exited(i32),
    Signalled(i32),
    TimedOut(Duration),
    /// It wrote nothing for this long.
    Stalled(Duration),
    Cancelled,
}

impl Ending {
    pub fn describe(self) -> Message {
        let seconds = |limit: Duration| limit.as_secs_f64().to_string();
        match self {
            Self::Exited(code) => message!("ending-exited", code = code),
            Self::Signalled(signal) => message!("ending-signalled", signal = signal),
            Self::TimedOut(limit) => message!("ending-timed-out", seconds = seconds(limit)),
            Self::Stalled(limit) => message!("ending-stalled", seconds = seconds(limit)),
            Self::Cancelled => message!("ending-cancelled"),
        }
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finished {
    pub ending: Ending,
    pub stdout: Captured,
    pub stderr: Captured,
    pub duration: Duration,
}

impl Finished {
    pub fn succeeded(&self) -> bool {
        self.ending == Ending::Exited(0)
    }
}

/// A running program. Dropping it kills its group.
pub struct Child {
    command: Command,
    runtime: &'static Runtime,
    process: tokio::process::Child,
    target: Target,
    started: Instant,
    ended: bool,
}

/// One for all threads: a runtime each would use up a limit of 256 open files at 30 children.
fn runtime() -> io::Result<&'static Runtime> {
    static RUNTIME: OnceLock<Runtime> = OnceLock::new();
    if let Some(runtime) = RUNTIME.get() {
        return Ok(runtime);
    }
    let built = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    Ok(RUNTIME.get_or_init(|| built))
}

impl Child {
    pub(crate) fn start(
        command: Command,
        prepared: std::process::Command,
        merged: Option<OwnedFd>,
    ) -> Result<Self, ProcessError> {
        let launch = || {
            let runtime = runtime()?;
            let _context = runtime.enter();
            let merged = merged.map(|reader| ChildStdout::from_std(reader.into())).transpose()?;
            let mut process = tokio::process::Command::from(prepared).spawn()?;
            process.stdout = merged.or(process.stdout.take());
            let id = process.id().and_then(|id| Pid::from_raw(id.cast_signed())).ok_or(io::ErrorKind::Other)?;
            Ok((runtime, process, id))
        };
        let (runtime, process, id) = launch().map_err(|source| command.failure(source))?;
        let target = if command.terminal == Terminal::None { Target::Group(id) } else { Target::Process(id) };
        Ok(Self { command, runtime, process, target, started: Instant::now(), ended: false })
    }

    /// Signals the program and everything it has started.
    pub fn signal(&self, signal: Signal) {
        self.target.signal(signal);
    }

    /// Feeds and reads the program until it ends or has to be ended.
    pub fn wait(mut self, on_line: Option<OnLine<'_>>) -> Result<Finished, ProcessError> {
        let (mut stdout, mut stderr) = (Tail::new(self.command.output_limit), Tail::new(self.command.output_limit));
        let listener = Listener { on_line: on_line.map(RefCell::new), last_heard: Cell::new(Instant::now()) };
        let (input, input_pipe) = (self.command.input.take().unwrap_or_default(), self.process.stdin.take());
        let (stdout_pipe, stderr_pipe) = (self.process.stdout.take(), self.process.stderr.take());
        let pumps = async {
            // A program is free to ignore its input.
            let feed = async { input_pipe?.write_all(&input).await.ok() };
            tokio::join!(
                feed,
                listener.pump(Stream::Stdout, stdout_pipe, &mut stdout),
                listener.pump(Stream::Stderr, stderr_pipe, &mut stderr)
            );
        };
        let runtime = self.runtime;
        let ending = runtime.block_on(async {
            let (mut pumps, mut life) = (pin!(pumps), pin!(self.life(&listener.last_heard)));
            tokio::select! {
                () = &mut pumps => life.await,
                ending = &mut life => {
                    timeout(LINGER, pumps).await.ok();
                    ending
                }
            }
        });
        let ending = ending.map_err(|source| self.command.failure(source))?;
        Ok(Finished { ending, stdout: stdout.finish(), stderr: stderr.finish(), duration: self.started.elapsed() })
    }

    async fn life(&mut self, last_heard: &Cell<Instant>) -> io::Result<Ending> {
        let started = Cell::new(self.started);
        let (cancellation, time_to_finish) = (self.command.cancellation.clone(), self.command.time_to_finish);
        let cancelled = async {
            cancellation.cancelled().await;
            sleep(time_to_finish).await;
        };
        let ending = tokio::select! {
            biased;
            status = self.process.wait() => {
                let status = status?;
                self.ended = true;
                if !self.command.keep_background && self.target.has_members() {
                    self.signal(Signal::KILL);
                }
                return Ok(status.code().map_or_else(|| Ending::Signalled(status.signal().unwrap_or(0)), Ending::Exited));
            }
            () = cancelled => Ending::Cancelled,
            limit = expiry(self.command.timeout, &started) => Ending::TimedOut(limit),
            limit = expiry(self.command.idle_timeout, last_heard) => Ending::Stalled(limit),
        };
        // Programs tidy up after the Ctrl-C they know: a pre-commit hook puts back the edits it set aside.
        let requests = [(Signal::INT, GRACE), (Signal::TERM, GRACE)];
        for (request, grace) in
            requests.into_iter().skip(usize::from(ending != Ending::Cancelled)).chain([(Signal::KILL, LINGER)])
        {
            self.signal(request);
            self.signal(Signal::CONT);
            let gone = async {
                self.process.wait().await.ok();
                while self.target.has_members() {
                    sleep(Duration::from_millis(10)).await;
                }
            };
            if timeout(grace, gone).await.is_ok() {
                break;
            }
        }
        self.process.wait().await?;
        self.ended = true;
        Ok(ending)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if !self.ended {
            self.signal(Signal::KILL);
        }
    }
}

/// Completes once `limit` has passed since `since`, which may move on meanwhile.
async fn expiry(limit: Option<Duration>, since: &Cell<Instant>) -> Duration {
    let Some(limit) = limit else { return pending().await };
    while let Some(left) = limit.checked_sub(since.get().elapsed()) {
        sleep(left).await;
    }
    limit
}

struct Listener<'a> {
    on_line: Option<RefCell<OnLine<'a>>>,
    last_heard: Cell<Instant>,
}

impl Listener<'_> {
    async fn pump(&self, stream: Stream, pipe: Option<impl AsyncRead + Unpin>, tail: &mut Tail) {
        let Some(mut pipe) = pipe else { return };
        let (mut chunk, mut lines) = (Vec::with_capacity(64 * 1024), Lines::default());
        let emit = |line: &[u8]| self.on_line.iter().for_each(|on_line| on_line.borrow_mut()(stream, line));
        while pipe.read_buf(&mut chunk).await.is_ok_and(|length| length > 0) {
            tail.push(&chunk);
            if self.on_line.is_some() {
                lines.push(&chunk, emit);
            }
            chunk.clear();
            self.last_heard.set(Instant::now());
        }
        lines.flush(emit);
    }
}

#[cfg(test)]
mod tests {
    use core_kernel::Cancellation;

    use super::*;

    fn shell(script: &str) -> Command {
        Command::new("sh", &Cancellation::new()).arguments(["-c", script])
    }

    /// Whether the process whose id is the first line of `output` ends soon. A zombie has ended.
    fn ends(output: &Captured) -> bool {
        let id = output.text().lines().next().unwrap().to_owned();
        (0..500).any(|_| {
            std::thread::sleep(Duration::from_millis(10));
            let state = std::fs::read_to_string(format!("/proc/{id}/stat")).unwrap_or_default();
            state.contains(") Z ")
                || rustix::process::test_kill_process(Pid::from_raw(id.parse().unwrap()).unwrap()).is_err()
        })
    }

    #[test]
    fn lines_arrive_while_the_program_runs_good() {
        let cancellation = Cancellation::new();
        let mut lines = Vec::new();
        let command =
            Command::new("sh", &cancellation).arguments(["-c", "printf 'one\\r\\n' >&2; printf two; exec sleep 60"]);
        let finished = command.stream(|stream, line| {
            lines.push((stream, line.to_vec()));
            if stream == Stream::Stderr {
                std::thread::sleep(Duration::from_millis(200));
                cancellation.cancel();
            }
        });
        assert_eq!(finished.unwrap().ending, Ending::Cancelled);
        assert_eq!(lines, [(Stream::Stderr, b"one".to_vec()), (Stream::Stdout, b"two".to_vec())]);
    }

    #[test]
    fn merged_output_keeps_its_order_good() {
        let finished = shell("echo 1; echo 2 >&2; echo 3; exit 4").merge_output().run().unwrap();
        assert_eq!((finished.stdout.text().as_ref(), finished.ending), ("1\n2\n3\n", Ending::Exited(4)));
    }

    #[test]
    fn a_signal_reaches_the_whole_group_good() {
        let marker = tempfile::NamedTempFile::new().unwrap();
        let child =
            shell("sleep 60 & echo $!; rm \"$0\"; wait").arguments([marker.path()]).keep_background().spawn().unwrap();
        while marker.path().exists() {
            std::thread::sleep(Duration::from_millis(5));
        }
        child.signal(Signal::TERM);
        let finished = child.wait(None).unwrap();
        assert_eq!(finished.ending, Ending::Signalled(15));
        assert!(ends(&finished.stdout));
    }

    #[test]
    fn a_timeout_kills_a_group_that_ignores_term_and_keeps_the_output_bad() {
        let limit = Duration::from_millis(500);
        let finished = shell("trap '' TERM; sleep 60 & echo $!; wait").timeout(limit).run().unwrap();
        assert_eq!(finished.ending, Ending::TimedOut(limit));
        assert!(ends(&finished.stdout));
    }

    #[test]
    fn only_silence_counts_as_a_stall_bad() {
        let limit = Duration::from_millis(1000);
        let finished = shell("for i in 1 2 3 4 5 6; do echo $i; sleep 0.25; done; exec sleep 60")
            .idle_timeout(limit)
            .run()
            .unwrap();
        assert_eq!((finished.ending, finished.stdout.text().lines().count()), (Ending::Stalled(limit), 6));
    }

    #[test]
    fn a_missing_program_is_told_from_a_missing_directory_bad() {
        let absent = Command::new("no-such-program-anywhere", &Cancellation::new()).run();
        assert!(matches!(absent, Err(ProcessError::NotFound { .. })));
        assert!(matches!(shell(":").directory("/no/such/place").run(), Err(ProcessError::System { .. })));
    }

    #[test]
    fn large_input_and_output_neither_block_nor_pile_up_ugly() {
        let input = [vec![b'x'; 5_000_000], b"end".to_vec()].concat();
        let mut longest = 0;
        let finished =
            shell("cat").input(input).output_limit(4).stream(|_, line| longest = longest.max(line.len())).unwrap();
        assert_eq!((finished.stdout.bytes(), finished.stdout.dropped()), (&b"xend"[..], 4_999_999));
        assert!((1..=128 * 1024).contains(&longest));
    }

    #[test]
    fn what_a_program_leaves_running_is_ended_ugly() {
        let finished = shell("sleep 60 & echo $!").run().unwrap();
        assert!(finished.succeeded() && ends(&finished.stdout));
    }
}
