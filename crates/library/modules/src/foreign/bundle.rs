//! A Python module with all that it imports of Ansible and of collections.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};

use core_i18n::Message;
use flate2::Compression;
use flate2::read::ZlibEncoder;
use serde_json::json;

use super::{Foreign, Sources};
use crate::files::source::unreadable;

const UTILITIES: &str = "ansible.module_utils";
/// Ansible finds parts of this by name while it runs.
const SENT_WHOLE: &str = "ansible.module_utils._internal";

/// JSON in zlib: for each name, whether it is a package, and its source.
pub(super) fn pack(module: &Foreign) -> Result<Vec<u8>, Message> {
    let own = String::from_utf8_lossy(&module.content).into_owned();
    let mut wanted = imports(&own, &module.package, false);
    wanted.push(format!("{UTILITIES}.basic"));
    everything_in(&module.sources.ansible.join("module_utils/_internal"), SENT_WHOLE, &mut wanted);
    let mut all = BTreeMap::from([(module.package.clone(), (false, own))]);
    while let Some(name) = wanted.pop() {
        if all.contains_key(&name) {
            continue;
        }
        wanted.extend(name.rsplit_once('.').map(|(parent, _)| parent.to_owned()));
        if let Some((is_package, source)) = find(&module.sources, &name)? {
            wanted.extend(imports(&source, &name, is_package));
            all.insert(name, (is_package, source));
        }
    }
    let parents = all.keys().flat_map(|name| name.match_indices('.').map(|(end, _)| name[..end].to_owned()));
    for parent in parents.collect::<Vec<_>>() {
        all.entry(parent).or_insert((true, String::new()));
    }
    let mut packed = Vec::new();
    let read = ZlibEncoder::new(json!(all).to_string().as_bytes(), Compression::default()).read_to_end(&mut packed);
    read.map(|_| packed).map_err(unreadable(&module.sources.ansible))
}

fn everything_in(folder: &Path, package: &str, names: &mut Vec<String>) {
    for path in folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
        let name = format!("{package}.{}", path.file_stem().unwrap_or_default().to_string_lossy());
        match path.extension() {
            _ if name.ends_with("__") => {}
            Some(ending) if ending == "py" => names.push(name),
            _ => everything_in(&path, &name, names),
        }
    }
}

/// `None` for what is the host's to provide, and for a name that turns out to be a function or a class.
fn find(sources: &Sources, name: &str) -> Result<Option<(bool, String)>, Message> {
    let parts: Vec<_> = name.split('.').collect();
    let below = |folder: &PathBuf, parts: &[&str]| folder.join(parts.join("/"));
    let places: Vec<_> = match parts[..] {
        ["ansible", "release"] => vec![sources.ansible.join("release")],
        ["ansible", "module_utils", _, ..] => {
            let own = sources.utilities.iter().map(|folder| below(folder, &parts[2..]));
            own.chain([below(&sources.ansible, &parts[1..])]).collect()
        }
        ["ansible_collections", _, _, "plugins", "module_utils" | "modules", ..] => {
            let is_there = |folder: &&PathBuf| below(folder, &parts[..3]).is_dir();
            sources.collections.iter().find(is_there).map(|folder| below(folder, &parts)).into_iter().collect()
        }
        _ => Vec::new(),
    };
    let files =
        places.iter().flat_map(|place| [(true, place.join("__init__.py")), (false, place.with_extension("py"))]);
    let read = |(is_package, file): (bool, PathBuf)| {
        Ok((is_package, String::from_utf8_lossy(&std::fs::read(&file).map_err(unreadable(&file))?).into_owned()))
    };
    files.into_iter().find(|(_, file)| file.is_file()).map(read).transpose()
}

/// Every name that the source may import, in full. Lines inside strings count too, which costs only a few bytes.
pub(super) fn imports(source: &str, own_name: &str, is_package: bool) -> Vec<String> {
    let (mut names, mut lines) = (Vec::new(), source.lines().map(|line| line.split('#').next().unwrap_or(line).trim()));
    while let Some(line) = lines.next() {
        let line = line.strip_prefix("try:").map_or(line, str::trim_start);
        if !line.starts_with("import ")
            && !(line.starts_with("from ") && (line.contains(" import") || line.ends_with('\\')))
        {
            continue;
        }
        let mut statement = line.to_owned();
        while let Some(next) = (statement.ends_with('\\') || statement.contains('(') && !statement.contains(')'))
            .then(|| lines.next())
            .flatten()
        {
            statement = format!("{} {next}", statement.trim_end_matches('\\'));
        }
        let statement = statement.replace(['(', ')'], " ");
        let Some((origin, list)) = format!(" {statement}").split_once(" import ").map(|(origin, list)| {
            (
                origin.trim().strip_prefix("from ").map(|origin| absolute(origin.trim(), own_name, is_package)),
                list.to_owned(),
            )
        }) else {
            continue;
        };
        let members = list.split(',').filter_map(|member| member.split_whitespace().next());
        names.extend(
            members.map(|member| origin.as_ref().map_or(member.to_owned(), |origin| format!("{origin}.{member}"))),
        );
    }
    names.retain(|name| name.split('.').all(|part| !part.is_empty() && !part.contains('/')));
    names
}

fn absolute(origin: &str, own_name: &str, is_package: bool) -> String {
    let rest = origin.trim_start_matches('.');
    let Some(levels) = (origin.len() - rest.len()).checked_sub(1) else { return origin.to_owned() };
    let mut parts: Vec<_> = own_name.split('.').collect();
    parts.truncate(parts.len().saturating_sub(levels + usize::from(!is_package)));
    parts.extend(Some(rest).filter(|rest| !rest.is_empty()));
    parts.join(".")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_import_is_found_good() {
        let source = "import os, a.b as c # d\nfrom . import e\nif x:\n    from ..f.g import (  # h\n i as j,\n k)\nfrom l \\\n import *\nfrom here on";
        assert_eq!(imports(source, "p.q.r", false), ["os", "a.b", "p.q.e", "p.f.g.i", "p.f.g.k", "l.*"]);
        assert_eq!(imports("from .a import b", "p.q", true), ["p.q.a.b"]);
    }
}
