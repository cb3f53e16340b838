//! The arguments of a filter, a test, a method, a function or a lookup.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use core_i18n::message;

use crate::Templar;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::render::Closure;

/// A filter or a method: the value before the `|` or the `.`, and the rest.
pub(crate) type Function = fn(Object, Call<'_>) -> Result<Object>;

pub(crate) enum Callable {
    Bound(Arc<str>, Object, Function),
    Macro(Closure),
    Block(Arc<str>, usize),
    Joiner(Object, Cell<bool>),
}

impl From<Callable> for Object {
    fn from(callable: Callable) -> Self {
        Self::Callable(Rc::new(callable))
    }
}

#[derive(Clone)]
pub(crate) struct Call<'a> {
    pub(crate) templar: &'a Templar,
    pub(crate) positional: Vec<Object>,
    pub(crate) named: Vec<(Arc<str>, Object)>,
}

pub(crate) struct Argument {
    name: &'static str,
    pub(crate) value: Option<Object>,
}

impl<'a> Call<'a> {
    pub(crate) fn new(templar: &'a Templar, positional: Vec<Object>) -> Self {
        Self { templar, positional, named: Vec::new() }
    }

    /// Matches the arguments to these parameters by position or by name, and refuses any other.
    pub(crate) fn bind<const N: usize>(&self, names: [&'static str; N]) -> Result<[Argument; N]> {
        if self.positional.len() > N {
            return Err(message!("too-many-arguments", limit = N).into());
        }
        let unfilled = &names[self.positional.len()..];
        if let Some((name, _)) = self.named.iter().find(|(name, _)| !unfilled.contains(&&**name)) {
            return Err(message!("unexpected-argument", name = &**name).into());
        }
        let mut positional = self.positional.iter();
        let named = |wanted| self.named.iter().find(|(name, _)| &**name == wanted).map(|(_, value)| value);
        Ok(names.map(|name| Argument { name, value: positional.next().or_else(|| named(name)).cloned() }))
    }

    /// The result of what takes no arguments.
    pub(crate) fn bare(&self, result: impl Into<Object>) -> Result<Object> {
        self.bind([]).map(|[]| result.into())
    }

    pub(crate) fn only(&self, name: &'static str) -> Result<Object> {
        self.bind([name]).and_then(|[argument]| argument.required().cloned())
    }

    /// Takes out an argument that can only be given by name.
    pub(crate) fn take(&mut self, name: &'static str) -> Argument {
        let index = self.named.iter().position(|(given, _)| &**given == name);
        Argument { name, value: index.map(|index| self.named.remove(index).1) }
    }

    /// Refuses the named arguments that were not taken.
    pub(crate) fn rest(&mut self) -> Result<Vec<Object>> {
        let positional = std::mem::take(&mut self.positional);
        self.bind([]).map(|[]| positional)
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.positional.iter().chain(self.named.iter().map(|(_, value)| value)).try_for_each(Object::check)
    }
}

impl Argument {
    pub(crate) fn required(&self) -> Result<&Object> {
        self.value.as_ref().ok_or_else(|| message!("missing-argument", name = self.name).into())
    }

    /// `none` counts as not given.
    pub(crate) fn given(&self) -> Option<&Object> {
        self.value.as_ref().filter(|value| !value.is_none())
    }

    pub(crate) fn or(&self, default: impl Into<Object>) -> Object {
        self.value.clone().unwrap_or_else(|| default.into())
    }

    pub(crate) fn text(&self) -> Result<&str> {
        self.required()?.text()
    }

    pub(crate) fn optional_text(&self) -> Result<Option<&str>> {
        self.given().map(Object::text).transpose()
    }

    pub(crate) fn text_or<'a>(&'a self, default: &'a str) -> Result<&'a str> {
        Ok(self.optional_text()?.unwrap_or(default))
    }

    pub(crate) fn integer_or(&self, default: i64) -> Result<i64> {
        self.given().map_or(Ok(default), Object::integer)
    }

    pub(crate) fn flag(&self, default: bool) -> Result<bool> {
        self.value.as_ref().map_or(Ok(default), Object::truth)
    }

    /// A lookup's option, where `'no'` is false.
    pub(crate) fn switch(&self, default: bool) -> Result<bool> {
        self.given().map_or(Ok(default), |value| Ok(crate::boolean(&value.finish(0)?).unwrap_or(false)))
    }

    pub(crate) fn choice<'a>(&'a self, choices: &[&'a str]) -> Result<&'a str> {
        let given = self.text_or(choices.first().copied().unwrap_or_default())?;
        if choices.contains(&given) {
            return Ok(given);
        }
        Err(Error::from(message!("not-a-choice", name = self.name, choices = choices.join(", "))))
    }
}
