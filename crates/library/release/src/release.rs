//! One release, from its checks to its last publisher.

use core_build::{Artefact, Built, Kind, Ledger, Plan, Stamp, Target};
use core_forge::{Forges, Project};
use core_git::Access;
use core_i18n::{Diagnostic, Message, message};
use core_io::{Places, Visibility};
use core_kernel::Cancellation;

use crate::assets::Assets;
use crate::publishers::{Package, Publisher};
use crate::snapshot::{self, Snapshot};
use crate::{Changelog, Choice, Delivery, Destination, History, Next, Settings, remote};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub choice: Choice,
    pub is_draft: bool,
    pub is_prerelease: bool,
    /// Publish what is in the output folder, and build nothing.
    pub is_built: bool,
}

/// Call [`Self::ask_servers`], [`Self::build`], [`Self::tag`], and [`Self::publish`] for each destination.
pub struct Release<'a> {
    pub next: Next,
    pub commit: String,
    /// Markdown.
    pub notes: String,
    /// `None` if there is nothing to build.
    pub plan: Option<Plan>,
    /// Where the tag is pushed.
    pub remote: Option<String>,
    pub destinations: Vec<Destination>,
    /// With any of these, nothing is done.
    pub obstacles: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub(crate) settings: Settings,
    pub(crate) options: Options,
    pub(crate) forges: &'a Forges,
    pub(crate) history: Option<History>,
    pub(crate) stamp: Stamp,
    pub(crate) package: Package,
    pub(crate) assets: Assets,
    /// A forge has it as a draft, so nothing can be downloaded yet.
    pub(crate) is_hidden: bool,
    pub(crate) cancellation: Cancellation,
    /// What an earlier attempt built.
    reusable: Option<Vec<Artefact>>,
    snapshot: Option<String>,
    is_tag_pushed: bool,
}

impl<'a> Release<'a> {
    pub fn plan(
        settings: Settings,
        mut options: Options,
        forges: &'a Forges,
        places: &Places,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let (mut obstacles, root, choice) = (Vec::new(), &settings.recipe.root, &mut options.choice);
        choice.prefix = choice.prefix.take().or(settings.tag_prefix.clone());
        let history =
            History::open(root, choice.prefix(), cancellation).map_err(|obstacle| obstacles.push(obstacle)).ok();
        let ledger = if options.is_built { Ledger::read(&settings.recipe.output)? } else { None };
        if let Some(history) = history.as_ref().filter(|history| history.tag_on(&history.head).is_none())
            && choice.version.is_none()
            && choice.pre.is_none()
        {
            let own = ledger.as_ref().filter(|ledger| ledger.commit == history.head && !is_described(ledger));
            choice.version = own.map(|ledger| ledger.release.clone());
        }
        let next = history
            .as_ref()
            .map_or_else(|| Next::first(choice), |history| history.version_of(&history.head, choice))?;
        let notes =
            history.as_ref().map(|history| Changelog::of(history, &settings, &next, &history.head)).transpose()?;
        let stamp = Stamp::read(root, Some(&next.version()), cancellation)?;
        let snapshot = Snapshot::read(root, &next.tag, &stamp)?;
        let mut release = Self {
            commit: stamp.commit.clone(),
            notes: notes.map(|notes| notes.markdown()).unwrap_or_default(),
            remote: history.as_ref().map(remote::chosen).transpose()?.flatten(),
            warnings: settings.warnings.iter().chain(snapshot.iter().flat_map(|one| &one.warnings)).cloned().collect(),
            package: Package::new(&settings, snapshot.as_ref()),
            snapshot: snapshot.map(|snapshot| format!("{:#}\n", snapshot.content)),
            is_hidden: options.is_draft,
            cancellation: cancellation.clone(),
            plan: None,
            destinations: Vec::new(),
            assets: Assets::default(),
            reusable: None,
            is_tag_pushed: false,
            next,
            obstacles,
            settings,
            options,
            forges,
            history,
            stamp,
        };
        if release.options.is_built { release.take_built(ledger.as_ref()) } else { release.plan_build(places) }?;
        release.check_repository()?;
        release.plan_destinations()?;
        Ok(release)
    }

    fn plan_build(&mut self, places: &Places) -> Result<(), Diagnostic> {
        let mut recipe = self.settings.recipe.clone();
        self.obstacles.extend(self.snapshot.as_ref().and_then(|_| snapshot::require_room(&recipe.root).err()));
        recipe.metadata.extend(self.snapshot.clone().map(|content| (snapshot::FILE.to_owned(), content)));
        // The publisher builds the image; a second push would come before the tag.
        if recipe
            .builder()
            .is_none_or(|kind| kind == Kind::Docker && self.settings.publishers.iter().any(Publisher::is_docker))
        {
            self.warnings.extend(recipe.warnings);
            return Ok(());
        }
        if recipe.builder() == Some(Kind::Docker) && std::mem::take(&mut recipe.image.push) {
            recipe.warnings.push(Diagnostic::input(message!("push-unused")));
        }
        let plan = Plan::new(recipe, self.stamp.clone(), places, &self.cancellation)?;
        self.reusable = self.next.is_tagged.then(|| plan.already_built()).flatten();
        self.obstacles.extend(plan.obstacles.iter().filter(|_| self.reusable.is_none()).cloned());
        self.warnings.extend(plan.recipe.warnings.clone());
        self.plan = Some(plan);
        Ok(())
    }

    fn take_built(&mut self, ledger: Option<&Ledger>) -> Result<(), Diagnostic> {
        self.warnings.extend(self.settings.recipe.warnings.clone());
        self.assets = Assets::found(&self.settings.recipe, ledger, &mut self.warnings, &self.cancellation)?;
        if let Some(Ledger { release, commit, .. }) =
            ledger.filter(|ledger| (&ledger.release, &ledger.commit) != (&self.stamp.version, &self.commit))
        {
            let (built, wanted) =
                (format!("{release} ({commit:.7})"), format!("{} ({:.7})", self.stamp.version, self.commit));
            self.obstacles.push(
                Diagnostic::input(message!("built-otherwise", built = built, wanted = wanted))
                    .with_hint(message!("hint-rebuild", version = &self.stamp.version)),
            );
        } else if ledger.is_some_and(|ledger| ledger.modified) {
            let hint = message!("hint-rebuild", version = &self.stamp.version);
            self.obstacles.push(Diagnostic::input(message!("built-modified")).with_hint(hint));
        }
        Ok(())
    }

    fn check_repository(&mut self) -> Result<(), Diagnostic> {
        let Some(history) = &self.history else { return Ok(()) };
        let (checkout, Next { tag, is_tagged, .. }, recipe) = (history.checkout(), &self.next, &self.settings.recipe);
        self.obstacles.extend(history.require_depth().err());
        // What a build leaves lying about must not stop its own release from going on.
        let untracked = if self.options.is_built || self.reusable.is_some() {
            "--untracked-files=no"
        } else {
            "--untracked-files=all"
        };
        let status =
            checkout.text(&["status", "--porcelain", "-z", "--no-renames", "--ignore-submodules=none", untracked])?;
        let is_ours = |(state, name): &(&str, &str)| {
            let path = history.top.join(name);
            (self.snapshot.is_some() && path == recipe.root.join(snapshot::FILE))
                || (*state == "?? " && path.starts_with(&recipe.output) && !recipe.root.starts_with(&recipe.output))
        };
        let changed: Vec<_> = status
            .split('\0')
            .filter_map(|entry| entry.split_at_checked(3))
            .filter(|entry| !is_ours(entry))
            .map(|(_, name)| name)
            .collect();
        if !changed.is_empty() {
            let listed = Message::verbatim(changed[..changed.len().min(5)].join(", "));
            self.obstacles.push(
                Diagnostic::input(message!("dirty", count = changed.len()))
                    .with_cause(listed)
                    .with_hint(message!("hint-dirty")),
            );
        }
        if let Some(name) = self.options.choice.pre.as_ref().filter(|_| !self.next.is_prerelease()) {
            let hint = message!("hint-other-version");
            self.obstacles.push(Diagnostic::input(message!("pre-released", name = name, tag = tag)).with_hint(hint));
        }
        if !self.options.is_built && history.top.join(".gitmodules").exists() {
            let listing = checkout.text(&["submodule", "status"]).unwrap_or_default();
            let absent = listing.lines().filter_map(|line| Some(line.strip_prefix('-')?.split_once(' ')?.1));
            self.warnings.extend(absent.map(|name| Diagnostic::input(message!("submodule-absent", name = name))));
        }
        if !is_tagged && checkout.tagged(tag)?.is_some() {
            self.obstacles
                .push(Diagnostic::input(message!("tag-taken", tag = tag)).with_hint(message!("hint-other-version")));
        }
        if !is_tagged && checkout.text(&["var", "GIT_COMMITTER_IDENT"]).is_err() {
            self.obstacles.push(Diagnostic::input(message!("identity-absent")).with_hint(message!("hint-identity")));
        }
        let is_unpushed = || {
            checkout
                .text(&["for-each-ref", "--count=1", "--contains=HEAD", "refs/remotes"])
                .map(|found| found.is_empty())
        };
        if self.remote.is_some() && !is_tagged && is_unpushed()? {
            self.warnings.push(Diagnostic::input(message!("branch-unpushed")));
        }
        Ok(())
    }

    /// Whether an earlier attempt's build is whole, and will serve.
    pub fn reuses_build(&self) -> bool {
        self.reusable.is_some()
    }

    /// The names of the files to publish, as far as they are known before the build.
    pub fn asset_names(&self) -> Result<Vec<String>, Diagnostic> {
        let Some(plan) = self.plan.as_ref().filter(|_| self.assets.files.is_empty()) else {
            return Ok(self.assets.files.iter().map(|asset| asset.name.clone()).collect());
        };
        plan.packaged_names()
    }

    /// The checks that need the network: that the tag is free there too, and that the tokens work.
    pub fn ask_servers(&mut self, access: Access) -> Result<(), Diagnostic> {
        self.obstacles.first().map_or(Ok(()), |obstacle| Err(obstacle.clone()))?;
        if let Some((history, remote)) = self.history.as_ref().zip(self.remote.as_ref()) {
            let there = history.checkout().tagged_on(remote, &self.next.tag, access)?;
            if there.as_ref().is_some_and(|commit| *commit != self.commit) {
                return Err(Diagnostic::input(message!("tag-taken-there", tag = &self.next.tag, remote = remote))
                    .with_hint(message!("hint-fetch-tags")));
            }
            self.is_tag_pushed = there.is_some();
            remote::require_tags(history, &self.next, remote, access, &self.cancellation)?;
        }
        self.settings.publishers.iter().try_for_each(|publisher| publisher.ask_server(self, access))
    }

    /// With any failure in the result, the release cannot go on.
    pub fn build(&mut self, jobs: usize, on_target: impl Fn(Target, bool) + Sync) -> Result<Built, Diagnostic> {
        let mut built = Built::default();
        match (&self.plan, self.reusable.clone()) {
            (_, Some(artefacts)) => built.artefacts = artefacts,
            (Some(plan), None) => built = plan.run(jobs, on_target)?,
            (None, None) => {}
        }
        if !built.failures.is_empty() {
            return Ok(built);
        }
        if !self.options.is_built {
            self.assets = Assets::of(&self.settings.recipe.output, &built.artefacts);
        }
        if let Some(content) = self.snapshot.as_ref().filter(|_| !self.options.is_built) {
            let file = self.settings.recipe.root.join(snapshot::FILE);
            core_io::replace_file(&file, content.as_bytes(), Visibility::Shared)?;
            if self.plan.is_none() {
                let (digest, size) = core_build::digest_of(&file, &self.cancellation)?;
                self.assets.files.push(core_forge::Asset::new(file, digest, size));
            }
        }
        Ok(built)
    }

    /// The tag stays if it cannot be pushed, and marks the release as one to go on with.
    pub fn tag(&self, access: Access) -> Result<(), Diagnostic> {
        let (Some(history), tag) = (&self.history, &self.next.tag) else { return Ok(()) };
        let checkout = history.checkout();
        if checkout.resolve("HEAD")?.as_ref() != Some(&self.commit) {
            return Err(Diagnostic::failed(message!("head-moved")));
        }
        match (&self.remote, self.next.is_tagged, self.is_tag_pushed) {
            (Some(remote), false, true) => checkout.fetch_tag(remote, tag, access)?,
            (_, false, _) => checkout.tag(tag, access)?,
            _ => {}
        }
        Ok(self
            .remote
            .iter()
            .filter(|_| !self.is_tag_pushed)
            .try_for_each(|remote| checkout.push_tag(remote, tag, access))?)
    }

    /// To the destination at `index`. `on_file` hears of each file as it is sent.
    pub fn publish(&mut self, index: usize, access: Access, on_file: &dyn Fn(&str)) -> Result<Delivery, Diagnostic> {
        let delivery = self
            .settings
            .publishers
            .get(index)
            .map_or(Ok(Delivery::default()), |publisher| publisher.publish(self, access, on_file))?;
        self.is_hidden |= delivery.is_draft;
        Ok(delivery)
    }

    /// No stable version is higher, so this is the one that package managers should offer.
    pub(crate) fn is_newest(&self) -> bool {
        !self
            .history
            .iter()
            .flat_map(|history| &history.tags)
            .any(|tag| tag.version.pre.is_empty() && tag.version > self.next.number)
    }

    /// The project on the forge of its remote; else, by its name, on the user's forge or GitHub.
    pub(crate) fn own_project(&self) -> Result<Project, Diagnostic> {
        let mut address = self.history.as_ref().map(|history| history.checkout().address()).transpose()?.flatten();
        let (owner, name) = self.repository()?;
        address.iter_mut().for_each(|address| (address.owner, address.name) = (owner.clone(), name.clone()));
        Ok(self.forges.locate(address, None, None, &name).unwrap_or_else(|| self.forges.project(&owner, &name)))
    }

    pub(crate) fn repository(&self) -> Result<(String, String), Diagnostic> {
        let by_remote =
            || self.history.as_ref()?.checkout().address().ok()?.map(|address| (address.owner, address.name));
        self.settings
            .repository
            .clone()
            .or_else(by_remote)
            .ok_or_else(|| Diagnostic::input(message!("repository-absent")).with_hint(message!("hint-repository")))
    }
}

/// Its version was made up for an untagged commit, as `v1.0.0-3-g1a2b3c4` is.
fn is_described(ledger: &Ledger) -> bool {
    core_build::version_in(&ledger.release).is_none()
        || ledger.release.rsplit_once("-g").is_some_and(|(_, start)| ledger.commit.starts_with(start))
}
