//! `validate_argument_spec`.

use core_i18n::{Diagnostic, Message, message};
use core_template::{Map, Value, Variables};

use super::{absent, giving};
use crate::run::outcome::Outcome;
use crate::variables::View;
use crate::{items, map, merge};

pub(super) fn run(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    let mapping = |key: &str| match arguments.get(key) {
        None | Some(Value::Null) => Ok(None),
        Some(value) => {
            value.as_map().map(Some).ok_or_else(|| Diagnostic::input(message!("mapping-expected", key = key)))
        }
    };
    let (specification, mut given) =
        (mapping("argument_spec")?.ok_or_else(|| absent("argument_spec"))?, Map::default());
    for name in specification.entries.keys().map(ToString::to_string) {
        if let Some(value) = view.get(&name)? {
            given.insert(&name, view.evaluate(&value)?);
        }
    }
    mapping("provided_arguments")?.into_iter().for_each(|provided| merge(&mut given, provided));
    let mut faults = Vec::new();
    check(specification, &Value::Null, &given, "", &mut faults);
    let faults: Vec<_> = faults.iter().map(Message::to_string).collect();
    let mut result =
        map([("validate_args_context", arguments.get("validate_args_context").cloned().unwrap_or(map([]).into()))]);
    let more = match faults.is_empty() {
        true => map([("changed", false.into()), ("msg", "The arg spec validation passed".into())]),
        false => map([
            ("failed", true.into()),
            ("msg", format!("Validation of arguments failed:\n{}", faults.join("\n")).into()),
            ("argument_spec_data", specification.clone().into()),
            ("argument_errors", crate::texts(faults)),
        ]),
    };
    merge(&mut result, &more);
    Ok(giving(result))
}

fn names(list: &Value) -> Vec<String> {
    items(list).iter().map(Value::to_string).collect()
}

/// `owner` is the option that has these `options`, and the rules between them. `path` leads to it, for the messages.
fn check(options: &Map, owner: &Value, given: &Map, path: &str, faults: &mut Vec<Message>) {
    let (mut strangers, mut settled) = (given.clone(), Map::default());
    for (name, option) in options.entries.iter().map(|(name, option)| (name.to_string(), option)) {
        let spellings = [name.clone()].into_iter().chain(option.get("aliases").map(names).unwrap_or_default());
        let found = spellings.filter_map(|spelling| strangers.entries.shift_remove(spelling.as_str())).last();
        let default = option.get("default").filter(|value| !matches!(value, Value::Null));
        let (is_required, full) = (option.get("required").is_some_and(Value::is_truthy), format!("{path}{name}"));
        match found.filter(|value| !matches!(value, Value::Omit)).or(default.cloned()) {
            None if is_required => faults.push(message!("parameter-absent", name = full)),
            None => {}
            Some(Value::Null) if !is_required && default.is_none() => settled.insert(&name, Value::Null),
            Some(value) => {
                check_value(option, &value, &full, faults);
                settled.insert(&name, value);
            }
        }
    }
    faults.extend(strangers.entries.keys().map(|name| message!("option-unknown", name = format!("{path}{name}"))));
    check_relations(owner, &settled, path, faults);
}

fn check_value(option: &Value, value: &Value, name: &str, faults: &mut Vec<Message>) {
    let kind = option.get("type").map_or("str".to_owned(), Value::to_string);
    let Some(value) = convert(&kind, value) else {
        return faults.push(message!("option-type", name = name, kind = kind));
    };
    let members = if kind == "list" { items(&value) } else { std::slice::from_ref(&value) };
    let of_members = option.get("elements").filter(|_| kind == "list").map_or("raw".to_owned(), Value::to_string);
    for member in members {
        let Some(member) = convert(&of_members, member) else {
            faults.push(message!("option-type", name = format!("{name}[]"), kind = &of_members));
            continue;
        };
        let is_same = |choice: &Value| {
            choice.to_string() == member.to_string()
                || ["True", "False"].contains(&member.to_string().as_str())
                    && core_template::boolean(choice) == core_template::boolean(&member)
        };
        if let Some(choices) =
            option.get("choices").filter(|choices| choices.is_truthy() && !items(choices).iter().any(is_same))
        {
            faults.push(message!("option-choice", name = name, choices = names(choices).join(", ")));
        }
        if let Some((options, given)) = option.get("options").and_then(Value::as_map).zip(member.as_map()) {
            check(options, option, given, &format!("{name}."), faults);
        }
    }
}

fn check_relations(owner: &Value, given: &Map, path: &str, faults: &mut Vec<Message>) {
    let rules = |key| owner.get(key).into_iter().flat_map(items);
    let count = |set: &Value| names(set).iter().filter(|name| given.get(name).is_some()).count();
    let broken = |rule: &str, set: &Value| {
        message!(
            "option-relation",
            rule = rule,
            names = Vec::from_iter(names(set).iter().map(|name| format!("{path}{name}"))).join(", ")
        )
    };
    faults
        .extend(rules("mutually_exclusive").filter(|set| count(set) > 1).map(|set| broken("mutually_exclusive", set)));
    faults.extend(rules("required_one_of").filter(|set| count(set) == 0).map(|set| broken("required_one_of", set)));
    let is_partial = |set: &&Value| (1..items(set).len()).contains(&count(set));
    faults.extend(rules("required_together").filter(is_partial).map(|set| broken("required_together", set)));
    for rule in rules("required_if") {
        let [name, value, set, rest @ ..] = items(rule) else { continue };
        let needed = if rest.first().is_some_and(Value::is_truthy) { 1 } else { items(set).len() };
        let applies = given.get(&name.to_string()).is_some_and(|own| own.to_string() == value.to_string());
        faults.extend((applies && count(set) < needed).then(|| broken("required_if", set)));
    }
    for (name, set) in owner.get("required_by").and_then(Value::as_map).into_iter().flat_map(|rules| &rules.entries) {
        let applies = given.get(&name.to_string()).is_some_and(|own| !matches!(own, Value::Null));
        faults.extend((applies && count(set) < items(set).len()).then(|| broken("required_by", set)));
    }
}

/// As leniently as a module's parameter.
fn convert(kind: &str, value: &Value) -> Option<Value> {
    core_modules::convert(kind, &value.to_json()).map(|converted| Value::from(&converted))
}
