//! Writing a repos.yaml from the repositories that are there.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use core_git::{Address, Git};
use core_i18n::{Diagnostic, message};
use core_io::yaml::{self, Document};
use core_io::{Places, TextFile, Visibility, update_text};
use rayon::prelude::*;
use serde_json::{Map, Value, json};

use crate::WorkspaceError;
use crate::discovery::{self, FILE_NAME, checkouts_in, enclosing_checkout, name_of};
use crate::registry::{self, VERSION, is_valid_name};

/// What would be written. Nothing that a file already says is changed.
#[derive(Clone, Debug)]
pub struct Proposal {
    file: PathBuf,
    existing: Option<TextFile>,
    /// Written only to a new file.
    pub organisation: Option<String>,
    /// Repositories that are here but cannot be listed.
    pub left_out: Vec<Diagnostic>,
    /// A registry further up, which a new file would hide.
    pub hides: Option<PathBuf>,
    additions: BTreeMap<String, Value>,
}

impl Proposal {
    /// For `chosen`, else the registry in this very folder, else a new one.
    pub fn new(git: &Git, places: &Places, chosen: Option<&Path>) -> Result<Self, WorkspaceError> {
        let (here, chosen) = (places.directory(), chosen.or(places.registry()));
        let file = chosen.map(|file| places.resolve(here, file)).or_else(|| discovery::registry_in(here));
        let file = file.unwrap_or_else(|| here.join(FILE_NAME));
        let existing = TextFile::read_if_present(&file)?;
        let hides = here.ancestors().filter(|folder| *folder != places.home()).find_map(discovery::registry_in);
        let hides = hides.filter(|_| existing.is_none() && chosen.is_none());
        let mut proposal =
            Self { file, existing, organisation: None, left_out: Vec::new(), hides, additions: BTreeMap::new() };
        let (workspace, placement) = registry::read(places, &proposal.document()?)?;

        let mut paths = [checkouts_in(here)?, checkouts_in(&placement.base())?].concat();
        if paths.is_empty() && proposal.existing.is_none() {
            paths.push(enclosing_checkout(here)?);
        }
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let mut listed: HashSet<_> = workspace.repositories.iter().map(|repository| real(&repository.path)).collect();
        paths.retain(|path| listed.insert(real(path)));
        let urls: Vec<_> = paths.par_iter().map(|path| git.at(path).remote_url()).collect();

        let mut names: HashSet<_> = workspace.repositories.into_iter().map(|repository| repository.name).collect();
        for (path, url) in paths.iter().zip(urls) {
            if path.to_str().is_none() {
                proposal.left_out.push(Diagnostic::input(message!("left-out-not-utf8", path = path)));
                continue;
            }
            let name = free_name(&name_of(path), &mut names);
            let mut entry = Map::new();
            if placement.locate(&name, None) != *path {
                let written = relative(path, &workspace.root);
                if placement.locate(&name, Some(&written)) != *path {
                    proposal.left_out.push(Diagnostic::input(message!(
                        "left-out-elsewhere",
                        path = path,
                        base = &placement.base()
                    )));
                    continue;
                }
                entry.insert("path".into(), written.to_string_lossy().into());
            }
            // A damaged repository is still listed, so that `dev status` goes on reporting it.
            if let Some(url) = url.ok().flatten().filter(|url| !url.starts_with('-')) {
                let url = if url.starts_with('.') {
                    places.resolve(path, url.as_ref()).to_string_lossy().into_owned()
                } else {
                    url
                };
                entry.insert("url".into(), url.into());
            }
            proposal.additions.insert(name, entry.into());
        }
        Ok(proposal)
    }

    pub fn file(&self) -> &Path {
        &self.file
    }

    pub fn is_new(&self) -> bool {
        self.existing.is_none()
    }

    pub fn names(&self) -> Vec<&str> {
        self.additions.keys().map(String::as_str).collect()
    }

    /// The owners in the remotes' addresses, the commonest first.
    pub fn owners(&self) -> Vec<String> {
        let mut counts = BTreeMap::<String, usize>::new();
        for address in self.additions.values().filter_map(|entry| Address::parse(entry["url"].as_str()?)) {
            *counts.entry(address.owner).or_default() += 1;
        }
        let mut owners: Vec<_> = counts.keys().filter(|owner| is_valid_name(owner)).cloned().collect();
        owners.sort_by_key(|owner| std::cmp::Reverse(counts[owner]));
        owners
    }

    pub fn text(&self) -> Result<String, WorkspaceError> {
        Ok(self.document()?.text().to_owned())
    }

    pub fn write(&self) -> Result<(), WorkspaceError> {
        let planned_from = self.existing.as_ref().map_or("", TextFile::text);
        update_text(&self.file, Visibility::Shared, |current| {
            if current.text() == planned_from { self.text() } else { Err(WorkspaceError::Changed(self.file.clone())) }
        })?;
        Ok(())
    }

    fn document(&self) -> Result<TextFile, WorkspaceError> {
        if let Some(existing) = &self.existing {
            let is_list = Document::parse(existing)?.root().get("repos").is_some_and(|repos| repos.items().is_some());
            let add = |file: TextFile, (name, entry): (&String, &Value)| {
                let keys = entry.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value.clone()));
                let item = [("name", name.as_str().into())].into_iter().chain(keys).collect();
                if is_list { yaml::push(&file, &["repos"], &item) } else { yaml::set(&file, &["repos", name], entry) }
            };
            return Ok(self.additions.iter().try_fold(existing.clone(), add)?);
        }
        let mut content = json!({ "version": VERSION });
        if let Some(organisation) = &self.organisation {
            content["org"] = organisation.as_str().into();
        }
        content["base_path"] = ".".into();
        content["repos"] = json!(self.additions);
        Ok(TextFile::decode(&self.file, yaml::to_text(&content).as_bytes())?)
    }
}

fn free_name(folder: &str, taken: &mut HashSet<String>) -> String {
    let cleaned = folder.trim_start_matches('-').replace(char::is_control, "_");
    let stem = if is_valid_name(&cleaned) { &cleaned } else { "repository" };
    let mut candidates = [stem.to_owned()].into_iter().chain((2_usize..).map(|number| format!("{stem}-{number}")));
    candidates.find(|name| taken.insert(name.clone())).unwrap_or_default()
}

/// Relative if one lies in the other, so that the file still holds when the workspace moves.
fn relative(path: &Path, root: &Path) -> PathBuf {
    match (path.strip_prefix(root), root.strip_prefix(path)) {
        (Ok(below), _) if below.as_os_str().is_empty() => ".".into(),
        (Ok(below), _) => Path::new(".").join(below),
        (_, Ok(above)) => above.components().map(|_| "..").collect(),
        _ => path.to_owned(),
    }
}
