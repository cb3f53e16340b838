//! Everything that goes into a check's result.

use std::collections::{BTreeMap, BTreeSet};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use core_i18n::{Message, message};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::{Cache, Seen, environment, hash};
use crate::Check;
use crate::check::Action;
use crate::tree::File;

pub(crate) struct Fingerprint {
    pub(super) key: String,
    /// `command`, `copy`, `tool NAME` and `variable NAME`, each with a hash.
    pub(super) parts: BTreeMap<String, String>,
    /// By their paths from the check's folder.
    pub(super) files: Vec<(PathBuf, Seen)>,
    pub(super) files_digest: String,
}

impl Fingerprint {
    /// A file that was written between the two, even if it was put back as it was.
    pub(super) fn first_touched(&self, later: &Self) -> Option<String> {
        let same = self.files.iter().zip(&later.files).take_while(|(one, other)| one == other).count();
        let differing =
            [self, later].into_iter().filter_map(|side| side.files.get(same)).map(|(name, _)| name.as_os_str()).min();
        differing.map(|name| name.to_string_lossy().into_owned())
    }
}

impl Cache<'_> {
    /// Or why there can be none.
    pub(super) fn fingerprint(&self, check: &Check) -> Result<Fingerprint, Message> {
        let (programs, scripts) = programs_of(check);
        let (versions, files) = std::thread::scope(|scope| {
            let asking: Vec<_> =
                programs.iter().map(|(_, program)| scope.spawn(|| self.version(program, check))).collect();
            let files = self.files(check, scripts);
            (Vec::from_iter(asking.into_iter().map(|thread| thread.join().ok().flatten())), files)
        });
        let (files, mut parts) = (files?, BTreeMap::from([("command".to_owned(), command_of(check))]));
        // The copy of what is staged borrows from the work tree, so its passes say nothing about another tree.
        parts.extend(
            self.plan.staged.iter().filter(|staged| staged.is_copy()).map(|_| ("copy".to_owned(), String::new())),
        );
        for ((name, _), version) in programs.iter().zip(versions) {
            parts.insert(format!("tool {name}"), version.ok_or_else(|| message!("uncached-version", program = name))?);
        }
        let named: BTreeSet<_> = files.iter().flat_map(|(_, seen)| &seen.variables).collect();
        let families = check.sources.language.map_or(&[][..], |language| language.variables);
        let is_relevant = |index: &usize, name: &str| {
            named.contains(index) || name == "TZ" || families.iter().any(|family| name.starts_with(family))
        };
        let inherited =
            self.environment().variables.iter().enumerate().filter(|(index, (name, _))| is_relevant(index, name));
        if let Action::Run(invocation) = &check.action {
            let (expanded, own) =
                (environment::expanded_in(invocation.shell_line().unwrap_or_default()), check.variables.iter());
            let all = inherited
                .map(|(_, variable)| variable.clone())
                .chain(expanded)
                .chain(own.map(|(name, value)| (name.clone(), hash(value))));
            parts.extend(all.map(|(name, value)| (format!("variable {name}"), value)));
        }
        let mut hasher = Sha256::new();
        for (name, seen) in &files {
            [name.as_os_str().as_bytes(), b"\0", &seen.digest].iter().for_each(|piece| hasher.update(piece));
        }
        let files_digest = hex::encode(hasher.finalize());
        Ok(Fingerprint { key: hash(serde_json::json!([parts, files_digest]).to_string()), parts, files, files_digest })
    }

    fn files(&self, check: &Check, scripts: Vec<PathBuf>) -> Result<Vec<(PathBuf, Seen)>, Message> {
        let (sources, prefix) = (&check.sources, check.directory.join(""));
        let name = |path: &Path| match path.as_os_str().as_bytes().strip_prefix(prefix.as_os_str().as_bytes()) {
            Some(below) => std::ffi::OsStr::from_bytes(below).into(),
            None => core_io::relative(path, &check.directory),
        };
        let seen = |file: &File| (name(&file.path), file.seen.get_or_init(|| self.see(&file.path)).clone());
        let (mut all, mut single) = (Vec::new(), Vec::new());
        let is_inside = |folder: &PathBuf| {
            sources.folders.iter().any(|outer| {
                outer != folder && folder.starts_with(outer) && !self.tree(outer, false).below(folder).is_empty()
            })
        };
        for folder in sources.folders.iter().filter(|folder| !is_inside(folder)) {
            if folder.is_file() {
                single.push(folder.clone());
            } else {
                all.par_extend(self.tree(folder, false).below(folder).par_iter().map(seen));
            }
        }
        for base in sources.patterns.iter().map(|pattern| &pattern.base) {
            if base.is_file() {
                single.extend(sources.declares(base).then(|| base.clone()));
            } else {
                all.par_extend(
                    self.tree(base, true).below(base).par_iter().filter(|file| sources.declares(&file.path)).map(seen),
                );
            }
        }
        // A mistyped pattern would otherwise pass for ever.
        if all.is_empty() && single.is_empty() {
            return Err(message!("uncached-empty"));
        }
        all.extend([single, scripts, sources.settings()].concat().iter().map(|path| (name(path), self.see(path))));
        all.sort_by(|one, other| one.0.as_os_str().cmp(other.0.as_os_str()));
        all.dedup_by(|one, other| one.0.as_os_str() == other.0.as_os_str());
        Ok(all)
    }
}

fn command_of(check: &Check) -> String {
    let what = match &check.action {
        Action::Run(invocation) => format!("{:?} {:?}", invocation.words, invocation.files),
        // Our rules are in the binary, and two builds of one version are told apart by their size.
        _ => format!("{:?}", std::env::current_exe().and_then(std::fs::metadata).map(|facts| facts.len()).ok()),
    };
    hash(format!("{} {} {what} {:?}", env!("CARGO_PKG_VERSION"), check.name, check.timeout))
}

/// The programs that it runs, by name; and the files that its shell line names.
fn programs_of(check: &Check) -> (Vec<(String, PathBuf)>, Vec<PathBuf>) {
    let Action::Run(invocation) = &check.action else { return Default::default() };
    let search = check
        .variables
        .iter()
        .find(|(name, _)| name == "PATH")
        .map(|(_, value)| value.into())
        .or_else(|| std::env::var_os("PATH"));
    let located = |name: &str| Some((name.to_owned(), which::which_in(name, search.as_ref(), &check.directory).ok()?));
    let (mut names, mut scripts) =
        (Vec::from_iter(check.sources.language.and_then(|language| language.toolchain)), Vec::new());
    for command in invocation.shell_line().unwrap_or_default().split([';', '&', '|', '(', '`', '\n']) {
        let words = || command.split_whitespace().map(|word| word.trim_matches(['"', '\'', ')']));
        let is_prefix = |word: &&str| {
            word.contains('=') || ["!", "do", "else", "env", "exec", "if", "then", "time", "xargs"].contains(word)
        };
        let mut rest = words().skip_while(is_prefix);
        let (first, second) = (rest.next().unwrap_or_default(), rest.next().filter(|_| words().any(is_interpreter)));
        names.extend((!first.contains('/') && !BUILT_INTO_SHELL.contains(&first)).then_some(first));
        scripts.extend(
            [Some(first), second]
                .into_iter()
                .flatten()
                .map(|word| core_io::normalise(&check.directory.join(word)))
                .filter(|file| file.is_file()),
        );
    }
    names.extend(names.contains(&"cargo").then_some("rustc"));
    let own = invocation.shell_line().is_none().then(|| (invocation.words[0].clone(), invocation.program.clone()));
    (names.into_iter().filter_map(located).chain(own).collect(), scripts)
}

const BUILT_INTO_SHELL: [&str; 8] = ["", "[", "cd", "echo", "false", "printf", "test", "true"];

fn is_interpreter(word: &str) -> bool {
    [".", "bash", "node", "perl", "php", "python", "python3", "ruby", "sh"].contains(&word)
}
