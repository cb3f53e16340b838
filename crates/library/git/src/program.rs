use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use core_kernel::Cancellation;
use core_process::{Command, Ending, Finished, ProcessError};

use crate::status::{Surroundings, Unsure};
use crate::work::Throttle;
use crate::{GitError, Obstacle};

/// Set when core runs from a git hook, where they would point every repository at that one.
const REPOSITORY_VARIABLES: [&str; 13] = [
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_COMMON_DIR",
    "GIT_CONFIG",
    "GIT_DIR",
    "GIT_GRAFT_FILE",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_NAMESPACE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_PREFIX",
    "GIT_REPLACE_REF_BASE",
    "GIT_SHALLOW_FILE",
    "GIT_WORK_TREE",
];

const OVERWRITES: [&str; 3] = ["would be overwritten by", "would be removed by", "would lose untracked files"];

/// Output that is parsed must be whole; this is a few million paths.
const ANSWER_LIMIT: usize = 512 * 1024 * 1024;

/// The user's git: the program on PATH, with their config.
pub struct Git {
    pub(crate) cancellation: Cancellation,
    pub(crate) throttle: Throttle,
    pub(crate) surroundings: OnceLock<Result<Surroundings, Unsure>>,
}

/// A working tree. Nothing done through it can fall through to a repository further up.
#[derive(Clone, Copy)]
pub struct Checkout<'a> {
    pub(crate) git: &'a Git,
    pub(crate) path: &'a Path,
}

impl Git {
    /// Fails if there is no git to run, which is then said once and not for each repository.
    pub fn find(cancellation: &Cancellation) -> Result<Self, GitError> {
        which::which("git").map_err(|_| ProcessError::NotFound { program: "git".to_owned() })?;
        Ok(Self::new(cancellation))
    }

    fn new(cancellation: &Cancellation) -> Self {
        Self { cancellation: cancellation.clone(), throttle: Throttle::default(), surroundings: OnceLock::new() }
    }

    pub fn at<'a>(&'a self, path: &'a Path) -> Checkout<'a> {
        Checkout { git: self, path }
    }

    /// For tidying up, which has to go on after Ctrl-C.
    pub(crate) fn uninterruptible() -> Self {
        Self::new(&Cancellation::new())
    }

    /// Clears what would tie `command` to the repository whose hook is running core.
    pub fn detach(command: Command) -> Command {
        REPOSITORY_VARIABLES.into_iter().fold(command, Command::without_variable)
    }

    pub(crate) fn command(&self) -> Command {
        // LANGUAGE gives messages we can recognise and, unlike LC_ALL, leaves hooks their character set.
        Self::detach(Command::new("git", &self.cancellation)).variable("LANGUAGE", "en").keep_background()
    }
}

impl Checkout<'_> {
    pub(crate) fn command(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<Command, GitError> {
        // Naming the git folder would stop the search as well, but would turn off `safe.directory`.
        let real = self.path.canonicalize().unwrap_or_else(|_| self.path.to_owned());
        let ceiling = real.parent().unwrap_or(&real);
        let git = self.git.command().directory(self.path).variable("GIT_CEILING_DIRECTORIES", ceiling);
        let git = git.variable("GIT_OPTIONAL_LOCKS", "0");
        // The ceiling is a list split at colons, so a path that has one needs a direct check.
        if ceiling.as_os_str().as_bytes().contains(&b':')
            && self.answer(git.clone().arguments(["rev-parse", "--show-prefix"]))?.stdout.bytes() != b"\n"
        {
            return Err(GitError::Damaged(self.path.to_owned()));
        }
        Ok(git.arguments(arguments))
    }

    /// Runs `command`, which must succeed and be heard in full.
    pub(crate) fn answer(&self, command: Command) -> Result<Finished, GitError> {
        let finished = command.output_limit(ANSWER_LIMIT).run()?;
        match finished.succeeded() {
            true if finished.stdout.dropped() == 0 => Ok(finished),
            true => Err(GitError::Unintelligible),
            false => Err(self.failure(&finished)),
        }
    }

    pub(crate) fn failure(&self, finished: &Finished) -> GitError {
        match finished.stderr.text() {
            said if said.starts_with("fatal: detected dubious ownership") => {
                GitError::ForeignOwner(PathBuf::from(self.path))
            }
            said if said.starts_with("fatal: not a git repository") => GitError::Damaged(self.path.to_owned()),
            said if OVERWRITES.iter().any(|sign| said.contains(sign)) => {
                let listed = said.lines().filter_map(|line| line.strip_prefix('\t'));
                let quoted = said.lines().filter_map(|line| line.strip_prefix("error: ")?.split('\'').nth(1));
                Obstacle::InTheWay(listed.chain(quoted).map(str::to_owned).collect()).into()
            }
            _ => GitError::from_finished(finished),
        }
    }

    /// What git prints, without the last line end.
    pub fn text(&self, arguments: &[&str]) -> Result<String, GitError> {
        Ok(self.answer(self.command(arguments)?)?.stdout.text().trim_end_matches('\n').to_owned())
    }

    /// The output of a command that was given `-z`.
    pub(crate) fn paths(&self, arguments: &[&str]) -> Result<Vec<PathBuf>, GitError> {
        let answer = self.answer(self.command(arguments)?)?;
        let names = answer.stdout.bytes().split(|byte| *byte == 0).filter(|name| !name.is_empty());
        Ok(names.map(|name| OsStr::from_bytes(name).into()).collect())
    }

    /// The commit that `revision` names, if any.
    pub fn resolve(&self, revision: &str) -> Result<Option<String>, GitError> {
        self.optional_text(&["rev-parse", "--quiet", "--verify", "--end-of-options", &format!("{revision}^{{commit}}")])
    }

    /// How many commits `git rev-list` finds.
    pub(crate) fn count(&self, revisions: &[&str]) -> Result<usize, GitError> {
        self.text(&[&["rev-list", "--count"], revisions, &["--"]].concat())?
            .parse()
            .map_err(|_| GitError::Unintelligible)
    }

    /// For questions that git answers with exit code 1 when the answer is "none".
    pub(crate) fn optional_text(&self, arguments: &[&str]) -> Result<Option<String>, GitError> {
        match self.text(arguments) {
            Err(GitError::Failed { ending: Ending::Exited(1), .. }) => Ok(None),
            other => other.map(Some),
        }
    }
}
