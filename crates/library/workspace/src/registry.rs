//! repos.yaml, in its map form and its two list forms.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, did_you_mean, message, nearest};
use core_io::yaml::{Document, Either, Entry, Node, Unread};
use core_io::{FileError, Places, TextFile};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::discovery::{name_of, root_of};
use crate::placement::{Placement, warn_of_bare_tilde};
use crate::{Repository, Workspace};

pub(crate) const VERSION: u64 = 1;

/// In this and the next two, an unread key is one not to warn about: it is read from the tree instead,
/// or only the Go toolchain acts on it.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Heading {
    org: Option<String>,
    base_path: Option<PathBuf>,
    defaults: Defaults,
    version: Unread<u64>,
    repos: Unread<Declarations>,
}

type Declarations = Either<BTreeMap<String, Declaration>, Vec<Either<String, Declaration>>>;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Defaults {
    branch: Option<String>,
    ci: Unread,
    license: Unread,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Declaration {
    name: Option<String>,
    path: Option<PathBuf>,
    url: Option<String>,
    remote: Option<String>,
    branch: Option<String>,
    #[serde(rename = "type")]
    kind: Option<String>,
    tags: Vec<String>,
    depends_on: Vec<String>,
    depends: Vec<String>,
    clone: Option<bool>,
    description: Unread<String>,
    docs: Unread,
    ci: Unread,
    domain: Unread,
}

struct Declared<'a> {
    name: String,
    /// Where to point for a fault in the name.
    at: &'a Node,
    body: &'a Node,
    declaration: Declaration,
}

/// Of repos.yaml.
pub fn registry_schema() -> serde_json::Value {
    core_io::yaml::schema::<Heading>()
}

pub(crate) fn read<'a>(places: &'a Places, file: &TextFile) -> Result<(Workspace, Placement<'a>), FileError> {
    let document = Document::parse(file)?;
    document.require_version(VERSION)?;
    let heading: Heading = document.read(document.root())?;
    if let Some(organisation) = heading.org.as_deref().filter(|name| !name.is_empty() && !is_valid_name(name)) {
        return Err(document.reject(field(document.root(), "org"), message!("name-refused", name = organisation)));
    }
    warn_of_bare_tilde(&document, document.root(), "base_path");
    let root = root_of(file.path());
    let mut placement = Placement::read(places, root, heading.base_path.filter(|path| !path.as_os_str().is_empty()))?;
    let declared = declarations(&document, &placement)?;

    // The list form without names refers to a dependency by its path.
    let by_path =
        declared.iter().filter_map(|one| Some((one.declaration.path.as_deref()?.to_str()?, one.name.as_str())));
    let names: HashMap<_, _> =
        by_path.chain(declared.iter().map(|one| (one.name.as_str(), one.name.as_str()))).collect();
    let repositories =
        declared.iter().map(|one| repository(&document, &placement, &names, one)).collect::<Result<_, _>>()?;
    let workspace = Workspace {
        root: root.to_owned(),
        registry: Some(file.path().to_owned()),
        organisation: heading.org.filter(|name| !name.is_empty()),
        default_branch: heading.defaults.branch,
        repositories,
        warnings: [document.into_warnings(), std::mem::take(&mut placement.warnings)].concat(),
    };
    Ok((workspace, placement))
}

fn field<'a>(mapping: &'a Node, key: &str) -> &'a Node {
    mapping.get(key).unwrap_or(mapping)
}

fn declarations<'a>(document: &'a Document, placement: &Placement<'_>) -> Result<Vec<Declared<'a>>, FileError> {
    let root = document.root();
    let Some(repos) = root.get("repos") else {
        let slip = root
            .entries()
            .unwrap_or_default()
            .iter()
            .find(|entry| nearest(entry.name(), ["repos", "repositories"]).is_some());
        return Err(match slip {
            Some(slip) => document.reject(slip.key(), message!("repos-misspelt", found = slip.name())),
            None => document.reject(root, message!("repos-absent")),
        });
    };
    let declared = if let Some(entries) = repos.entries() {
        let keyed = |entry: &'a Entry| {
            let (at, body) = (entry.key(), entry.value());
            Ok(Declared { name: entry.name().to_owned(), at, body, declaration: document.read(body)? })
        };
        entries.iter().map(keyed).collect::<Result<_, FileError>>()?
    } else if let Some(items) = repos.items() {
        listed(document, placement, items)?
    } else if repos.is_null() {
        Vec::new()
    } else {
        return Err(document.reject(repos, message!("repos-malformed")));
    };
    let mut seen = HashSet::new();
    for Declared { name, at, .. } in &declared {
        if !is_valid_name(name) {
            return Err(document.reject(at, message!("name-refused", name = name)));
        }
        if !seen.insert(name) {
            return Err(document.reject(at, message!("name-twice", name = name)));
        }
    }
    Ok(declared)
}

fn listed<'a>(
    document: &Document,
    placement: &Placement<'_>,
    items: &'a [Node],
) -> Result<Vec<Declared<'a>>, FileError> {
    let mut declared = Vec::new();
    let mut uses = HashMap::<String, usize>::new();
    for item in items {
        let declaration: Declaration = match item.text().filter(|_| !item.is_null()) {
            Some(name) => Declaration { name: Some(name.to_owned()), ..Declaration::default() },
            None => document.read(item)?,
        };
        let name = declaration.name.clone().or_else(|| Some(name_of(&placement.resolve(declaration.path.as_deref()?))));
        let name = name.ok_or_else(|| document.reject(item, message!("name-absent")))?;
        *uses.entry(name.clone()).or_default() += 1;
        declared.push(Declared { name, at: field(item, "name"), body: item, declaration });
    }
    // `libs/base` and `apps/base` cannot both be `base`.
    for one in declared.iter_mut().filter(|one| one.declaration.name.is_none()) {
        let path = one.declaration.path.as_deref().and_then(Path::to_str).unwrap_or_default();
        if uses[&one.name] > 1 {
            one.name =
                path.split('/').filter(|part| !matches!(*part, "" | "." | ".." | "~")).collect::<Vec<_>>().join("/");
        }
    }
    Ok(declared)
}

/// A name becomes a folder below the base and an argument to git, so it can be neither a way out nor a flag.
pub(crate) fn is_valid_name(name: &str) -> bool {
    let ordinary = |part: &str| !matches!(part, "" | "." | "..") && !part.eq_ignore_ascii_case(".git");
    !name.starts_with('-') && !name.contains(char::is_control) && name.split('/').all(ordinary)
}

fn repository(
    document: &Document,
    placement: &Placement<'_>,
    names: &HashMap<&str, &str>,
    Declared { name, body, declaration, .. }: &Declared<'_>,
) -> Result<Repository, FileError> {
    let argument = |key: &str, value: &Option<String>| match value.as_deref().map(str::trim) {
        Some(text) if text.starts_with('-') || text.contains(char::is_control) => {
            Err(document.reject(field(body, key), message!("argument-refused", key = key)))
        }
        text => Ok(text.filter(|text| !text.is_empty()).map(str::to_owned)),
    };
    warn_of_bare_tilde(document, body, "path");
    let written = declaration.path.as_deref().filter(|path| !path.as_os_str().is_empty());
    let path = placement.locate(name, written);
    if written.is_some_and(|written| placement.resolve(written) != path) {
        let overridden = Diagnostic::input(message!("path-overridden", name = name));
        document.warn(field(body, "path"), overridden.with_hint(message!("hint-path-overridden")));
    }
    let mut depends_on = Vec::new();
    for (key, wanted) in [("depends_on", &declaration.depends_on), ("depends", &declaration.depends)] {
        for dependency in wanted {
            match names.get(dependency.as_str()) {
                Some(known) if depends_on.iter().any(|earlier| earlier == known) => {}
                Some(known) => depends_on.push((*known).to_owned()),
                None => {
                    let unknown =
                        Diagnostic::input(message!("dependency-unknown", name = name, dependency = dependency));
                    document.warn(field(body, key), unknown.with_hint(did_you_mean(dependency, names.keys().copied())));
                }
            }
        }
    }
    let cloneable = declaration.clone.unwrap_or(true);
    Ok(Repository {
        name: name.clone(),
        path,
        kind: declaration.kind.clone(),
        tags: declaration.tags.clone(),
        url: argument("url", &declaration.url)?.or(argument("remote", &declaration.remote)?),
        branch: argument("branch", &declaration.branch)?,
        depends_on,
        cloneable,
        expected: cloneable && placement.wants(declaration.kind.as_ref()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_text(text: &str) -> Result<Workspace, String> {
        let file = TextFile::decode("/team/.core/repos.yaml", text.as_bytes()).unwrap();
        read(&Places::new("/elsewhere", "/home/me"), &file)
            .map(|(workspace, _)| workspace)
            .map_err(|error| error.to_string())
    }

    fn layout(text: &str) -> Vec<String> {
        let describe = |one: Repository| format!("{} {} {:?}", one.name, one.path.display(), one.depends_on);
        read_text(text).unwrap().repositories.into_iter().map(describe).collect()
    }

    #[test]
    fn the_map_form_resolves_paths_from_the_workspace_good() {
        let text =
            "base_path: ./code\nrepos:\n  base:\n  shop: {depends_on: [base], path: ~/shop}\n  1.10: {path: ../x}";
        assert_eq!(layout(text), ["base /team/code/base []", r#"shop /home/me/shop ["base"]"#, "1.10 /x []"]);
        assert_eq!(layout("repos: {a: {}}"), ["a /team/packages/a []"]);
    }

    #[test]
    fn both_list_forms_are_read_good() {
        assert_eq!(
            layout("base_path: .\nrepos: [{name: a, path: libs/a, url: u}, b]"),
            ["a /team/libs/a []", "b /team/b []"]
        );
        let nameless =
            "repos:\n- {path: libs/base, remote: u}\n- {path: ./apps/base}\n- {path: apps/shop, depends: [libs/base]}";
        let expected =
            ["libs/base /team/libs/base []", "apps/base /team/apps/base []", r#"shop /team/apps/shop ["libs/base"]"#];
        assert_eq!(layout(nameless), expected);
        assert_eq!(read_text(nameless).unwrap().repositories[0].url.as_deref(), Some("u"));
    }

    #[test]
    fn names_and_addresses_that_could_do_harm_are_refused_bad() {
        for name in ["-x", "../up", "a/../../up", "/abs", "a/.git", "''", ".", "\"a\\nb\""] {
            assert!(read_text(&format!("repos:\n  {name}: {{}}")).unwrap_err().contains(":2:3: "), "{name}");
        }
        for key in ["url", "remote", "branch"] {
            assert!(
                read_text(&format!("repos:\n  a:\n    {key}: ' --upload-pack=x'"))
                    .unwrap_err()
                    .contains("must not start with `-`")
            );
        }
        assert!(read_text("org: ../x\nrepos:").unwrap_err().contains(":1:6: "));
    }

    #[test]
    fn a_file_that_lists_nothing_by_mistake_is_no_empty_workspace_bad() {
        assert!(read_text("org: a\nRepos:\n  a:").unwrap_err().contains(":2:1: the key `Repos` is written `repos`"));
        assert!(read_text("org: a\nrepso:\n  a:").unwrap_err().contains(":2:1: the key `repos` is missing"));
        assert!(read_text("").is_err() && read_text("repos: a").is_err() && read_text("repos: [a, a]").is_err());
        assert!(read_text("version: 2\nrepos:").unwrap_err().contains("format version 2"));
        assert!(read_text("repos:").unwrap().repositories.is_empty());
    }

    #[test]
    fn slips_are_warnings_with_the_nearest_word_ugly() {
        let workspace = read_text("repos:\n  base: {typ: x, clone: no}\n  shop: {depends_on: [bsae]}").unwrap();
        let hints: Vec<_> = workspace.warnings.iter().map(|warning| warning.hint().unwrap().to_string()).collect();
        assert_eq!(hints, ["did you mean `type`?", "did you mean `base`?"]);
        assert!(!workspace.repositories[0].expected && workspace.repositories[1].depends_on.is_empty());
    }
}
