//! Which tags are a project's own, and what they call a build of HEAD.

use std::path::Path;

use core_git::Checkout;
use core_i18n::Diagnostic;
use core_io::TextFile;
use core_io::yaml::{Document, Keys};
use semver::Version;

use crate::{Recipe, version_in};

/// The tag that CI is running for.
pub fn triggering_tag() -> Option<String> {
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    variable("GITHUB_REF")
        .and_then(|name| name.strip_prefix("refs/tags/").map(str::to_owned))
        .or(variable("CI_COMMIT_TAG"))
}

/// The version of a tag that has just this before it, and perhaps a `v`.
pub fn version_after(prefix: &str, name: &str) -> Option<Version> {
    let rest = name.strip_prefix(prefix)?;
    Version::parse(rest.strip_prefix('v').unwrap_or(rest)).ok()
}

/// What comes before the `v` in the project's tags: the prefix `given`; else, for a project in `sub`, `sub/` if
/// any of the `tags` has that; else that of the tag that CI runs for, if it is `on_head`.
pub fn tag_prefix(top: &Path, root: &Path, given: Option<&str>, tags: &[&str], on_head: &[&str]) -> String {
    let is_used = |prefix: &str| tags.iter().any(|name| version_after(prefix, name).is_some());
    if let Some(given) = given {
        let given = given.strip_suffix('v').filter(|rest| !rest.ends_with(char::is_alphanumeric)).unwrap_or(given);
        let as_folder = format!("{given}/");
        let lacks_slash = given.ends_with(char::is_alphanumeric)
            && !is_used(given)
            && (is_used(&as_folder) || top.join(given).is_dir());
        return if lacks_slash { as_folder } else { given.to_owned() };
    }
    let prefix = match root == top {
        true => triggering_tag()
            .filter(|name| on_head.contains(&name.as_str()) && version_in(name).is_some())
            .and_then(|name| Some(name[..=name.rfind('/')?].to_owned())),
        false => Some(format!("{}/", core_io::relative(root, top).display())).filter(|own| is_used(own)),
    };
    prefix.unwrap_or_default()
}

/// That of the tag that CI runs for, else of the highest on HEAD, else as `git describe` has it.
pub(crate) fn version(
    checkout: &Checkout<'_>,
    top: &Path,
    root: &Path,
    on_head: &[&str],
) -> Result<Option<String>, Diagnostic> {
    let given = configured_prefix(root);
    let listing = (given.is_some() || root != top)
        .then(|| checkout.text(&["for-each-ref", "--format=%(refname:strip=2)", "refs/tags"]));
    let listing = listing.transpose()?.unwrap_or_default();
    let prefix = tag_prefix(top, root, given.as_deref(), &Vec::from_iter(listing.lines()), on_head);
    let triggering =
        triggering_tag().filter(|name| on_head.contains(&name.as_str())).and_then(|name| version_after(&prefix, &name));
    let tagged = triggering.or(on_head.iter().filter_map(|name| version_after(&prefix, name)).max());
    Ok(tagged.map(|version| version.to_string()).or_else(|| {
        // `v0.2` will do, but a `v1` only follows the newest release about.
        let [with, without] = ["v[0-9]*.*", "[0-9]*.*.*"].map(|pattern| format!("--match={prefix}{pattern}"));
        let described = checkout.text(&["describe", "--tags", "--abbrev=7", &with, &without]).ok()?;
        described.strip_prefix(&prefix).map(str::to_owned)
    }))
}

/// Faults in the release's file are for a release to report.
fn configured_prefix(root: &Path) -> Option<String> {
    let document = Document::parse(&TextFile::read_if_present(&root.join(".core/release.yaml")).ok()??).ok()?;
    Recipe::text(&Keys::new(&document, document.root()).ok()?, &["tag_prefix"]).ok()?
}
