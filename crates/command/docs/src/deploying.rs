//! `deploy`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args};
use core_command_line::{Context, Outcome};
use core_docs::{Changes, Destination, Files, Layout, Site};
use core_forge::Zone;
use core_git::{Access, Git, is_valid_branch, without_credentials};
use core_i18n::{Diagnostic, message};

use crate::Subject;
use crate::writing::{Care, absolute, prepare};

const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Args)]
#[command(group = ArgGroup::new("place").required(true))]
pub(crate) struct Deploy {
    #[arg(long, group = "place", value_name = "DIR")]
    directory: Option<PathBuf>,
    #[arg(short, long, group = "place")]
    branch: Option<String>,
    #[arg(long, conflicts_with_all = ["directory", "bunny"], value_name = "REMOTE")]
    remote: Option<String>,
    #[arg(long, group = "place", value_name = "ZONE")]
    bunny: Option<String>,
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
    #[command(flatten)]
    care: Care,
}

impl Deploy {
    pub(crate) fn run(&self, mut subject: Subject<'_>) -> Result<Outcome, Diagnostic> {
        let (context, cancellation) = (subject.context, subject.context.kernel.cancellation());
        let zone = self
            .bunny
            .as_deref()
            .map(|name| Zone::new(name, |name| std::env::var(name).ok(), cancellation))
            .transpose()?;
        subject.scope.base_url.clone_from(&self.base_url);
        let (site, mut files) = prepare(&subject, Layout::Site)?;
        let (changes, place) = if let Some(branch) = &self.branch {
            files.prepare_for_a_branch();
            let remote = self.remote.as_deref().unwrap_or("origin");
            (self.push(context, &site, &files, remote, branch)?, format!("{} {branch}", without_credentials(remote)))
        } else {
            let folder = self.directory.as_deref().map(|folder| absolute(context, folder)).unwrap_or_default();
            let destination = zone.as_ref().map_or(Destination::Folder(&folder), Destination::Zone);
            let place = self.bunny.clone().unwrap_or_else(|| folder.to_string_lossy().into_owned());
            (files.send(&site, &destination, self.care.manner(), &context.kernel)?, place)
        };
        self.care.report(context, &site, &changes, &place, &place);
        Ok(Outcome::Success)
    }

    /// The branch is unpacked into a temporary folder, so the user's own files, index and branches stay as they are.
    fn push(
        &self,
        context: &Context,
        site: &Site,
        files: &Files,
        remote: &str,
        branch: &str,
    ) -> Result<Changes, Diagnostic> {
        if !is_valid_branch(branch) {
            return Err(Diagnostic::input(message!("bad-branch", branch = branch)));
        }
        let git = Git::find(context.kernel.cancellation())?;
        let access = if context.is_interactive() { Access::Attended } else { Access::Unattended(PATIENCE) };
        let scratch =
            tempfile::tempdir().map_err(|error| Diagnostic::failed(message!("no-scratch")).with_cause(&error))?;
        let (own, is_name) = (scratch.path().join("repository"), !remote.contains(['/', ':']));
        let local = absolute(context, remote.as_ref());
        let remote = if !is_name && local.exists() { &*local.to_string_lossy() } else { remote };
        // A repository's own config may hold the credentials, so one is made only where there is none.
        let checkout = match core_git::checkout_around(context.places.directory()) {
            Some(folder) => git.at(folder),
            None if is_name => {
                return Err(Diagnostic::input(message!("no-repository")).with_hint(message!("hint-remote")));
            }
            None => git.init(&own)?,
        };
        let draft = checkout.draft(remote, branch, scratch.path(), access)?;
        if site.has_sources_in(&draft.folder()) {
            return Err(Diagnostic::input(message!("branch-has-sources", branch = branch))
                .with_hint(message!("hint-other-branch")));
        }
        let changes = files.send(site, &Destination::Folder(&draft.folder()), self.care.manner(), &context.kernel)?;
        if !self.care.manner().is_dry_run {
            draft.publish("docs: deploy the site")?;
        }
        Ok(changes)
    }
}
