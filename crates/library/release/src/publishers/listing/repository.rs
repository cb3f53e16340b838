//! A tap, a bucket or an AUR package: a git repository that takes one commit for each release.

use std::path::Path;

use core_build::{Tool, unusable};
use core_git::Access;
use core_i18n::Diagnostic;
use core_io::Visibility;

use super::File;
use crate::settings::owner_and_name;
use crate::{Delivery, Release};

pub(super) struct Repository {
    url: String,
    /// The variable whose token may go there.
    token: Option<&'static str>,
}

impl Repository {
    /// `owner/name` is on the release's forge. Anything else is an address for git.
    pub(super) fn new(written: &str, release: &Release<'_>) -> Self {
        let Some((owner, name)) = owner_and_name(written) else {
            let is_relative = written.starts_with('.') || !written.contains(':');
            let path = core_io::normalise(&release.settings.recipe.root.join(written));
            return Self {
                url: if is_relative { path.display().to_string() } else { written.to_owned() },
                token: None,
            };
        };
        let own = release.forges_named().find_map(|forge| forge.project(release).ok());
        let project = own.map_or_else(|| release.forges.project(&owner, &name), |own| own.beside(&owner, &name));
        Self { url: project.clone_url(), token: project.token_variable() }
    }

    pub(super) fn shown(&self) -> String {
        core_git::without_credentials(&self.url)
    }

    /// The address goes by the environment, since it may hold a password; so does the token, by its name.
    fn git(&self, folder: &Path, access: Access) -> Tool {
        let mut settings =
            vec![("remote.listing.url".to_owned(), self.url.clone()), ("core.autocrlf".into(), "false".into())];
        if let Some(variable) = self.token {
            let helper = format!(
                "!f() {{ test \"$1\" != get || printf 'username=x-access-token\\npassword=%s\\n' \"${variable}\"; }}; f"
            );
            settings.extend([String::new(), helper].map(|helper| (format!("credential.{}.helper", self.url), helper)));
        }
        let start =
            crate::variable("GIT_CONFIG_COUNT").and_then(|count| count.parse::<u16>().ok()).map_or(0, usize::from);
        let count = ("GIT_CONFIG_COUNT".to_owned(), (start + settings.len()).to_string());
        let pairs = settings.into_iter().zip(start..).flat_map(|((key, value), number)| {
            [(format!("GIT_CONFIG_KEY_{number}"), key), (format!("GIT_CONFIG_VALUE_{number}"), value)]
        });
        crate::remote::reaching(Tool::new(folder, ["git"]).variables(pairs.chain([count])), access)
    }

    pub(super) fn require_reachable(&self, release: &Release<'_>, access: Access) -> Result<(), Diagnostic> {
        self.git(&release.settings.recipe.root, access)
            .with(["ls-remote", "listing", "HEAD"])
            .run(&release.cancellation)
            .map(drop)
    }

    /// On `branch`, or else the default one.
    pub(super) fn commit(
        &self,
        files: &[File],
        subject: &str,
        branch: Option<&str>,
        release: &Release<'_>,
        access: Access,
        delivery: &mut Delivery,
    ) -> Result<(), Diagnostic> {
        let scratch = tempfile::tempdir().map_err(unusable(&std::env::temp_dir()))?;
        let (folder, git) = (scratch.path(), self.git(scratch.path(), access).variables(identity(release)));
        let run = |words: &[&str]| {
            git.clone().with(words).run(&release.cancellation).map(|finished| finished.stdout.text().into_owned())
        };
        run(&["init", "--quiet"])?;
        let heads = run(&["ls-remote", "--symref", "listing", "HEAD", "refs/heads/*"])?;
        let default = heads.lines().find_map(|line| line.strip_prefix("ref: refs/heads/")?.strip_suffix("\tHEAD"));
        let first = heads.lines().find_map(|line| line.split_once("\trefs/heads/").map(|(_, name)| name));
        let own = run(&["symbolic-ref", "--short", "HEAD"])?;
        let branch = format!("refs/heads/{}", branch.or(default).or(first).unwrap_or(own.trim()));
        if heads.lines().any(|line| line.ends_with(&format!("\t{branch}"))) {
            run(&["fetch", "--progress", "--depth=1", "listing", &branch])?;
            // Without links, no file in the repository can send what is written elsewhere.
            run(&["-c", "core.symlinks=false", "checkout", "--quiet", "--detach", "FETCH_HEAD"])?;
        }
        let mut is_changed = false;
        for (name, content) in files {
            // Older taps and buckets keep their files at the top, and a new folder would hide those.
            let (below, bare) = name.split_once('/').unwrap_or(("", name));
            let has_the_like = |entry: std::fs::DirEntry| {
                entry.path().extension() == Path::new(bare).extension()
                    && !entry.file_name().as_encoded_bytes().starts_with(b".")
            };
            let is_flat =
                !folder.join(below).exists() && folder.read_dir().into_iter().flatten().flatten().any(has_the_like);
            let name = if is_flat { bare } else { name };
            let is_new = !std::fs::read(folder.join(name)).is_ok_and(|there| there == content.as_bytes());
            core_io::replace_file(&folder.join(name), content.as_bytes(), Visibility::Shared)?;
            run(&["add", "--force", "--", name])?;
            delivery.note(name, is_new);
            is_changed |= is_new;
        }
        if is_changed {
            run(&["commit", "--quiet", "--message", subject])?;
            run(&["push", "--progress", "listing", &format!("HEAD:{branch}")])?;
        }
        Ok(())
    }
}

/// The project's own; on a machine that has none, that of the commit being released.
fn identity(release: &Release<'_>) -> Vec<(String, String)> {
    let written = release.history.as_ref().and_then(|history| {
        let git = |words: &[&str]| history.checkout().text(words).ok();
        git(&["var", "GIT_COMMITTER_IDENT"])
            .or_else(|| git(&["log", "-1", "--no-show-signature", "--format=%cn <%ce>"]))
    });
    let parts = written.as_deref().and_then(|text| text.split_once('>')?.0.split_once(" <"));
    let pairs = |(name, email): (&str, &str)| {
        ["AUTHOR", "COMMITTER"]
            .map(|role| {
                [(format!("GIT_{role}_NAME"), name.to_owned()), (format!("GIT_{role}_EMAIL"), email.to_owned())]
            })
            .concat()
    };
    parts.map(pairs).unwrap_or_default()
}
