//! An open folder of the working tree, with the ignore rules and attributes that apply inside it.
//! Both are read only when a question needs them.

use std::fs::File;
use std::io::Read;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use gix_glob::Pattern;
use gix_glob::pattern::Case;
use gix_glob::wildmatch::Mode as Wildcards;
use rustix::fs::{CWD, Mode, OFlags, openat};
use rustix::io::Errno;

use super::Unsure;
use super::config::{Config, boolean};
use super::index::Entry;
use super::staged::DEEPEST_FOLDER;
use crate::layout::{Layout, read_or_empty};

const READ: OFlags = OFlags::RDONLY.union(OFlags::CLOEXEC).union(OFlags::NONBLOCK);

type Lazy<T> = OnceLock<Result<T, Unsure>>;

fn force<T>(lazy: &Lazy<T>, make: impl FnOnce() -> Result<T, Unsure>) -> Result<&T, Unsure> {
    lazy.get_or_init(make).as_ref().map_err(Clone::clone)
}

/// The most that git might do to a file's content before hashing it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Conversion {
    None,
    LineEnds,
    Anything,
}

impl Conversion {
    /// Which paths a line applies to is not looked at, so this errs towards asking git.
    fn allowed_by(attributes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(attributes);
        let rewrites = |line: &str| ["filter", "ident", "working-tree-encoding"].iter().any(|name| line.contains(name));
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        lines.map(|line| if rewrites(line) { Self::Anything } else { Self::LineEnds }).max().unwrap_or(Self::None)
    }
}

/// The rules that come from outside the working tree.
pub(super) struct Rules<'a> {
    pub(super) case: Case,
    checkout: &'a Path,
    layout: &'a Layout,
    config: &'a Config<'a>,
    ignores: Lazy<Vec<Pattern>>,
    conversion: Lazy<Conversion>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(checkout: &'a Path, layout: &'a Layout, config: &'a Config<'a>) -> Result<Self, Unsure> {
        let case = if config.flag("core.ignorecase", false)? { Case::Fold } else { Case::Sensitive };
        Ok(Self { case, checkout, layout, config, ignores: Lazy::new(), conversion: Lazy::new() })
    }

    /// The user's file and then the repository's, which wins.
    fn files(&self, key: &str, user_name: &str, own_name: &str) -> Result<[PathBuf; 2], Unsure> {
        Ok([self.checkout.join(self.config.user_file(key, user_name)?), self.layout.common.join(own_name)])
    }

    fn ignores(&self) -> Result<&Vec<Pattern>, Unsure> {
        force(&self.ignores, || {
            let [user, own] = self.files("core.excludesfile", "ignore", "info/exclude")?;
            Ok([patterns(&read_or_empty(&user)?, self.case)?, patterns(&read_or_empty(&own)?, self.case)?].concat())
        })
    }

    fn conversion(&self) -> Result<&Conversion, Unsure> {
        force(&self.conversion, || {
            let automatic = self.config.last("core.autocrlf").is_some_and(|value| boolean(value) != Some(false));
            let files = self.files("core.attributesfile", "attributes", "info/attributes")?;
            let mut files = files.iter().chain(&self.config.surroundings.system_attributes);
            files.try_fold(if automatic { Conversion::LineEnds } else { Conversion::None }, |most, file| {
                Ok(most.max(Conversion::allowed_by(&read_or_empty(file)?)))
            })
        })
    }
}

/// Only patterns that git and our matcher are known to read alike.
fn patterns(file: &[u8], case: Case) -> Result<Vec<Pattern>, Unsure> {
    let is_odd = |line: &[u8]| {
        let (line, has) =
            (line.strip_suffix(b"\r\n").unwrap_or(line), |part: &[u8]| line.windows(part.len()).any(|own| own == part));
        // What `a**/b` matches even depends on the version of git.
        let glued = has(b"/") && line.windows(3).any(|three| !b"/!".contains(&three[0]) && three[1..] == *b"**");
        // When folding case, git leaves a capital in brackets or after a backslash as it is.
        let capital_alone =
            |set: &[u8]| set.iter().any(|byte| byte.is_ascii_uppercase() && !set.contains(&byte.to_ascii_lowercase()));
        let mut sets =
            line.split(|byte| *byte == b'[').skip(1).filter_map(|rest| rest.split(|byte| *byte == b']').next());
        let folded = case == Case::Fold
            && (sets.any(capital_alone) || line.windows(2).any(|two| two[0] == b'\\' && two[1].is_ascii_uppercase()));
        let controls = line.contains(&0) || line.ends_with(b"\r") || (has(b"\t") && line.trim_ascii().is_empty());
        !line.starts_with(b"#") && (glued || folded || controls || has(b"[:"))
    };
    if file.split_inclusive(|byte| *byte == b'\n').any(is_odd) {
        return Err("an unusual ignore pattern".into());
    }
    Ok(gix_ignore::parse(file, false).map(|(pattern, ..)| pattern).collect())
}

pub(super) struct Folder<'a> {
    /// From the top of the working tree, with a trailing slash.
    pub(super) path: &'a [u8],
    /// Everything tracked below it.
    pub(super) entries: &'a [Entry<'a>],
    handle: OwnedFd,
    parent: Option<&'a Folder<'a>>,
    depth: usize,
    rules: &'a Rules<'a>,
    ignores: Lazy<Vec<Pattern>>,
    ignored: Lazy<bool>,
    conversion: Lazy<Conversion>,
}

impl<'a> Folder<'a> {
    pub(super) fn top(rules: &'a Rules<'a>, entries: &'a [Entry<'a>]) -> Result<Self, Unsure> {
        let handle = openat(CWD, rules.checkout, READ | OFlags::DIRECTORY, Mode::empty())?;
        Ok(Self::new(handle, b"", entries, None, rules))
    }

    pub(super) fn enter(&'a self, path: &'a [u8], entries: &'a [Entry<'a>]) -> Result<Self, Unsure> {
        if self.depth >= DEEPEST_FOLDER {
            return Err("a very deep tree".into());
        }
        let name = &path[self.path.len()..path.len() - 1];
        let handle = openat(&self.handle, name, READ | OFlags::DIRECTORY | OFlags::NOFOLLOW, Mode::empty())?;
        Ok(Self::new(handle, path, entries, Some(self), self.rules))
    }

    fn new(
        handle: OwnedFd,
        path: &'a [u8],
        entries: &'a [Entry<'a>],
        parent: Option<&'a Self>,
        rules: &'a Rules<'a>,
    ) -> Self {
        let depth = parent.map_or(0, |parent| parent.depth + 1);
        Self {
            path,
            entries,
            handle,
            parent,
            depth,
            rules,
            ignores: Lazy::new(),
            ignored: Lazy::new(),
            conversion: Lazy::new(),
        }
    }

    pub(super) fn handle(&self) -> BorrowedFd<'_> {
        self.handle.as_fd()
    }

    /// A file's content, or `None` if it is not there. Like git, it does not follow a link.
    pub(super) fn read(&self, name: &[u8]) -> Result<Option<Vec<u8>>, Unsure> {
        let mut file = match openat(&self.handle, name, READ | OFlags::NOFOLLOW, Mode::empty()) {
            Err(Errno::NOENT) => return Ok(None),
            other => File::from(other?),
        };
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        Ok(Some(bytes))
    }

    /// Whether the untracked `path`, directly inside this folder, is ignored.
    pub(super) fn ignores(&self, path: &[u8], is_folder: bool) -> Result<bool, Unsure> {
        // No pattern brings back what lies in an ignored folder.
        let own_path = &self.path[..self.path.len().saturating_sub(1)];
        if *force(&self.ignored, || self.parent.map_or(Ok(false), |parent| parent.ignores(own_path, true)))? {
            return Ok(true);
        }
        let verdict = |patterns: &[Pattern], relative: &[u8]| {
            let name = relative.iter().rposition(|byte| *byte == b'/').map(|slash| slash + 1);
            let matches = |pattern: &&Pattern| {
                let wildcards = Wildcards::NO_MATCH_SLASH_LITERAL;
                pattern.matches_repo_relative_path(relative.into(), name, Some(is_folder), self.rules.case, wildcards)
            };
            patterns.iter().rfind(matches).map(|pattern| !pattern.is_negative())
        };
        for folder in std::iter::successors(Some(self), |folder| folder.parent) {
            let own =
                force(&folder.ignores, || patterns(&folder.read(b".gitignore")?.unwrap_or_default(), self.rules.case))?;
            if let Some(ignored) = verdict(own, &path[folder.path.len()..]) {
                return Ok(ignored);
            }
        }
        Ok(verdict(self.rules.ignores()?, path).unwrap_or(false))
    }

    pub(super) fn conversion(&self) -> Result<Conversion, Unsure> {
        let own = || {
            let name = b".gitattributes";
            let tracked =
                || self.entries.binary_search_by_key(&&name[..], |entry| &entry.path[self.path.len()..]).is_ok();
            Ok::<_, Unsure>(match self.read(name)? {
                Some(attributes) => Conversion::allowed_by(&attributes),
                // git falls back on the copy in the index.
                None if tracked() => Conversion::Anything,
                None => Conversion::None,
            })
        };
        let inherited = || self.parent.map_or_else(|| self.rules.conversion().copied(), Self::conversion);
        force(&self.conversion, || Ok(own()?.max(inherited()?))).copied()
    }
}
