//! `setup`: one script asks the host everything, and the collectors read its report.

mod distribution;
mod hardware;
mod local;
mod managers;
mod network;
mod platform;
mod report;
mod subset;
mod system;
mod virtualisation;

use core_i18n::message;
use core_io::lossless::text_of;
use serde_json::json;

use self::report::Report;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::text::wildcard::wildcard;
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] = &[
    Parameter::new("gather_subset", Kind::List).default("all"),
    Parameter::new("gather_timeout", Kind::Integer).default("10"),
    Parameter::new("filter", Kind::List),
    Parameter::path("fact_path").default("/etc/ansible/facts.d"),
];

pub(super) const SETUP: Module = Module::new("setup", &[PARAMETERS], setup);
/// `parallel` is about running several modules for facts, and there is only the one.
pub(super) const GATHER_FACTS: Module =
    Module::new("gather_facts", &[PARAMETERS, &[Parameter::new("parallel", Kind::Boolean)]], setup);

fn setup(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let subsets = Some(arguments.list("gather_subset")).filter(|subsets| !subsets.is_empty()).unwrap_or(vec!["all"]);
    let collectors = subset::choose(&subsets)?;
    let wanted: String = collectors.iter().map(|collector| format!(" {} ", collector.name())).collect();
    let (mark, seconds) =
        (format!("{:032x}", fastrand::u128(..)), arguments.integer("gather_timeout").unwrap_or(10).max(1));
    let words = [&mark, &wanted, arguments.filled("fact_path").unwrap_or("/dev/null"), &seconds.to_string()];
    let reply = task.run(include_str!("gather.sh"), &words)?;
    let text = text_of(&reply.stdout);
    let report = Report::read(&text, &mark);
    if report.section("end").is_none() || report.text("uname").trim().is_empty() {
        return Err(message!("facts-failed", cause = text_of(&reply.stderr).trim()).into());
    }
    task.warnings.extend(local::complaints(&report));

    let found = collectors.iter().flat_map(|collector| fields((collector.read)(&report)));
    let mut facts: Fields = found.map(|(name, value)| (format!("ansible_{}", name.replace('-', "_")), value)).collect();
    facts.extend(fields(json!({"gather_subset": subsets, "module_setup": true})));
    let filters = arguments.list("filter");
    if !filters.is_empty() && !filters.contains(&"") {
        let prefixed = filters
            .iter()
            .filter(|filter| !filter.starts_with("ansible_"))
            .map(|filter| wildcard(&format!("ansible_{filter}")));
        let patterns: Vec<_> =
            filters.iter().map(|filter| wildcard(filter)).chain(prefixed).collect::<Result<_, _>>()?;
        facts.retain(|name, _| patterns.iter().any(|pattern| pattern.is_in(name).unwrap_or(false)));
    }
    facts.sort_keys();
    Ok(fields(json!({"ansible_facts": facts})))
}
