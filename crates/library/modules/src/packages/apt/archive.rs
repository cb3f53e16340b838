//! `deb`: packages from files. Apt brings what they depend on, and dpkg installs them.

use core_i18n::message;
use serde_json::json;

use super::state::{Package, State};
use super::wanted::offers;
use super::{change, tool, version};
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::program::ask_all;
use crate::outcome::{Outcome, Stop, fields};
use crate::packages::downloads::with_files;
use crate::task::Task;

const FORMAT: &str = "${Package}\t${Architecture}\t${Version}\t${Provides}\t${Pre-Depends},${Depends}\t${Recommends}";

/// One alternative of a dependency.
struct Need<'a> {
    name: String,
    relation: Option<(&'a str, &'a str)>,
}

pub(super) fn install(task: &mut Task<'_>, arguments: &Arguments, state: &mut State, source: &str) -> Outcome {
    let sources: Vec<_> = if source.contains("://") { vec![source] } else { source.split(',').collect() };
    with_files(task, &sources, true, &mut |task, paths| install_files(task, arguments, state, paths))
}

fn install_files(task: &mut Task<'_>, arguments: &Arguments, state: &mut State, paths: &[&str]) -> Outcome {
    let paths: Vec<_> = paths.iter().map(|path| operand(path)).collect();
    let questions: Vec<_> = paths.iter().map(|path| ["dpkg-deb", "--show", "--showformat", FORMAT, path]).collect();
    let (mut new, mut needs, mut wishes) = (Vec::new(), String::new(), String::new());
    for (path, answer) in paths.iter().zip(ask_all(task, &questions)?) {
        let [name, architecture, version, provides, depends, recommends] =
            answer.stdout.split('\t').collect::<Vec<_>>()[..]
        else {
            return Err(answer.failure());
        };
        let short_name = state.short_name(&format!("{name}:{architecture}"));
        let may_downgrade = arguments.flag("force") || arguments.flag("allow_downgrade");
        match state.installed(&short_name).map(|current| version::compare(version, &current.version)) {
            Some(order) if order.is_eq() => continue,
            Some(order) if order.is_lt() && !may_downgrade => return Err(message!("apt-newer", name = name).into()),
            _ => new.push(path.clone()),
        }
        needs.extend([depends, ","]);
        wishes.extend([recommends, ","].into_iter().filter(|_| arguments.flag("install_recommends")));
        // The files may depend on each other.
        let [name, architecture, version, provides] = [name, architecture, version, provides].map(str::to_owned);
        let package =
            Package { name, architecture, version, provides, is_installed: true, has_only_configuration: false };
        state.packages.insert(0, package);
    }
    if new.is_empty() {
        return Ok(fields(json!({"changed": false, "stdout": "", "stderr": "", "diff": ""})));
    }
    let mut missing = resolve(task, arguments, state, &needs, !arguments.flag("force"))?;
    missing.extend(resolve(task, arguments, state, &wishes, false)?);
    let mut result = fields(json!({"stdout": "", "stderr": "", "diff": {}}));
    if !missing.is_empty() {
        result = change::install(task, arguments, &["install"], &missing)?;
    }
    let mut words: Vec<_> = ["dpkg".to_owned()].into_iter().chain(tool::dpkg_options(arguments)).collect();
    words.extend(task.is_check.then(|| "--simulate".to_owned()));
    words.extend(arguments.flag("force").then(|| "--force-all".to_owned()));
    words.extend(["--install".to_owned()].into_iter().chain(new));
    let ran = tool::run(task, arguments, &words)?.require()?;
    for (stream, more) in [("stdout", &ran.stdout), ("stderr", &ran.stderr)] {
        let before = result.get(stream).and_then(|text| text.as_str()).unwrap_or_default();
        result.insert(stream.to_owned(), format!("{before}{more}").into());
    }
    result.insert("changed".to_owned(), true.into());
    Ok(result)
}

/// For each dependency in the field that is not met, the first alternative that apt can install.
fn resolve(
    task: &mut Task<'_>,
    arguments: &Arguments,
    state: &State,
    field: &str,
    is_needed: bool,
) -> Result<Vec<String>, Stop> {
    let dependencies = field.split(',').map(str::trim).filter(|text| !text.is_empty());
    let unmet: Vec<_> = dependencies
        .map(|text| (text, text.split('|').map(|text| Need::read(text, state)).collect::<Vec<_>>()))
        .filter(|(_, alternatives)| !alternatives.iter().any(|need| need.is_met(state)))
        .collect();
    let names: Vec<_> = unmet.iter().flat_map(|(_, needs)| needs).map(|need| need.name.as_str()).collect();
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let offers = offers(task, arguments, &names)?;
    let mut missing = Vec::new();
    for (text, alternatives) in &unmet {
        let candidate = |need: &Need<'_>| offers.get(&need.name).map(|offer| offer.candidate.as_deref());
        let real = alternatives.iter().find(|need| candidate(need).flatten().is_some_and(|found| need.accepts(found)));
        // Apt-get finds what provides a virtual package, or says that nothing does.
        match real.or_else(|| alternatives.iter().find(|need| is_needed && candidate(need) == Some(None))) {
            Some(need) => missing.push(need.name.clone()),
            None if is_needed => return Err(message!("apt-unsatisfiable", dependency = *text).into()),
            None => {}
        }
    }
    Ok(missing)
}

impl<'a> Need<'a> {
    fn read(text: &'a str, state: &State) -> Self {
        let (name, bound) = text.split_once('(').unwrap_or((text, ""));
        let bound = bound.trim().trim_end_matches(')');
        let relation = bound.find(|sign| !"<=>".contains(sign)).map(|at| bound.split_at(at));
        Self { name: state.short_name(name.trim()), relation }
    }

    fn accepts(&self, version: &str) -> bool {
        self.relation.is_none_or(|(relation, bound)| version::holds(version, relation, bound.trim()))
    }

    fn is_met(&self, state: &State) -> bool {
        let is_enough = |version: Option<&str>| version.map_or(self.relation.is_none(), |found| self.accepts(found));
        state.installed(&self.name).is_some_and(|package| self.accepts(&package.version))
            || state.provisions(&self.name).any(is_enough)
    }
}
