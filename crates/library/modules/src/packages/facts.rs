//! The package_facts module.

use std::collections::BTreeMap;

use core_i18n::message;
use serde_json::{Value, json};

use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::host::program::ask;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const MODULE: Module = Module::new("package_facts", &[PARAMETERS], run);

const PARAMETERS: &[Parameter] = &[
    Parameter::new("manager", Kind::List).default("auto"),
    Parameter::text("strategy").choices(&["all", "first"]).default("first"),
];
const AUTOMATIC: &[&str] = &["apk", "apt", "pacman", "rpm", "pkg", "pkg_info", "portage"];

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let mut managers = Vec::new();
    for name in arguments.list("manager").into_iter().map(str::to_lowercase) {
        let name = match name.as_str() {
            "dnf" | "dnf5" | "yum" | "zypper" => "rpm",
            "pkg5" | "pkgng" => "pkg",
            "openbsd_pkg" => "pkg_info",
            other => other,
        };
        let meant: Vec<_> = AUTOMATIC.iter().filter(|known| name == "auto" || name == **known).collect();
        if meant.is_empty() {
            return Err(invalid("manager", name).into());
        }
        managers.extend(meant.into_iter().filter(|known| !managers.contains(*known)).collect::<Vec<_>>());
    }
    let words = [&["sh", "-c", include_str!("facts.sh"), "sh", arguments.text_or_empty("strategy")], &managers[..]];
    let [answer] = ask(task, [&words.concat()])?;
    if !answer.is_good() {
        return Err(answer.failure());
    }
    let sections: Vec<_> = answer.stdout.split('\x0c').filter_map(|section| section.split_once('\n')).collect();
    if sections.is_empty() {
        return Err(message!("package-no-manager", managers = managers.join(", ")).into());
    }
    let section = |wanted: &str| sections.iter().find(|(name, _)| *name == wanted).map_or("", |(_, text)| text);
    let mut packages: BTreeMap<String, Vec<Value>> = BTreeMap::new();
    for (manager, text) in &sections {
        let found: Vec<_> = match *manager {
            "apt" => of_apt(text, &origins(section("origins"), section("files"))),
            "rpm" => text.lines().filter_map(of_rpm).collect(),
            "apk" => text.lines().filter_map(of_apk).collect(),
            "origins" | "files" => continue,
            other => return Err(Stop::Beyond(message!("package-other-manager", manager = other))),
        };
        for package in found {
            packages.entry(package["name"].as_str().unwrap_or_default().to_owned()).or_default().push(package);
        }
    }
    Ok(fields(json!({"ansible_facts": {"packages": packages}})))
}

fn of_apt(text: &str, origins: &BTreeMap<&str, &str>) -> Vec<Value> {
    let package = |line: &str| {
        let [name, version, architecture, category, status] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        // Apt adds the architecture to the name only if it is foreign.
        let full = format!("{name}:{architecture}");
        let name = if origins.contains_key(full.as_str()) { &full } else { name };
        let origin = origins.get(name).copied().unwrap_or_default();
        (!status.ends_with("not-installed") && !status.ends_with("config-files")).then(|| {
            json!({
                "name": name, "version": version, "arch": architecture, "category": category, "origin": origin,
                "source": "apt",
            })
        })
    };
    text.lines().filter_map(package).collect()
}

/// For each package, the origin of the first index that has its installed version. Both are from `apt-cache policy`.
fn origins<'a>(packages: &'a str, files: &'a str) -> BTreeMap<&'a str, &'a str> {
    let index = |line: &'a str| line.trim().split_once(' ').map_or("", |(_priority, index)| index);
    let origin =
        |line: &'a str| line.trim().strip_prefix("release ")?.split(',').find_map(|pair| pair.strip_prefix("o="));
    let pairs = files.lines().zip(files.lines().skip(1));
    let by_index: BTreeMap<_, _> = pairs.filter_map(|(line, next)| Some((index(line), origin(next)?))).collect();
    let (mut found, mut name) = (BTreeMap::new(), "");
    for (line, next) in packages.lines().zip(packages.lines().skip(1)) {
        if let Some(heading) = line.strip_suffix(':').filter(|_| !line.starts_with(' ')) {
            name = heading;
        } else if line.starts_with(" *** ") {
            found.insert(name, by_index.get(index(next)).copied().unwrap_or_default());
        }
    }
    found
}

fn of_rpm(line: &str) -> Option<Value> {
    let [name, version, architecture, release, epoch] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let [architecture, epoch] = [architecture, epoch].map(|text| if text == "(none)" { "None" } else { text });
    Some(json!({
        "name": name, "version": version, "release": release, "epoch": epoch, "arch": architecture, "source": "rpm",
    }))
}

fn of_apk(line: &str) -> Option<Value> {
    let (rest, release) = line.rsplit_once('-')?;
    let (name, version) = rest.rsplit_once('-')?;
    Some(json!({"name": name, "version": version, "release": release, "source": "apk"}))
}
