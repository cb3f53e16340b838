//! What a running template handles: Python's types, with lists and dictionaries that are shared and can change.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use crate::call::Callable;
use crate::error::{Error, Result};
use crate::lazy::Lazy;
use crate::render::Loop;
use crate::{Key, Moment, Templar, limits};

pub(crate) type Entries = IndexMap<Key, Object>;

#[derive(Clone, Default)]
pub(crate) enum Object {
    #[default]
    None,
    Bool(bool),
    Integer(i128),
    Float(f64),
    Text(Arc<str>, Mark),
    List(Rc<Shared<Vec<Object>>>, Shape),
    Dictionary(Rc<Shared<Entries>>),
    Scope(Templar),
    Moment(Moment),
    /// Python's `timedelta`, in microseconds.
    Duration(i128),
    Omit,
    /// May be passed around, and is this error once it is used.
    Undefined(Rc<Error>),
    /// From an `if` with no `else`: undefined, yet prints as nothing.
    Blank,
    /// Only ever inside a list or a dictionary, whose readers force it.
    Lazy(Rc<Lazy>),
    Namespace(Rc<Shared<Entries>>),
    Loop(Rc<Loop>),
    Callable(Rc<Callable>),
}

#[derive(Clone, PartialEq)]
pub(crate) enum Mark {
    Data,
    /// As the author wrote it, so it may serve as a condition.
    Trusted,
    /// From `!vault`, with what was written there.
    Secret(Rc<String>),
    /// Already escaped for HTML.
    Markup,
    /// From `encode()`.
    Bytes,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    List,
    Tuple,
    /// A tuple from `groupby`.
    Group,
    Range(i32, i32, i32),
}

/// The contents, and whether they were written out in the template: see [`Object::handed_over`].
pub(crate) struct Shared<T: Default>(pub(crate) RefCell<T>, bool);

impl<T: Default> Shared<T> {
    pub(crate) fn new(contents: T) -> Rc<Self> {
        Rc::new(Self(RefCell::new(contents), false))
    }

    pub(crate) fn literal(contents: T) -> Rc<Self> {
        Rc::new(Self(RefCell::new(contents), true))
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.1
    }
}

impl<T: Default> Drop for Shared<T> {
    fn drop(&mut self) {
        limits::release(self.0.take());
    }
}

impl Object {
    pub(crate) fn tuple(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Shared::new(Vec::from_iter(items)), Shape::Tuple)
    }

    pub(crate) fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        fields.into_iter().map(|(name, value)| (name.into(), value)).collect::<Entries>().into()
    }

    /// Ansible carries on with an undefined value where a filter, a call or a variable met one.
    pub(crate) fn deferring(outcome: Result<Self>) -> Result<Self> {
        outcome.or_else(|error| if error.is_undefined { Ok(Self::Undefined(Rc::new(error))) } else { Err(error) })
    }

    pub(crate) fn defined(self) -> Result<Self> {
        self.check().map(|()| self)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if let Self::Undefined(error) = self { Err(Error::clone(error)) } else { Ok(()) }
    }

    pub(crate) fn is_undefined(&self) -> bool {
        matches!(self, Self::Undefined(_) | Self::Blank)
    }

    pub(crate) fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    pub(crate) fn is_list(&self) -> bool {
        matches!(self, Self::List(..))
    }

    pub(crate) fn is_mapping(&self) -> bool {
        matches!(self, Self::Dictionary(_) | Self::Scope(_))
    }

    pub(crate) fn type_name(&self) -> &'static str {
        match self {
            Self::None => "NoneType",
            Self::Bool(_) => "bool",
            Self::Integer(_) => "int",
            Self::Float(_) => "float",
            Self::Text(_, Mark::Markup) => "Markup",
            Self::Text(_, Mark::Bytes) => "bytes",
            Self::Text(..) => "str",
            Self::List(_, Shape::List) => "list",
            Self::List(_, Shape::Tuple) => "tuple",
            Self::List(_, Shape::Group) => "GroupTuple",
            Self::List(_, Shape::Range(..)) => "range",
            Self::Dictionary(_) => "dict",
            Self::Scope(_) => "HostVarsVars",
            Self::Moment(moment) if moment.has_time => "datetime",
            Self::Moment(_) => "date",
            Self::Duration(_) => "timedelta",
            Self::Omit => "_OmitType",
            Self::Undefined(_) | Self::Lazy(_) => "UndefinedMarker",
            Self::Blank => "Undefined",
            Self::Namespace(_) => "Namespace",
            Self::Loop(_) => "LoopContext",
            Self::Callable(_) => "function",
        }
    }

    pub(crate) fn truth(&self) -> Result<bool> {
        Ok(match self {
            Self::None | Self::Blank => false,
            Self::Bool(flag) => *flag,
            Self::Integer(number) | Self::Duration(number) => *number != 0,
            Self::Float(number) => *number != 0.0,
            Self::Text(text, _) => !text.is_empty(),
            Self::List(..) | Self::Dictionary(_) => self.length()? != 0,
            _ => self.check().map(|()| true)?,
        })
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        if let Self::Text(text, _) = self { Some(text) } else { None }
    }

    /// Where Python insists on a string; [`Self::string`] converts.
    pub(crate) fn text(&self) -> Result<&str> {
        self.as_str().ok_or_else(|| Error::wrong_type("str", self))
    }

    pub(crate) fn as_integer(&self) -> Option<i128> {
        match self {
            Self::Bool(flag) => Some(i128::from(*flag)),
            Self::Integer(number) => Some(*number),
            _ => None,
        }
    }

    pub(crate) fn integer(&self) -> Result<i64> {
        let number = self.as_integer().ok_or_else(|| Error::wrong_type("int", self))?;
        i64::try_from(number).map_err(|_| Error::invalid(number))
    }

    pub(crate) fn as_float(&self) -> Option<f64> {
        if let Self::Float(number) = self { Some(*number) } else { self.as_integer().map(|number| number as f64) }
    }

    pub(crate) fn float(&self) -> Result<f64> {
        self.as_float().ok_or_else(|| Error::wrong_type("float", self))
    }

    pub(crate) fn key(&self) -> Result<Key> {
        Ok(match self {
            Self::None => Key::Null,
            Self::Bool(flag) => Key::Bool(*flag),
            Self::Integer(_) => Key::Integer(self.integer()?),
            Self::Float(number) => Key::Float(number.to_bits()),
            Self::Text(text, _) => Key::Text(text.clone()),
            _ => return Err(Error::wrong_type("str, int, float, bool", self)),
        })
    }
}

macro_rules! objects_from {
    ($($($source:ty),+ => |$name:ident| $object:expr;)+) => {
        $($(impl From<$source> for Object {
            fn from($name: $source) -> Self {
                $object
            }
        })+)+
    };
}

objects_from! {
    bool => |flag| Self::Bool(flag);
    i8, i16, i32, i64, usize => |number| Self::Integer(number as i128);
    f64 => |number| Self::Float(number);
    Arc<str> => |text| Self::Text(text, Mark::Data);
    &str, String, std::borrow::Cow<'_, str> => |text| Self::Text(text.into(), Mark::Data);
    char => |character| character.to_string().into();
    Vec<Object> => |items| Self::List(Shared::new(items), Shape::List);
    Entries => |entries| Self::Dictionary(Shared::new(entries));
    Key => |key| Self::data(&key.into());
}

impl<T: Into<Object>> FromIterator<T> for Object {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        items.into_iter().map(T::into).collect::<Vec<_>>().into()
    }
}
