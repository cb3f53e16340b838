use core_i18n::{Message, message};
use serde_json::Value;

use crate::conversion::convert;
use crate::parameter::{Kind, Parameter};
use crate::{Fields, Module};

/// A task's arguments under their proper names, converted, with defaults and without nulls.
#[derive(Clone)]
pub(crate) struct Arguments(Fields);

impl Arguments {
    pub(crate) fn check(module: &Module, given: &Fields, warnings: &mut Vec<Message>) -> Result<Self, Message> {
        refuse_strangers(module, given)?;
        let is_given = |name: &str| {
            module.declared().any(|known| known.name == name && known.names().any(|name| given.contains_key(name)))
        };
        if let Some(set) =
            module.exclusive_sets().iter().find(|set| set.iter().filter(|name| is_given(name)).count() > 1)
        {
            return Err(message!("exclusive-parameters", names = set.join(", ")));
        }
        let mut arguments = Fields::new();
        for parameter in module.declared() {
            if let Some(value) = settle(parameter, given, warnings)? {
                arguments.insert(parameter.name.to_owned(), value);
            }
        }
        Ok(Self(arguments))
    }

    pub(crate) fn raw(&self, name: &str) -> Option<&Value> {
        self.0.get(name)
    }

    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.raw(name)?.as_str()
    }

    /// For a parameter that is required or has a default.
    pub(crate) fn text_or_empty(&self, name: &str) -> &str {
        self.text(name).unwrap_or_default()
    }

    /// Ansible's modules often take empty text to mean that nothing was given.
    pub(crate) fn filled(&self, name: &str) -> Option<&str> {
        self.text(name).filter(|text| !text.is_empty())
    }

    pub(crate) fn flag(&self, name: &str) -> bool {
        self.raw(name) == Some(&Value::Bool(true))
    }

    pub(crate) fn integer(&self, name: &str) -> Option<i64> {
        self.raw(name)?.as_i64()
    }

    pub(crate) fn list(&self, name: &str) -> Vec<&str> {
        self.raw(name).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str).collect()
    }

    /// For one module that hands its work to the machinery of another: `Arguments::of(json!({"path": path}))`.
    pub(crate) fn of(checked: Value) -> Self {
        let mut checked = crate::outcome::fields(checked);
        checked.retain(|_, value| !value.is_null());
        Self(checked)
    }

    pub(crate) fn paths_mut(&mut self, module: &Module) -> Vec<&mut String> {
        let is_path = |name: &str| {
            module.declared().any(|known| known.name == name && matches!(known.kind, Kind::Path | Kind::Paths))
        };
        let values = self.0.iter_mut().filter(|(name, _)| is_path(name)).flat_map(|(_, value)| match value {
            Value::Array(members) => members.as_mut_slice(),
            single => std::slice::from_mut(single),
        });
        values.filter_map(|value| if let Value::String(text) = value { Some(text) } else { None }).collect()
    }
}

fn refuse_strangers(module: &Module, given: &Fields) -> Result<(), Message> {
    let mut unknown = Vec::new();
    for (name, value) in given {
        match module.declared().find(|known| known.names().any(|known| known == name)) {
            None => unknown.push(name.as_str()),
            Some(known) if known.kind == Kind::Unsupported && !value.is_null() => {
                return Err(message!("unsupported-parameter", module = module.name(), name = name));
            }
            Some(_) => {}
        }
    }
    if unknown.is_empty() {
        return Ok(());
    }
    let known = module.parameters().join(", ");
    Err(message!("unknown-parameters", module = module.name(), names = unknown.join(", "), known = known))
}

fn settle(parameter: &Parameter, given: &Fields, warnings: &mut Vec<Message>) -> Result<Option<Value>, Message> {
    let name = parameter.name;
    let mut found: Vec<_> = parameter.names().filter_map(|name| Some((name, given.get(name)?))).collect();
    if let [_, .., (alias, _)] = found[..] {
        warnings.push(message!("alias-and-name", name = name, alias = alias));
    }
    let default = parameter.default.map(Value::from);
    // Null is as good as nothing, except where that would let a default or an error stand in for it.
    let is_needed = parameter.is_required || default.is_some();
    let given = found.pop().map(|(_, value)| value).filter(|value| is_needed || !value.is_null());
    let Some(value) = given.or(default.as_ref()) else {
        return if parameter.is_required { Err(message!("missing-parameter", name = name)) } else { Ok(None) };
    };
    let value = convert(parameter.kind, value).ok_or_else(|| invalid(name, value))?;
    if parameter.choices.is_empty() {
        return Ok(Some(value));
    }
    let members = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
    match members.iter().filter_map(Value::as_str).find(|member| !parameter.choices.contains(member)) {
        Some(odd) => Err(message!("not-a-choice", name = name, value = odd, choices = parameter.choices.join(", "))),
        None => Ok(Some(value)),
    }
}

pub(crate) fn invalid(name: &str, value: impl ToString) -> Message {
    message!("invalid-value", name = name, value = value.to_string())
}
