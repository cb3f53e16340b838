//! Which version a commit is, or would be.

use core_build::version_after;
use core_i18n::{Diagnostic, message};
use semver::{Prerelease, Version};

use crate::History;
use crate::commit::Change;
use crate::history::{Tag, prefix_of};

/// What the user has said about it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Choice {
    /// Such as `1.2.3`, `v1.2.3` or `go/v1.2.3`.
    pub version: Option<String>,
    /// Such as `rc`, for `v1.2.3-rc.1`.
    pub pre: Option<String>,
    pub prefix: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Next {
    pub tag: String,
    /// The tag that its changelog starts from.
    pub previous: Option<String>,
    /// The tag is on the commit already.
    pub is_tagged: bool,
    pub(crate) number: Version,
}

impl Choice {
    pub fn prefix(&self) -> Option<&str> {
        self.version.as_deref().and_then(prefix_of).or(self.prefix.as_deref())
    }

    pub(crate) fn number(&self) -> Result<Option<Version>, Diagnostic> {
        let parse = |text: &String| {
            let found = version_after(self.prefix().unwrap_or_default(), text).or(version_after("", text));
            found.ok_or_else(|| {
                Diagnostic::input(message!("version-invalid", name = text)).with_hint(message!("hint-version"))
            })
        };
        self.version.as_ref().map(parse).transpose()
    }
}

impl Next {
    pub(crate) fn first(choice: &Choice) -> Result<Self, Diagnostic> {
        let number = choice.number()?.unwrap_or(Version::new(0, 0, 1));
        Ok(Self {
            tag: format!("{}v{number}", choice.prefix().unwrap_or_default()),
            previous: None,
            is_tagged: false,
            number,
        })
    }

    /// With its `v`, and no prefix.
    pub fn version(&self) -> String {
        format!("v{}", self.number)
    }

    pub fn is_prerelease(&self) -> bool {
        !self.number.pre.is_empty()
    }
}

impl History {
    /// The version that was chosen, else that of the tag on HEAD, else what the commits call for. If there is
    /// no commit since the last version, it is that one.
    pub fn next(&self, choice: &Choice) -> Result<Next, Diagnostic> {
        if choice.version.is_none() && self.tag_on(&self.head).is_none() {
            self.require_depth()?;
        }
        self.version_of(&self.head, choice)
    }

    pub(crate) fn version_of(&self, commit: &str, choice: &Choice) -> Result<Next, Diagnostic> {
        let (before, own) = (self.tags_before(commit)?, self.tag_on(commit));
        let number = match choice.number()?.or(own.map(|tag| tag.version.clone())) {
            Some(number) => number,
            None => self.called_for(commit, &before, choice.pre.as_deref())?,
        };
        let same = || own.into_iter().chain(&self.tags).filter(|tag| tag.version == number);
        let existing = same().find(|tag| tag.commit == commit).or(same().next());
        // A stable release's notes cover its pre-releases too.
        let previous =
            before.iter().rfind(|tag| tag.version < number && (tag.version.pre.is_empty() || !number.pre.is_empty()));
        Ok(Next {
            tag: existing.map_or(format!("{}v{number}", self.prefix), |tag| tag.name.clone()),
            previous: previous.map(|tag| tag.name.clone()),
            is_tagged: existing.is_some_and(|tag| tag.commit == commit),
            number,
        })
    }

    fn called_for(&self, commit: &str, before: &[&Tag], pre: Option<&str>) -> Result<Version, Diagnostic> {
        let stable = before.iter().rfind(|tag| tag.version.pre.is_empty());
        let mut log = self.log(stable.map(|tag| &*tag.commit), commit)?;
        let base = stable.map_or(Version::new(0, 0, 0), |tag| tag.version.clone());
        if stable.is_some() && log.is_empty() {
            return Ok(base);
        }
        // Pre-releases of a version lead to that version, even where the commits call for less.
        let announced =
            before.last().map(|Tag { version, .. }| Version::new(version.major, version.minor, version.patch));
        let mut number = bump(&base, &log.take(commit)).max(announced.unwrap_or(Version::new(0, 0, 0)));
        if let Some(name) = pre {
            let count =
                |tag: &Tag| tag.version.to_string().strip_prefix(&format!("{number}-{name}."))?.parse::<u32>().ok();
            let count = u64::from(self.tags.iter().filter_map(count).max().unwrap_or(0)) + 1;
            number.pre = Prerelease::new(&format!("{name}.{count}"))
                .map_err(|_| Diagnostic::input(message!("pre-invalid", name = name)))?;
        }
        Ok(number)
    }
}

fn bump(&Version { major, minor, patch, .. }: &Version, changes: &[Change]) -> Version {
    match changes.iter().any(|change| change.is_breaking) {
        true if major > 0 => Version::new(major.saturating_add(1), 0, 0),
        breaks if breaks || changes.iter().any(|change| change.kind == "feat") => {
            Version::new(major, minor.saturating_add(1), 0)
        }
        _ => Version::new(major, minor, patch.saturating_add(1)),
    }
}
