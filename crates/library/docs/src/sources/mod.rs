//! Which repositories there are, and which of their files are pages.

mod walk;
pub(crate) mod web;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::{Places, real};
use core_kernel::Cancellation;
use core_workspace::{Filter, Repository, Workspace, WorkspaceError};
use rayon::prelude::*;
use serde::Serialize;

use self::web::Web;
use crate::Settings;

/// What the command line says about where to look.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scope {
    pub registry: Option<PathBuf>,
    /// Names or globs. None means all.
    pub repositories: Vec<String>,
    pub base_url: Option<String>,
}

pub(crate) struct Origin {
    pub(crate) repository: Repository,
    /// With no link in it, if it exists.
    pub(crate) folder: PathBuf,
    pub(crate) web: Option<Web>,
    pub(crate) is_chosen: bool,
}

/// In the order of a repository's pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Readme,
    Guide,
    Knowledge,
    Changelog,
    Agents,
}

pub(crate) struct Source {
    pub(crate) origin: usize,
    pub(crate) part: Part,
    /// In its repository.
    pub(crate) path: String,
    /// Where it really is, which for a link is elsewhere.
    pub(crate) file: PathBuf,
    pub(crate) embedded: Option<&'static str>,
}

pub struct Collection {
    pub(crate) root: PathBuf,
    pub(crate) settings: Settings,
    pub(crate) origins: Vec<Origin>,
    /// The origins by their folders.
    owners: HashMap<OsString, usize>,
    pub(crate) sources: Vec<Source>,
    /// The files, other than pages, on which it depends.
    pub(crate) inputs: Vec<PathBuf>,
    pub(crate) is_on_disk: bool,
    default_branch: Option<String>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// What one repository has.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Holdings {
    pub name: String,
    pub path: String,
    pub cloned: bool,
    pub readme: bool,
    pub claude: bool,
    pub changelog: bool,
    pub docs: usize,
    pub kb: usize,
}

impl Collection {
    pub fn find(places: &Places, scope: &Scope) -> Result<Self, Diagnostic> {
        let workspace = workspace(places, scope)?;
        let mut filter = Filter::default();
        filter.patterns.clone_from(&scope.repositories);
        let chosen = filter.select(&workspace, places)?;
        let mut settings = Settings::read(&workspace.root)?;
        scope.base_url.iter().try_for_each(|text| settings.set_base_url(text))?;
        let origin = |repository: Repository| Origin {
            folder: real(&repository.path),
            is_chosen: chosen.contains(&repository),
            web: None,
            repository,
        };
        let origins: Vec<_> = workspace.repositories.into_iter().map(origin).collect();
        let mut collection = Self {
            root: real(&workspace.root),
            inputs: workspace.registry.into_iter().chain([Settings::file(&workspace.root)]).collect(),
            warnings: [workspace.warnings, std::mem::take(&mut settings.warnings)].concat(),
            settings,
            owners: origins.iter().map(|origin| origin.folder.clone().into()).zip(0..).collect(),
            origins,
            sources: Vec::new(),
            is_on_disk: true,
            default_branch: workspace.default_branch,
        };
        let chosen = (0..collection.origins.len()).into_par_iter().filter(|index| collection.origins[*index].is_chosen);
        for (sources, warnings) in chosen.map(|origin| walk::pages(&collection, origin)).collect::<Vec<_>>() {
            collection.sources.extend(sources);
            collection.warnings.extend(warnings);
        }
        Ok(collection)
    }

    /// From `README.md` and `docs/…`, each with its text.
    pub fn embedded(name: &str, pages: &[(&'static str, &'static str)]) -> Self {
        let (root, mut repository) = (Path::new("/").join(name), Repository::default());
        repository.name = name.to_owned();
        let source = |(path, text): &(&str, &'static str)| Source {
            origin: 0,
            part: if path.contains('/') { Part::Guide } else { Part::Readme },
            path: (*path).to_owned(),
            file: root.join(path),
            embedded: Some(text),
        };
        Self {
            sources: pages.iter().map(source).collect(),
            origins: vec![Origin { repository, folder: root.clone(), web: None, is_chosen: true }],
            owners: HashMap::from([(root.clone().into(), 0)]),
            root,
            settings: Settings::default(),
            inputs: Vec::new(),
            is_on_disk: false,
            default_branch: None,
            warnings: Vec::new(),
        }
    }

    /// Asks git where each repository is published, for the links that lead there.
    #[must_use]
    pub fn with_forges(mut self, cancellation: &Cancellation) -> Self {
        let (git, usual) = (core_git::Git::find(cancellation).ok(), self.default_branch.as_deref());
        self.origins.par_iter_mut().for_each(|origin| origin.web = Web::of(&origin.repository, git.as_ref(), usual));
        self
    }

    /// The workspace's, or the one repository's.
    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub fn holdings(&self) -> Vec<Holdings> {
        let holdings = |(index, origin): (usize, &Origin)| {
            let count = |part| self.sources_of(index).iter().filter(|source| source.part == part).count();
            Holdings {
                name: origin.repository.name.clone(),
                path: origin.repository.path.to_string_lossy().into_owned(),
                cloned: origin.folder.is_dir(),
                readme: count(Part::Readme) > 0,
                claude: count(Part::Agents) > 0,
                changelog: count(Part::Changelog) > 0,
                docs: count(Part::Guide),
                kb: count(Part::Knowledge),
            }
        };
        self.origins.iter().enumerate().filter(|(_, origin)| origin.is_chosen).map(holdings).collect()
    }

    pub(crate) fn sources_of(&self, origin: usize) -> &[Source] {
        let after = |limit| self.sources.partition_point(|source| source.origin < limit);
        &self.sources[after(origin)..after(origin + 1)]
    }

    /// As its author names it.
    pub(crate) fn path_of(&self, source: &Source) -> PathBuf {
        self.origins[source.origin].folder.join(&source.path)
    }

    /// The innermost repository that has this path, and the rest of it.
    pub(crate) fn owner<'a>(&self, path: &'a Path) -> Option<(usize, &'a str)> {
        path.ancestors()
            .find_map(|folder| Some((*self.owners.get(folder.as_os_str())?, path.strip_prefix(folder).ok()?.to_str()?)))
    }

    /// Whether a path with no link in it may be read.
    pub(crate) fn holds(&self, path: &Path) -> bool {
        let is_inside = path.starts_with(&self.root) || self.owner(path).is_some();
        is_inside && path.components().all(|part| part.as_os_str() != ".git")
    }

    pub(crate) fn require_apart(&self, output: &Path) -> Result<(), Diagnostic> {
        let folder = real(output);
        // An output folder may be a checkout itself, of the branch that is published.
        let repositories = self.origins.iter().map(|origin| &origin.folder).filter(|folder| walk::has_pages(folder));
        let mut inputs = repositories.chain(self.sources.iter().map(|page| &page.file));
        inputs.find(|path| path.starts_with(&folder)).map_or(Ok(()), |source| {
            let refusal = Diagnostic::input(message!("output-has-sources", source = source)).in_file(output);
            Err(refusal.with_hint(message!("hint-other-folder")))
        })
    }
}

/// Someone who stands in a repository that the registry does not list means that repository.
fn workspace(places: &Places, scope: &Scope) -> Result<Workspace, Diagnostic> {
    let here = places.directory();
    let checkout = core_git::checkout_around(here);
    let mut workspace = match Workspace::open(places, scope.registry.as_deref()) {
        Err(WorkspaceError::NoRepositories(_)) if walk::has_pages(here) => return Ok(alone(here)),
        other => other?,
    };
    if workspace.registry.is_none() {
        workspace.repositories.retain(|repository| !walk::is_output(&repository.path));
    }
    let Some(checkout) = checkout.filter(|_| scope.registry.is_none() && places.registry().is_none()) else {
        return Ok(workspace);
    };
    let is_listed = workspace.repositories.iter().any(|repository| real(&repository.path) == real(checkout));
    let is_meant = match workspace.registry {
        Some(_) => is_listed || workspace.root.starts_with(checkout),
        None => !is_listed && workspace.repositories.iter().any(|repository| walk::has_pages(&repository.path)),
    };
    Ok(if is_meant { workspace } else { alone(checkout) })
}

fn alone(folder: &Path) -> Workspace {
    let (mut workspace, mut repository) = (Workspace::default(), Repository::default());
    repository.name = folder.file_name().unwrap_or("docs".as_ref()).to_string_lossy().into_owned();
    (repository.path, workspace.root) = (folder.to_owned(), folder.to_owned());
    workspace.repositories.push(repository);
    workspace
}
