//! From a [`Value`] to an [`Object`] one level at a time, so that what is not touched is not evaluated; and back.

use std::cell::OnceCell;
use std::rc::Rc;

use core_i18n::message;

use crate::error::Result;
use crate::object::{Entries, Mark, Object, Shape};
use crate::{Map, Templar, Value, is_template, limits};

pub(crate) struct Lazy {
    value: Value,
    templar: Templar,
    outcome: OnceCell<Object>,
}

impl Templar {
    pub(crate) fn open(&self, value: &Value) -> Result<Object> {
        Ok(match value {
            Value::Source(source) => Object::deferring(self.render_source(source))?,
            Value::Secret(secret) => self.reveal(secret)?,
            Value::List(items) => items.iter().map(|item| self.member(item)).collect(),
            Value::Map(map) => {
                map.entries.iter().map(|(key, value)| (key.clone(), self.member(value))).collect::<Entries>().into()
            }
            Value::Scope(variables) => Object::Scope(self.among(variables.clone())),
            _ => Object::data(value),
        })
    }

    pub(crate) fn member(&self, value: &Value) -> Object {
        match value {
            Value::Source(_) | Value::Secret(_) | Value::List(_) | Value::Map(_) | Value::Scope(_) => {
                Object::Lazy(Rc::new(Lazy { value: value.clone(), templar: self.clone(), outcome: OnceCell::new() }))
            }
            _ => Object::data(value),
        }
    }

    /// `None` for a value with nothing in it to evaluate, which is then shared and not copied.
    pub(crate) fn settle(&self, value: &Value, depth: usize) -> Result<Option<Value>> {
        match value {
            Value::Source(source) if !is_template(&source.text) => Ok(Some(source.text.as_str().into())),
            _ if is_settled(value, depth) => Ok(None),
            _ => self.open(value)?.finish(depth).map(Some).map_err(|error| error.at(value.location())),
        }
    }
}

fn is_settled(value: &Value, depth: usize) -> bool {
    let is_kept = |member: &Value| depth < limits::DEPTH && is_settled(member, depth + 1);
    match value {
        Value::Source(_) | Value::Secret(_) | Value::Scope(_) | Value::Omit => false,
        Value::List(items) => items.iter().all(is_kept),
        Value::Map(map) => map.entries.values().all(is_kept),
        _ => true,
    }
}

impl Object {
    /// With no string taken for a template.
    pub(crate) fn data(value: &Value) -> Self {
        match value {
            Value::Null | Value::Scope(_) => Self::None,
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Integer(number) => (*number).into(),
            Value::Large(number) => Self::Integer(*number),
            Value::Float(number) => Self::Float(*number),
            Value::Text(text) => text.clone().into(),
            Value::Source(source) | Value::Secret(source) => source.text.as_str().into(),
            Value::Moment(moment) => Self::Moment(*moment),
            Value::List(items) => items.iter().map(Self::data).collect(),
            Value::Map(map) => {
                map.entries.iter().map(|(key, value)| (key.clone(), Self::data(value))).collect::<Entries>().into()
            }
            Value::Omit => Self::Omit,
        }
    }

    /// Ansible copies a list or a dictionary that was written out in the template whenever it enters or leaves a call
    /// or a filter, so a change to one is not seen in the other. Any other is shared, as in Python.
    pub(crate) fn handed_over(self) -> Result<Self> {
        limits::step()?;
        match &self {
            Self::List(items, _) if items.is_literal() => self.slots()?.into_iter().map(Self::handed_over).collect(),
            Self::Dictionary(entries) if entries.is_literal() => {
                let entries = self.entry_slots()?.into_iter().map(|(key, value)| Ok((key, value.handed_over()?)));
                entries.collect::<Result<Entries>>().map(Self::from)
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn force(self) -> Result<Self> {
        let Self::Lazy(lazy) = &self else { return Ok(self) };
        if let Some(outcome) = lazy.outcome.get() {
            return Ok(outcome.clone());
        }
        let outcome = lazy.templar.open(&lazy.value)?;
        Ok(lazy.outcome.get_or_init(|| outcome).clone())
    }

    /// As [`Self::finish`], but a plain string that the author wrote is a source again, and can be a condition later.
    pub(crate) fn finish_with_trust(&self, depth: usize) -> Result<Value> {
        match self {
            Self::Text(text, Mark::Trusted) if !is_template(text) => Ok(Value::source(&**text, None)),
            Self::Lazy(lazy) if !is_settled(&lazy.value, depth) || lazy.outcome.get().is_some() => {
                self.clone().force()?.finish_with_trust(depth)
            }
            _ => self.finish_by(depth, Self::finish_with_trust),
        }
    }

    /// Evaluates every member and drops the omitted ones.
    pub(crate) fn finish(&self, depth: usize) -> Result<Value> {
        self.finish_by(depth, Self::finish)
    }

    fn finish_by(&self, depth: usize, finish: fn(&Self, usize) -> Result<Value>) -> Result<Value> {
        limits::step()?;
        if depth > limits::DEPTH {
            return Err(message!("too-deep").into());
        }
        Ok(match self {
            Self::None => Value::Null,
            Self::Bool(flag) => Value::Bool(*flag),
            Self::Integer(number) => Value::integer(*number),
            Self::Float(number) => Value::Float(*number),
            Self::Text(text, _) => Value::Text(text.clone()),
            Self::Moment(moment) => Value::Moment(*moment),
            Self::Omit => Value::Omit,
            Self::Lazy(lazy) => match lazy.outcome.get() {
                Some(outcome) => outcome.finish(depth)?,
                None => lazy.templar.settle(&lazy.value, depth)?.unwrap_or_else(|| lazy.value.clone()),
            },
            Self::List(_, Shape::List | Shape::Tuple | Shape::Group) => {
                let items = self.slots()?.into_iter().map(|item| finish(&item, depth + 1));
                items.filter(|item| !matches!(item, Ok(Value::Omit))).collect::<Result<_>>()?
            }
            Self::Dictionary(_) | Self::Scope(_) => {
                let entries = self.entry_slots()?.into_iter().map(|(key, value)| Ok((key, finish(&value, depth + 1)?)));
                entries.filter(|entry| !matches!(entry, Ok((_, Value::Omit)))).collect::<Result<Map>>()?.into()
            }
            _ => return self.check().and(Err(message!("not-storable", kind = self.type_name()).into())),
        })
    }
}
