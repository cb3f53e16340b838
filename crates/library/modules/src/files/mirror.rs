//! `copy` of a folder that is on the host already.

use std::collections::{BTreeMap, HashSet};

use core_i18n::message;

use super::attributes::Attributes;
use super::difference::Difference;
use super::install::temporary_beside;
use super::link::add_symbolic;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::host::status::Status;
use crate::outcome::Stop;
use crate::task::Task;

/// `place SOURCE TEMPORARY PATH MODE OWNER DATED`. Only a file in a new folder keeps the source's times.
const PLACE: &str = r#"place() {
temporary=$2; trap 'rm -f "$temporary"' EXIT
(umask 077 && set -C && exec cat <"$1" >"$2") || exit
[ -z "$5" ] || chown "$5" "$2" 2>/dev/null
[ -z "$6" ] || touch -r "$1" "$2"
chmod "$4" "$2" && mv -f "$2" "$3"
}"#;

/// Of a link that was followed, only its end.
fn by_name(tree: &Entry) -> BTreeMap<&str, &Status> {
    let (links, others): (Vec<_>, Vec<_>) = tree.below.iter().partition(|(_, status)| status.is_link());
    links.into_iter().chain(others).map(|(name, status)| (name.as_str(), status)).collect()
}

/// Brings what is below `to` up to date with what is below `from`, and gives all of it the owner that is asked for.
pub(super) fn mirror(
    task: &mut Task<'_>,
    attributes: &Attributes,
    top: &Status,
    from: &Entry,
    to: &Entry,
) -> Result<bool, Stop> {
    let (sources, targets) = (by_name(from), by_name(to));
    let ends = |name: &str| [&from.path, &to.path].map(|folder| operand(&path::join(folder, name)));
    let mut script = Script::new();
    script.look(&to.path, true).line("unlike=", &[]);
    for (index, (name, source)) in sources.iter().enumerate() {
        let ([here, there], number) = (ends(name), index.to_string());
        match targets.get(name) {
            _ if source.is_link() => script.look(&here, false).look(&there, false),
            Some(target) if source.is_file() && target.size == source.size && target.modified != source.modified => {
                script.line("cmp -s {} {} || unlike=\"$unlike \"{}", &[&here, &there, &number])
            }
            _ => continue,
        };
    }
    let mut survey = script.line(r#"say 1 "$unlike""#, &[]).run(task)?;
    let unlike: HashSet<usize> =
        survey.note('1').unwrap_or_default().split(' ').filter_map(|number| number.parse().ok()).collect();
    let ([root], mut script, mut modes) = (survey.first(), Script::new(), Vec::new());
    if !root.exists {
        script.step(&["mkdir", "-p"], &[&to.path]).step(&["chmod", "700"], &[&to.path]);
        modes.push((top.mode(), to.path.clone()));
    }
    let mut is_changed = !root.exists;
    script.line(PLACE, &[]);
    for (index, (name, source)) in sources.iter().enumerate() {
        let ([here, there], target) = (ends(name), targets.get(name));
        match target {
            _ if source.is_link() => match survey.first() {
                [old, new] if old.link_text == new.link_text => continue,
                [old, new] => add_symbolic(&mut script, &old.link_text.unwrap_or_default(), &there, new.state()),
            },
            None if source.is_folder() => {
                script.step(&["mkdir", "-m", "700"], &[&there]);
                modes.push((source.mode(), there));
            }
            Some(target)
                if !source.is_file() || !target.is_file() || target.size == source.size && !unlike.contains(&index) =>
            {
                continue;
            }
            _ if !source.is_file() => return Err(message!("path-not-file", path = here).into()),
            _ => {
                let owner = target.map(|target| format!("{}:{}", target.uid, target.gid)).unwrap_or_default();
                let mode = format!("{:o}", source.mode());
                let is_in_old = root.exists && (!name.contains('/') || targets.contains_key(path::parent(name)));
                let (temporary, dated) = (temporary_beside(&there), if is_in_old { "" } else { "dated" });
                script.line("place {} {} {} {} {} {} || exit", &[&here, &temporary, &there, &mode, &owner, dated]);
            }
        }
        is_changed = true;
    }
    for (mode, folder) in modes.iter().rev() {
        script.step(&["chmod", &format!("{mode:05o}")], &[folder]);
    }
    let tree = if is_changed && !task.is_check {
        script.walk(&to.path, false, None).look(&to.path, true).run(task)?.first()
    } else {
        [to.clone(), root]
    };
    let names: Vec<_> = tree[0].below.iter().map(|(name, status)| (path::join(&to.path, name), status)).collect();
    let top = tree[1].status.iter().map(|status| (to.path.as_str(), status));
    let files: Vec<_> = names.iter().map(|(name, status)| (name.as_str(), *status)).chain(top).collect();
    let mut script = Script::new();
    is_changed |= attributes.only_ownership().plan(task, &files, &mut script, &mut Difference::default())?;
    if !task.is_check && !script.is_empty() {
        script.run(task)?;
    }
    Ok(is_changed)
}
