use clap::ValueEnum;
use semver::Version;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Release {
    pub(super) tag: String,
    pub(super) version: Version,
}

impl Release {
    pub(super) fn parse(tag: &str) -> Option<Self> {
        Some(Self { version: Version::parse(tag.strip_prefix('v').unwrap_or(tag)).ok()?, tag: tag.to_owned() })
    }

    pub(super) fn highest(tags: &[String]) -> Option<Self> {
        tags.iter().filter_map(|tag| Self::parse(tag)).max_by(|left, right| left.version.cmp(&right.version))
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Bump {
    Patch,
    Minor,
    Major,
}

impl Bump {
    /// Written with a `v` unless `current` has none. `None` if the number cannot grow.
    pub(super) fn after(self, current: Option<&Release>) -> Option<Release> {
        let Version { major, minor, patch, pre, .. } =
            current.map_or(Version::new(0, 0, 0), |release| release.version.clone());
        // A pre-release has already made the step that it leads up to.
        let grown = |number: u64, lower_parts: u64| number.checked_add(u64::from(pre.is_empty() || lower_parts > 0));
        let version = match self {
            Self::Patch => Version::new(major, minor, grown(patch, 0)?),
            Self::Minor => Version::new(major, grown(minor, patch)?, 0),
            Self::Major => Version::new(grown(major, minor | patch)?, 0, 0),
        };
        let prefix = if current.is_none_or(|release| release.tag.starts_with('v')) { "v" } else { "" };
        Some(Release { tag: format!("{prefix}{version}"), version })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next(tags: &str, bump: Bump) -> Option<String> {
        let tags: Vec<_> = tags.split(' ').map(str::to_owned).collect();
        bump.after(Release::highest(&tags).as_ref()).map(|release| release.tag)
    }

    #[test]
    fn versions_are_ordered_as_numbers_and_keep_their_style_good() {
        assert_eq!(next("v0.9.0 v0.10.0 nightly go/v9.0.0", Bump::Patch).unwrap(), "v0.10.1");
        assert_eq!(next("1.2.3", Bump::Minor).unwrap(), "1.3.0");
        assert_eq!(next("", Bump::Patch).unwrap(), "v0.0.1");
    }

    #[test]
    fn a_pre_release_leads_to_its_own_version_ugly() {
        assert_eq!(next("v0.9.0 v1.0.0-rc.1", Bump::Patch).unwrap(), "v1.0.0");
        assert_eq!(next("v1.0.0-rc.1", Bump::Major).unwrap(), "v1.0.0");
        assert_eq!(next("v1.0.1-rc.1", Bump::Minor).unwrap(), "v1.1.0");
        assert_eq!(next("v0.0.18446744073709551615", Bump::Patch), None);
    }
}
