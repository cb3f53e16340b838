//! Reading what is in a value: members, attributes, items and slices.

use std::rc::Rc;

use core_i18n::message;

use super::{container_methods, text_methods, time};
use crate::Key;
use crate::call::{Callable, Function};
use crate::error::{Error, Result};
use crate::object::{Entries, Object, Shape, Shared};

/// Negative counts from the end.
pub(super) fn index_of(index: i128, length: usize) -> Option<usize> {
    usize::try_from(if index < 0 { index + length as i128 } else { index }).ok().filter(|index| *index < length)
}

impl Object {
    pub(crate) fn length(&self) -> Result<usize> {
        match self {
            Self::Text(text, _) => Ok(text.chars().count()),
            Self::List(items, _) => Ok(items.0.borrow().len()),
            Self::Dictionary(entries) => Ok(entries.0.borrow().len()),
            _ => Ok(self.slots()?.len()),
        }
    }

    /// What iterating gives, still to be forced.
    pub(crate) fn slots(&self) -> Result<Vec<Self>> {
        Ok(match self {
            Self::List(items, _) => items.0.borrow().clone(),
            Self::Text(text, _) => crate::limits::items(text.len()).map(|_| text.chars().map(Self::from).collect())?,
            Self::Dictionary(entries) => entries.0.borrow().keys().cloned().map(Self::from).collect(),
            Self::Scope(templar) => templar.variables().names().into_iter().map(Self::from).collect(),
            Self::Blank => Vec::new(),
            _ => return Err(Error::wrong_type("list", self)),
        })
    }

    /// Forced, and perhaps undefined.
    pub(crate) fn members(&self) -> Result<Vec<Self>> {
        self.slots()?.into_iter().map(Self::force).collect()
    }

    /// Forced, and all defined.
    pub(crate) fn items(&self) -> Result<Vec<Self>> {
        self.slots()?.into_iter().map(|slot| slot.force()?.defined()).collect()
    }

    /// A list's items, or else the one value.
    pub(crate) fn listed(&self) -> Result<Vec<Self>> {
        if self.is_list() { self.items() } else { Ok(vec![self.clone().defined()?]) }
    }

    pub(crate) fn entry_slots(&self) -> Result<Entries> {
        match self {
            Self::Dictionary(entries) => Ok(entries.0.borrow().clone()),
            Self::Scope(templar) => {
                let entry = |name: String| {
                    let value = templar.variables().get(&name)?.unwrap_or_default();
                    Ok((name.as_str().into(), templar.member(&value)))
                };
                templar.variables().names().into_iter().map(entry).collect()
            }
            _ => Err(Error::wrong_type("dict", self)),
        }
    }

    pub(crate) fn entries(&self) -> Result<Entries> {
        let mut entries = self.entry_slots()?;
        for value in entries.values_mut() {
            *value = std::mem::take(value).force()?.defined()?;
        }
        Ok(entries)
    }

    pub(crate) fn get(&self, key: &Key) -> Result<Option<Self>> {
        match (self, key) {
            (Self::Dictionary(entries) | Self::Namespace(entries), _) => {
                let slot = entries.0.borrow().get(key).cloned();
                slot.map(Self::force).transpose()
            }
            (Self::Scope(templar), Key::Text(name)) => templar.variable(name),
            _ => Ok(None),
        }
    }

    /// `a.b`, where a method hides a key of the same name.
    pub(crate) fn attribute(&self, name: &str) -> Result<Self> {
        match self.builtin(name)? {
            Some(found) => Ok(found),
            None => self.get(&name.into())?.map_or_else(|| self.lacks(&name.into()), Ok),
        }
    }

    /// `a[b]`, where a key hides a method.
    pub(crate) fn item(&self, key: &Self) -> Result<Self> {
        let found = match (self, key.as_integer()) {
            (Self::Undefined(_), _) => return Ok(self.clone()),
            (Self::List(items, _), Some(index)) => {
                let slot = index_of(index, self.length()?).and_then(|index| items.0.borrow().get(index).cloned());
                slot.map(Self::force).transpose()?
            }
            (Self::Text(text, _), Some(index)) => {
                index_of(index, self.length()?).and_then(|index| text.chars().nth(index)).map(Self::from)
            }
            _ => key.check().and_then(|()| key.key().map_or(Ok(None), |key| self.get(&key)))?,
        };
        match (found, key.as_str()) {
            (Some(found), _) => Ok(found),
            (None, Some(name)) => self.builtin(name)?.map_or_else(|| self.lacks(key), Ok),
            (None, None) => self.lacks(key),
        }
    }

    pub(crate) fn builtin(&self, name: &str) -> Result<Option<Self>> {
        let method = match (self, name) {
            (Self::Undefined(_), _) => return Ok(Some(self.clone())),
            (Self::Loop(state), _) => return state.attribute(name).map(Self::force).transpose(),
            (Self::List(_, Shape::Group), "grouper" | "list") => {
                return self.item(&i32::from(name == "list").into()).map(Some);
            }
            (Self::Moment(_) | Self::Duration(_), _) => return Ok(time::attribute(self, name)),
            (Self::Float(_), "is_integer") => {
                Some((|number, call| call.bare(number.float()?.fract() == 0.0)) as Function)
            }
            (Self::Text(..), _) => text_methods::find(name),
            (Self::List(_, shape), _) => container_methods::of_list(name, *shape == Shape::List),
            (Self::Dictionary(_) | Self::Scope(_), _) => container_methods::of_dictionary(name),
            _ => None,
        };
        Ok(method.map(|method| Callable::Bound(name.into(), self.clone(), method).into()))
    }

    pub(crate) fn lacks(&self, key: &Self) -> Result<Self> {
        let missing = message!("no-member", kind = self.type_name(), name = &*key.string()?);
        Ok(Self::Undefined(Rc::new(Error::undefined(missing))))
    }

    pub(crate) fn slice(&self, start: &Self, stop: &Self, step: &Self) -> Result<Self> {
        match self {
            Self::Undefined(_) => return Ok(self.clone()),
            Self::Text(..) | Self::List(..) => {}
            _ => return Err(Error::wrong_type("list, str", self)),
        }
        let (length, step) = (self.length()? as i64, if step.is_none() { 1 } else { step.integer()? });
        let (lowest, highest) = if step < 0 { (-1, length - 1) } else { (0, length) };
        let bound = |bound: &Self, default| match bound {
            Self::None => Ok(default),
            _ => bound.integer().map(|index| if index < 0 { index + length } else { index }.clamp(lowest, highest)),
        };
        let (start, stop) = match step {
            0 => return Err(Error::invalid(0)),
            1.. => (bound(start, lowest)?, bound(stop, highest)?),
            _ => (bound(start, highest)?, bound(stop, lowest)?),
        };
        let indices = std::iter::successors(Some(start), |index| index.checked_add(step))
            .take_while(|index| if step < 0 { *index > stop } else { *index < stop })
            .map(|index| index as usize);
        Ok(match self {
            Self::List(items, shape) => {
                let shape = if *shape == Shape::Tuple { Shape::Tuple } else { Shape::List };
                Self::List(Shared::new(indices.map(|index| items.0.borrow()[index].clone()).collect()), shape)
            }
            _ => {
                let characters: Vec<_> = self.text()?.chars().collect();
                indices.map(|index| characters[index]).collect::<String>().into()
            }
        })
    }
}
