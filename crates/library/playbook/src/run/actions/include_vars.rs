use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value, Variables};
use regex_automata::meta::Regex;

use super::{Effect, Learning, Outcome, absent, flag, giving};
use crate::files::unreadable;
use crate::variables::{View, number};
use crate::{items, map, merge, texts};

pub(super) fn run(arguments: &Map, view: &View) -> Outcome {
    read(arguments, view).unwrap_or_else(|problem| {
        let mut result = crate::run::outcome::failure(&problem);
        merge(
            &mut result,
            &map([
                ("message", problem.to_string().into()),
                ("ansible_facts", Map::default().into()),
                ("ansible_included_var_files", Vec::new().into()),
            ]),
        );
        giving(result)
    })
}

/// Within a role it is in `vars`, and otherwise beside the task's file.
fn folder(name: &str, view: &View) -> PathBuf {
    let frame = view.frame.clone().unwrap_or_default();
    let in_role = frame
        .nearest_role()
        .map(|role| if Path::new(name).starts_with("vars") { role.folder.clone() } else { role.folder.join("vars") });
    view.world.places.resolve(in_role.as_ref().unwrap_or(&frame.folder), Path::new(name))
}

fn read(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    let text = |key| arguments.get(key).filter(|value| value.is_truthy()).map(Value::to_string);
    let find = |name: &str| {
        view.search("vars", name.trim_end_matches('\n'), &view.bases())
            .ok_or_else(|| Diagnostic::input(message!("file-absent", name = name)))
    };
    let files = match (text("file").or(text("_raw_params")), text("dir")) {
        (Some(_), Some(_)) => {
            return Err(Diagnostic::input(message!("parameters-exclusive", first = "file", second = "dir")));
        }
        (Some(name), None) => vec![find(&name)?],
        (None, Some(name)) => in_folder(&folder(&name, view), arguments)?,
        (None, None) => return Err(absent("file")),
    };
    let mut values = Map::default();
    files.iter().try_for_each(|file| view.world.files.variables(file).map(|own| merge(&mut values, &own)))?;
    if let Some(name) = text("name") {
        values = map([(&name, values.into())]);
    }
    match text("hash_behaviour").as_deref() {
        None | Some("replace") => {}
        Some("merge") => {
            for (key, value) in &mut values.entries {
                *value = deeply(view.get(&key.to_string())?.as_ref(), value);
            }
        }
        Some(other) => {
            return Err(Diagnostic::input(message!(
                "choice-unknown",
                key = "hash_behaviour",
                value = other,
                choices = "replace, merge"
            )));
        }
    }
    let result = map([
        ("ansible_included_var_files", texts(files.iter().map(|file| file.to_string_lossy()))),
        ("ansible_facts", values.clone().into()),
    ]);
    Ok(Outcome { effects: vec![Effect::Learn { what: Learning::Included, values, host: None }], ..giving(result) })
}

fn deeply(old: Option<&Value>, new: &Value) -> Value {
    let Some((mut all, new)) = old.and_then(Value::as_map).cloned().zip(new.as_map()) else { return new.clone() };
    for (key, value) in &new.entries {
        all.entries.insert(key.clone(), deeply(all.entries.get(key), value));
    }
    all.into()
}

/// A folder's own files come before those of the folders in it.
fn in_folder(top: &Path, arguments: &Map) -> Result<Vec<PathBuf>, Diagnostic> {
    let regex = |pattern: String| {
        Regex::new(&pattern).map_err(|_| Diagnostic::input(message!("pattern-invalid", pattern = pattern)))
    };
    let list = |key| arguments.get(key).map(|all| Vec::from_iter(items(all).iter().map(Value::to_string)));
    let wanted = arguments.get("files_matching").map(|pattern| regex(pattern.to_string())).transpose()?;
    let unwanted = list("ignore_files")
        .iter()
        .flatten()
        .flat_map(|line| line.split_whitespace())
        .map(|pattern| regex(format!("{pattern}$")))
        .collect::<Result<Vec<_>, _>>()?;
    let endings = list("extensions").unwrap_or(["yaml", "yml", "json"].map(String::from).into());
    let deepest = arguments.get("depth").map_or(Ok(0.0), |depth| number(depth, "depth"))? as usize;
    let (mut waiting, mut found) = (vec![(top.to_owned(), 1)], Vec::new());
    while let Some((folder, depth)) = waiting.pop() {
        let mut paths = folder
            .read_dir()
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
            .map_err(unreadable(&folder))?;
        paths.sort();
        waiting.extend(
            paths
                .iter()
                .rev()
                .filter(|path| path.is_dir() && depth != deepest && depth < 32)
                .map(|path| (path.clone(), depth + 1)),
        );
        for file in paths.into_iter().filter(|path| !path.is_dir()) {
            let name = file.file_name().unwrap_or_default().as_encoded_bytes();
            match endings.iter().any(|ending| file.extension() == Some(ending.as_ref())) {
                _ if wanted.as_ref().is_some_and(|wanted| !wanted.is_match(name))
                    || unwanted.iter().any(|unwanted| unwanted.is_match(name)) => {}
                true => found.push(file),
                false if flag(arguments, "ignore_unknown_extensions", false)? => {}
                false => {
                    return Err(
                        Diagnostic::input(message!("ending-unknown", endings = endings.join(", "))).in_file(&file)
                    );
                }
            }
        }
    }
    Ok(found)
}
