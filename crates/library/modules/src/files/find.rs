use std::collections::{HashMap, HashSet};

use core_i18n::message;
use serde_json::json;

use super::checksum::ALGORITHM;
use super::find_criteria::Criteria;
use crate::arguments::{Arguments, invalid};
use crate::host::entry::Entry;
use crate::host::path;
use crate::host::script::Script;
use crate::host::status::Status;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::new("paths", Kind::Paths).aliases(&["name", "path"]).required(),
    Parameter::new("patterns", Kind::List).aliases(&["pattern"]),
    Parameter::new("excludes", Kind::List).aliases(&["exclude"]),
    Parameter::flag("use_regex", false),
    Parameter::text("file_type").choices(&["any", "directory", "file", "link"]).default("file"),
    Parameter::text("contains"),
    Parameter::text("encoding"),
    Parameter::flag("read_whole_file", false),
    Parameter::text("age"),
    Parameter::text("age_stamp").choices(&["atime", "ctime", "mtime"]).default("mtime"),
    Parameter::text("size"),
    Parameter::new("mode", Kind::Raw),
    Parameter::flag("exact_mode", true),
    Parameter::flag("hidden", false),
    Parameter::flag("recurse", false),
    Parameter::flag("follow", false),
    Parameter::new("depth", Kind::Integer),
    Parameter::new("limit", Kind::Integer),
    Parameter::flag("get_checksum", false),
    ALGORITHM,
];

pub(super) const MODULE: Module = Module::new("find", &[OWN], run);

/// How much content is asked for in one round trip, unless one file has more.
const BYTES_AT_ONCE: u64 = 16 << 20;

struct Found<'a> {
    path: String,
    status: &'a Status,
    /// How many files had been looked at by then.
    examined: usize,
    checksum: Option<String>,
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let criteria = Criteria::new(arguments)?;
    let limit = arguments
        .integer("limit")
        .map(|limit| usize::try_from(limit).ok().filter(|limit| *limit > 0).ok_or_else(|| invalid("limit", limit)));
    let limit = limit.transpose()?.unwrap_or(usize::MAX);
    let depth = arguments.integer("depth").filter(|depth| *depth != 0).map(|depth| depth.clamp(0, 1 << 20) as u32);
    // Ansible counts one level more than it searches.
    let reach = if arguments.flag("recurse") { depth.map(|depth| depth + 1) } else { Some(1) };
    let mut script = Script::new();
    for path in arguments.list("paths") {
        script.walk(path, arguments.flag("follow"), reach);
    }
    if criteria.needs_clock() {
        script.line("say 1 && date +%s", &[]);
    }
    let survey = script.run(task)?;
    let now = survey.note('1').and_then(|seconds| seconds.trim().parse().ok()).unwrap_or_default();

    let (mut found, mut examined, mut skipped) = (Vec::new(), 0, Fields::new());
    for tree in &survey.entries {
        if !tree.exists {
            skipped.insert(tree.path.clone(), format!("'{}' is not a directory", tree.path).into());
        }
        for name in &tree.closed {
            let path = path::normalise(&path::join(&tree.path, name));
            skipped.insert(path.clone(), format!("[Errno 13] Permission denied: '{path}'").into());
        }
        for (name, status, count) in in_order(tree) {
            examined += count;
            let is_shallow = depth.is_none_or(|depth| name.matches('/').count() < depth as usize);
            if is_shallow && criteria.admits(path::name(name), status, now, survey.umask)? {
                found.push(Found {
                    path: path::normalise(&path::join(&tree.path, name)),
                    status,
                    examined,
                    checksum: None,
                });
            }
        }
    }
    let found = inspect(task, arguments, &criteria, found, limit)?;
    task.warnings.extend(skipped.keys().map(|path| message!("find-skipped", path = path)));
    let examined = found.get(limit - 1).map_or(examined, |last| last.examined);
    let note = match (skipped.is_empty(), found.len() == limit) {
        (false, _) => "Not all paths examined, check warnings for details",
        (true, true) => "Limit of matches reached",
        (true, false) => "All paths examined",
    };
    let files: Vec<_> = found.into_iter().map(describe).collect();
    Ok(fields(
        json!({"matched": files.len(), "files": files, "examined": examined, "msg": note, "skipped_paths": skipped}),
    ))
}

/// As Python walks: a folder's files, then its folders, and only then what is in those. The first of
/// each folder comes with their number, since Ansible counts a folder whole.
fn in_order(tree: &Entry) -> Vec<(&str, &Status, usize)> {
    let links: HashSet<_> = tree.below.iter().filter(|(_, status)| status.is_link()).map(|(name, _)| name).collect();
    let (mut members, mut seen) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
    for (name, status) in tree.below.iter().filter(|(name, status)| status.is_link() || !links.contains(name)) {
        if seen.insert(name) {
            members.entry(path::parent(name)).or_default().push((name.as_str(), status));
        }
    }
    let (mut ordered, mut waiting) = (Vec::new(), vec![""]);
    while let Some(folder) = waiting.pop() {
        let mut own = members.remove(folder).unwrap_or_default();
        own.sort_by_key(|(name, status)| status.is_folder() || members.contains_key(name));
        waiting.extend(own.iter().rev().map(|(name, _)| *name).filter(|name| members.contains_key(name)));
        let mut count = own.len();
        ordered.extend(own.into_iter().map(|(name, status)| (name, status, std::mem::take(&mut count))));
    }
    ordered
}

/// Applies `contains` and `limit`, and adds checksums.
fn inspect<'a>(
    task: &mut Task<'_>,
    arguments: &Arguments,
    criteria: &Criteria<'_>,
    found: Vec<Found<'a>>,
    limit: usize,
) -> Result<Vec<Found<'a>>, Stop> {
    let algorithm = arguments.text("checksum_algorithm").filter(|_| arguments.flag("get_checksum"));
    let (mut kept, mut waiting) = (Vec::new(), found.into_iter().peekable());
    while waiting.peek().is_some() && kept.len() < limit {
        let (mut script, mut batch, mut bytes) = (Script::new(), Vec::new(), 0);
        while let Some(file) = waiting.next_if(|_| bytes < BYTES_AT_ONCE && batch.len() < 500.min(limit - kept.len())) {
            if criteria.needs_content() {
                script.read(&file.path);
                bytes += file.status.size;
            } else if let Some(algorithm) = algorithm {
                script.look(&file.path, false).digest(&file.path, algorithm, None);
            }
            batch.push(file);
        }
        let mut entries = if script.is_empty() { Vec::new() } else { script.run(task)?.entries }.into_iter();
        for file in batch {
            let entry = entries.next().unwrap_or_default();
            if entry.bytes().map_or(Ok(!criteria.needs_content()), |bytes| criteria.admits_content(bytes))? {
                kept.push(Found { checksum: algorithm.and_then(|algorithm| entry.checksum(algorithm)), ..file });
            }
        }
    }
    Ok(kept)
}

fn describe(found: Found<'_>) -> Fields {
    let Found { path, status, checksum, .. } = found;
    let [owner, group] = [&status.owner, &status.group].map(|name| name.as_deref().unwrap_or_default());
    let mut description = fields(json!({"path": path, "pw_name": owner, "gr_name": group}));
    description.extend(status.details());
    description.extend(checksum.map(|checksum| ("checksum".to_owned(), checksum.into())));
    description
}
