//! Equality, order and membership.

use std::cmp::Ordering;

use super::arithmetic::mismatch;
use crate::error::Result;
use crate::object::{Object, Shape};
use crate::{Key, limits};

#[derive(Clone, Copy)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

impl Relation {
    pub(crate) fn holds(self, left: &Object, right: &Object) -> Result<bool> {
        match self {
            Self::Equal => left.equals(right),
            Self::Unequal => Ok(!left.equals(right)?),
            Self::In => right.contains(left),
            Self::NotIn => Ok(!right.contains(left)?),
            _ => Ok(left.order(right)?.is_some_and(|order| self.allows(order))),
        }
    }

    pub(crate) fn allows(self, order: Ordering) -> bool {
        match self {
            Self::Equal | Self::In => order.is_eq(),
            Self::Unequal | Self::NotIn => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

fn is_same_type(left: Shape, right: Shape) -> bool {
    let family = |shape| std::mem::discriminant(&if shape == Shape::Group { Shape::Tuple } else { shape });
    family(left) == family(right)
}

/// Stable. A merge sort of our own, because a comparison can fail and the standard one may then panic.
pub(crate) fn sort<T>(mut items: Vec<(Object, T)>, is_reversed: bool) -> Result<Vec<(Object, T)>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut later = sort(items.split_off(items.len() / 2), is_reversed)?.into_iter().peekable();
    let overtakes = Some(if is_reversed { Ordering::Greater } else { Ordering::Less });
    let mut merged = Vec::with_capacity(items.len() + later.len());
    for item in sort(items, is_reversed)? {
        while later.peek().map(|next| next.0.order(&item.0)).transpose()? == Some(overtakes) {
            merged.extend(later.next());
        }
        merged.push(item);
    }
    merged.extend(later);
    Ok(merged)
}

impl Object {
    pub(crate) fn equals(&self, other: &Self) -> Result<bool> {
        limits::step()?;
        Ok(match (self, other) {
            (Self::Text(left, _), Self::Text(right, _)) => left == right,
            (Self::Integer(left), Self::Integer(right)) | (Self::Duration(left), Self::Duration(right)) => {
                left == right
            }
            (Self::None, Self::None) | (Self::Omit, Self::Omit) | (Self::Blank, Self::Blank) => true,
            (Self::Moment(left), Self::Moment(right)) => left.compare(right).is_some_and(Ordering::is_eq),
            (Self::List(_, left), Self::List(_, right)) => {
                is_same_type(*left, *right)
                    && self.length()? == other.length()?
                    && self.first_difference(other)?.is_none()
            }
            _ if self.is_mapping() && other.is_mapping() => {
                if self.length()? != other.length()? {
                    return Ok(false);
                }
                for (key, value) in self.entries()? {
                    if !other.get(&key)?.map_or(Ok(false), |theirs| value.equals(&theirs))? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => self
                .check()
                .and(other.check())
                .map(|()| self.as_float().is_some() && self.as_float() == other.as_float())?,
        })
    }

    /// `None` for NaN, and an error for types that have no order.
    pub(crate) fn order(&self, other: &Self) -> Result<Option<Ordering>> {
        limits::step()?;
        let refusal = || mismatch("<", self, other);
        Ok(match (self, other) {
            (Self::Text(left, _), Self::Text(right, _)) => Some(left.cmp(right)),
            (Self::Integer(left), Self::Integer(right)) | (Self::Duration(left), Self::Duration(right)) => {
                Some(left.cmp(right))
            }
            (Self::Moment(left), Self::Moment(right)) => Some(left.compare(right).ok_or_else(refusal)?),
            (Self::List(_, left), Self::List(_, right)) if is_same_type(*left, *right) => {
                match self.first_difference(other)? {
                    Some((left, right)) => left.order(&right)?,
                    None => Some(self.length()?.cmp(&other.length()?)),
                }
            }
            _ => self.as_float().ok_or_else(refusal)?.partial_cmp(&other.as_float().ok_or_else(refusal)?),
        })
    }

    pub(crate) fn contains(&self, wanted: &Self) -> Result<bool> {
        match self {
            Self::Text(text, _) => Ok(text.contains(wanted.text()?)),
            Self::Dictionary(entries) => Ok(entries.0.borrow().contains_key(&wanted.key()?)),
            Self::Scope(templar) => match wanted.key()? {
                Key::Text(name) => Ok(templar.variables().get(&name)?.is_some()),
                _ => Ok(false),
            },
            _ => Ok(position(&self.slots()?, wanted)?.is_some()),
        }
    }

    pub(crate) fn sorted_entries(&self) -> Result<Vec<(Key, Self)>> {
        let keyed = self.entries()?.into_iter().map(|entry| (entry.0.clone().into(), entry)).collect();
        Ok(sort(keyed, false)?.into_iter().map(|(_, entry)| entry).collect())
    }

    fn first_difference(&self, other: &Self) -> Result<Option<(Self, Self)>> {
        for (left, right) in self.slots()?.into_iter().zip(other.slots()?) {
            let (left, right) = (left.force()?, right.force()?);
            if !left.equals(&right)? {
                return Ok(Some((left, right)));
            }
        }
        Ok(None)
    }
}

pub(crate) fn position(items: &[Object], wanted: &Object) -> Result<Option<usize>> {
    for (index, item) in items.iter().enumerate() {
        if item.clone().force()?.equals(wanted)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}
