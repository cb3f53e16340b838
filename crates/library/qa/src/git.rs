use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use core_process::{Command, Finished};

/// The repository at `top`, whichever one's hook is running us.
#[derive(Clone)]
pub(crate) struct Git {
    pub(crate) top: PathBuf,
    pub(crate) index: Option<OsString>,
    cancellation: Cancellation,
}

impl Git {
    pub(crate) fn at(top: &Path, cancellation: &Cancellation) -> Self {
        Self { top: top.to_owned(), index: None, cancellation: cancellation.clone() }
    }

    pub(crate) fn around(folder: &Path, cancellation: &Cancellation) -> Result<Self, Diagnostic> {
        let outside =
            || Diagnostic::input(message!("not-a-repository", folder = folder)).with_hint(message!("hint-repository"));
        Ok(Self::at(core_git::checkout_around(folder).ok_or_else(outside)?, cancellation))
    }

    fn run(&self, arguments: &[&str]) -> Result<Finished, Diagnostic> {
        let git = core_git::Git::detach(Command::new("git", &self.cancellation)).variable("GIT_OPTIONAL_LOCKS", "0");
        let git = self.index.iter().fold(git, |git, index| git.variable("GIT_INDEX_FILE", index));
        let failed = || Diagnostic::input(message!("git-failed", command = arguments[0]));
        match git.directory(&self.top).arguments(arguments).output_limit(usize::MAX).run() {
            _ if self.cancellation.is_cancelled() => Err(Diagnostic::interrupted()),
            Ok(finished) if finished.succeeded() => Ok(finished),
            Ok(finished) => {
                let said = finished.stderr.text().lines().next().map(Message::verbatim);
                Err(failed().with_cause(said.unwrap_or(finished.ending.describe())))
            }
            Err(error) => Err(failed().with_cause(Diagnostic::from(error).message().clone())),
        }
    }

    pub(crate) fn text(&self, arguments: &[&str]) -> Result<String, Diagnostic> {
        Ok(self.run(arguments)?.stdout.text().trim_end().to_owned())
    }

    /// From the top, for a command that takes `-z`.
    pub(crate) fn names(&self, command: &str, more: &[&str]) -> Result<Vec<PathBuf>, Diagnostic> {
        let finished = self.run(&[&[command, "-z"], more].concat())?;
        let names = finished.stdout.bytes().split(|byte| *byte == 0).filter(|name| !name.is_empty());
        Ok(names.map(|name| OsStr::from_bytes(name).into()).collect())
    }

    /// Where git keeps `name`, such as `hooks`.
    pub(crate) fn own_path(&self, name: &str) -> Result<PathBuf, Diagnostic> {
        let finished = self.run(&["rev-parse", "--git-path", name])?;
        Ok(core_io::normalise(&self.top.join(OsStr::from_bytes(finished.stdout.bytes().trim_ascii_end()))))
    }

    /// Both names of a renamed file, and deleted ones too.
    pub(crate) fn differences(&self, from: &[&str]) -> Result<Vec<PathBuf>, Diagnostic> {
        self.names("diff", &[&["--name-only", "--no-renames", "--no-relative"], from, &["--"]].concat())
    }

    pub(crate) fn untracked(&self) -> Result<Vec<PathBuf>, Diagnostic> {
        self.names("ls-files", &["--others", "--exclude-standard"])
    }

    /// Since the branch parted from `revision`, committed or not.
    pub(crate) fn changed_since(&self, revision: &str) -> Result<Vec<PathBuf>, Diagnostic> {
        let base = self.text(&["merge-base", "--end-of-options", revision, "HEAD"]).map_err(|error| {
            error
                .reworded(|_| message!("base-unknown", revision = revision, folder = &self.top))
                .with_hint(message!("hint-base"))
        })?;
        Ok([self.differences(&[&base])?, self.untracked()?].concat())
    }
}
