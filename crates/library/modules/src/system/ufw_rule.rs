//! One rule, in the words that `ufw` takes.

use core_i18n::message;

use crate::arguments::{Arguments, invalid};
use crate::host::program::ask;
use crate::outcome::Stop;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter::text("rule").choices(&["allow", "deny", "limit", "reject"]),
    Parameter::flag("delete", false),
    Parameter::flag("route", false),
    Parameter::flag("log", false),
    Parameter::new("insert", Kind::Integer),
    Parameter::text("insert_relative_to")
        .choices(&["first-ipv4", "first-ipv6", "last-ipv4", "last-ipv6", "zero"])
        .default("zero"),
    Parameter::text("interface").aliases(&["if"]),
    Parameter::text("interface_in").aliases(&["if_in"]),
    Parameter::text("interface_out").aliases(&["if_out"]),
    Parameter::text("from_ip").aliases(&["from", "src"]).default("any"),
    Parameter::text("from_port"),
    Parameter::text("to_ip").aliases(&["dest", "to"]).default("any"),
    Parameter::text("to_port").aliases(&["port"]),
    Parameter::text("proto")
        .aliases(&["protocol"])
        .choices(&["any", "tcp", "udp", "ipv6", "esp", "ah", "gre", "igmp", "vrrp"]),
    Parameter::text("name").aliases(&["app"]),
    Parameter::text("comment"),
];

/// Each parameter, with the words that go before its value.
const INTERFACES: &[(&str, &str)] =
    &[("direction", ""), ("interface", "on"), ("interface_in", "in on"), ("interface_out", "out on")];
const ENDS: &[(&str, &str)] = &[
    ("from_ip", "from"),
    ("from_port", "port"),
    ("to_ip", "to"),
    ("to_port", "port"),
    ("proto", "proto"),
    ("name", "app"),
    ("comment", "comment"),
];

/// None if the task has no rule.
pub(super) fn words(task: &mut Task<'_>, arguments: &Arguments) -> Result<Vec<String>, Stop> {
    let has = |name| arguments.filled(name).is_some();
    if has("interface") && !has("direction") {
        return Err(message!("missing-parameter", name = "direction").into());
    }
    let Some(rule) = arguments.text("rule") else { return Ok(Vec::new()) };
    if let Some(direction) = arguments.text("direction").filter(|direction| !matches!(*direction, "in" | "out")) {
        return Err(message!("not-a-choice", name = "direction", value = direction, choices = "in, out").into());
    }
    if has("interface_in") && has("interface_out") && !arguments.flag("route") {
        return Err(message!("missing-parameter", name = "route").into());
    }
    let mut words: Vec<_> =
        ["route", "delete"].into_iter().filter(|name| arguments.flag(name)).map(str::to_owned).collect();
    if let Some(number) = arguments.integer("insert").filter(|_| !arguments.flag("delete")) {
        let place = match arguments.text_or_empty("insert_relative_to") {
            "zero" => Some(number),
            origin => {
                let [status] = ask(task, [&["ufw", "status", "numbered"]])?;
                position(&status.require()?.stdout, origin, number)
            }
        };
        words.extend(place.into_iter().flat_map(|place| ["insert".to_owned(), place.to_string()]));
    }
    words.push(rule.to_owned());
    add(&mut words, arguments, INTERFACES)?;
    words.extend(arguments.flag("log").then(|| "log".to_owned()));
    add(&mut words, arguments, ENDS)?;
    Ok(words)
}

fn add(words: &mut Vec<String>, arguments: &Arguments, parameters: &[(&str, &str)]) -> Result<(), Stop> {
    for (name, before) in parameters {
        let Some(value) = arguments.filled(name) else { continue };
        if *name != "comment" && value.starts_with('-') {
            return Err(invalid(name, value).into());
        }
        words.extend(before.split_whitespace().chain([value]).map(str::to_owned));
    }
    Ok(())
}

/// None for a place after the last rule, which `ufw` would refuse.
fn position(status: &str, origin: &str, offset: i64) -> Option<i64> {
    let number = |line: &str| line.strip_prefix('[')?.split_once(']')?.0.trim().parse::<i64>().ok();
    let is_sixth =
        |line: &&str| line.contains("(v6)") || line.split('#').next().is_some_and(|rule| rule.contains("::"));
    let last = status.lines().filter_map(number).max().unwrap_or(0);
    let last_fourth = status.lines().filter(|line| !is_sixth(line)).filter_map(number).max();
    let start = match origin {
        "first-ipv4" => 1,
        "last-ipv4" => last_fourth.unwrap_or(1),
        "first-ipv6" => last_fourth.unwrap_or(0) + 1,
        _ if last_fourth.unwrap_or(0) == last => last + 1,
        _ => last,
    };
    Some(start.saturating_add(offset)).filter(|place| *place <= last)
}

/// A dry run prints the files as they would be, but only those that it would write.
pub(super) fn would_change(rules: &str, rehearsal: &str) -> bool {
    let is_rule = |line: &&str| line.starts_with("### tuple");
    let is_sixth = |line: &str| {
        line.split(" comment=")
            .next()
            .is_some_and(|rule| rule.split(' ').any(|word| word.matches(':').count() > 1 && !word.contains(',')))
    };
    [("ufw-user-input", false), ("ufw6-user-input", true)].into_iter().any(|(chain, wants_sixth)| {
        let of_family = |text| str::lines(text).filter(is_rule).filter(move |line| is_sixth(line) == wants_sixth);
        rehearsal.contains(chain) && !of_family(rules).eq(of_family(rehearsal))
    })
}
