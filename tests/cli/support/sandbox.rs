use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, test_kill_process};
use serde_json::Value;

pub(super) const CORE: &str = env!("CARGO_BIN_EXE_core");

/// A temporary home and working folder, with no variable of the caller's but PATH.
pub(crate) struct Sandbox {
    _guard: tempfile::TempDir,
    pub(crate) root: PathBuf,
    variables: BTreeMap<String, String>,
}

/// A finished run, with the sandbox's path masked as `[ROOT]`.
pub(crate) struct Ran {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        let guard = tempfile::tempdir().unwrap();
        let mut sandbox =
            Self { root: guard.path().canonicalize().unwrap(), _guard: guard, variables: BTreeMap::new() };
        fs::create_dir(sandbox.root.join("work")).unwrap();
        sandbox.write(
            "../home/.gitconfig",
            "[user]\nname = Test\nemail = test@example.org\n[init]\ndefaultBranch = main\n",
        );
        let path = format!("{}:{}", sandbox.root.join("bin").display(), std::env::var("PATH").unwrap());
        sandbox.set("PATH", path).set("HOME", "[ROOT]/home").set("LANG", "C.UTF-8");
        sandbox.set("GIT_CONFIG_NOSYSTEM", "1").set("GIT_EDITOR", "true");
        sandbox.set("GIT_AUTHOR_DATE", "2020-01-01T00:00:00Z").set("GIT_COMMITTER_DATE", "2020-01-01T00:00:00Z");
        sandbox
    }

    pub(crate) fn set(&mut self, name: &str, value: impl AsRef<str>) -> &mut Self {
        self.variables.insert(name.to_owned(), self.unmask(value.as_ref()));
        self
    }

    pub(crate) fn unset(&mut self, name: &str) {
        self.variables.remove(name);
    }

    fn unmask(&self, text: &str) -> String {
        text.replace("[ROOT]", self.root.to_str().unwrap())
    }

    /// Relative to the working folder.
    pub(crate) fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        self.root.join("work").join(relative)
    }

    pub(crate) fn write(&self, relative: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    /// An executable shell script; those in `../bin` come first on PATH.
    pub(crate) fn script(&self, relative: &str, body: &str) {
        // A file that this process holds open for writing can be inherited by another test's fork, and
        // then cannot be run. A child writes it instead.
        self.write(format!("{relative}.text"), format!("#!/bin/sh\n{}\n", self.unmask(body)));
        self.shell(&format!("cat '{relative}.text' > '{relative}' && rm '{relative}.text'"));
        fs::set_permissions(self.path(relative), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub(crate) fn program(&self, program: &str, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.path("")).env_clear().envs(&self.variables).env("CORE", CORE);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// `line` is split as a shell would split it.
    pub(crate) fn command(&self, line: &str) -> Command {
        self.program(CORE, shlex::split(&self.unmask(line)).unwrap())
    }

    pub(crate) fn core(&self, line: &str) -> Ran {
        self.ran(self.command(line).output().unwrap())
    }

    /// Runs a script that must succeed, with the binary as `$CORE`, and returns what it printed.
    #[track_caller]
    pub(crate) fn shell(&self, script: &str) -> String {
        let ran = self.ran(self.program("sh", ["-ec", &self.unmask(script)]).output().unwrap());
        assert_eq!(ran.code, Some(0), "{script}\n{ran}");
        ran.stdout.trim_end().to_owned()
    }

    /// Whether any process whose id is on a line of `file` is left. A zombie is not.
    pub(crate) fn is_running(&self, file: &str) -> bool {
        self.read(file).lines().any(|id| {
            let zombie = fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|state| state.contains(") Z "));
            !zombie && test_kill_process(Pid::from_raw(id.parse().unwrap()).unwrap()).is_ok()
        })
    }

    pub(crate) fn ran(&self, output: Output) -> Ran {
        Ran { code: output.status.code(), stdout: self.mask(&output.stdout), stderr: self.mask(&output.stderr) }
    }

    pub(super) fn mask(&self, bytes: &[u8]) -> String {
        String::from_utf8_lossy(bytes).replace(self.root.to_str().unwrap(), "[ROOT]")
    }
}

impl Ran {
    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self}");
        self
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.stdout.contains(text) || self.stderr.contains(text), "no `{text}` in\n{self}");
        self
    }

    /// A slow machine shows a progress bar where a quick one does not; a wiped line is not on the screen.
    pub(crate) fn without_progress(self) -> Self {
        let visible = |line: &str| line.rsplit("\x1b[2K").next().unwrap_or_default().to_owned();
        Self { stdout: self.stdout.split_inclusive('\n').map(visible).collect(), ..self }
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}\n{self}"))
    }

    /// `field` of every entry of `repos`, joined by spaces.
    #[track_caller]
    pub(crate) fn column(&self, field: &str) -> String {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        self.json()["repos"].as_array().unwrap().iter().map(|row| text(&row[field])).collect::<Vec<_>>().join(" ")
    }
}

impl std::fmt::Display for Ran {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let code = self.code.map_or("signal".to_owned(), |code| code.to_string());
        write!(formatter, "exit: {code}\n--- stdout\n{}--- stderr\n{}", self.stdout, self.stderr)
    }
}

/// Every file and folder below `folder`, with what any write or lock would change.
pub(crate) fn snapshot_tree(folder: &Path) -> BTreeMap<PathBuf, [i64; 3]> {
    let metadata = folder.symlink_metadata().unwrap();
    let mut found =
        BTreeMap::from([(folder.to_owned(), [metadata.ctime(), metadata.ctime_nsec(), metadata.size() as i64])]);
    if metadata.is_dir() {
        found.extend(folder.read_dir().unwrap().flat_map(|entry| snapshot_tree(&entry.unwrap().path())));
    }
    found
}

/// The limit only keeps a broken test from hanging.
#[track_caller]
pub(crate) fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}
