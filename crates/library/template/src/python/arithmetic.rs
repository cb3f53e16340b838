//! The operators that make a new value.

use core_i18n::message;

use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Mark, Object, Shape, Shared};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Power,
    /// Jinja's `~`.
    Join,
}

pub(crate) fn mismatch(symbol: &str, left: &Object, right: &Object) -> Error {
    let mismatch = message!("wrong-operands", operator = symbol, left = left.type_name(), right = right.type_name());
    left.check().and(right.check()).err().unwrap_or_else(|| mismatch.into())
}

pub(crate) fn negative(operand: &Object) -> Result<Object> {
    match operand {
        Object::Float(number) => Ok((-number).into()),
        Object::Duration(_) => Operator::Subtract.apply(&Object::Duration(0), operand),
        _ => Operator::Subtract.apply(&0.into(), operand),
    }
}

fn too_large() -> Error {
    message!("too-large").into()
}

impl Operator {
    pub(crate) fn apply(self, left: &Object, right: &Object) -> Result<Object> {
        use Object::{Duration, List, Moment, Text};
        if let (Some(left), Some(right), false) = (left.as_integer(), right.as_integer(), self == Self::Join) {
            return self.on_integers(left, right);
        }
        match (self, left, right) {
            (Self::Join, ..) | (Self::Add, Text(..), Text(..)) => {
                let parts = [left.string()?, right.string()?];
                limits::text(parts[0].len() + parts[1].len()).map(|_| parts.concat().into())
            }
            (Self::Add, List(first, shape @ (Shape::List | Shape::Tuple)), List(second, other)) if shape == other => {
                limits::items(left.length()? + right.length()?)?;
                let share = if first.is_literal() && second.is_literal() { Shared::literal } else { Shared::new };
                Ok(List(share([left.slots()?, right.slots()?].concat()), *shape))
            }
            (Self::Multiply, sequence @ (Text(..) | List(..)), times)
            | (Self::Multiply, times, sequence @ (Text(..) | List(..))) => {
                repeat(sequence, usize::try_from(times.integer()?).unwrap_or(0))
            }
            (Self::Remainder, Text(text, mark), _) if *mark != Mark::Bytes => {
                super::format::percent(text, right).map(Object::from)
            }
            (Self::Subtract, Moment(first), Moment(second)) => {
                first.since(second).map(Duration).ok_or_else(|| mismatch("-", left, right))
            }
            (Self::Add, Moment(moment), Duration(shift)) | (Self::Add, Duration(shift), Moment(moment)) => {
                moment.shifted(*shift).map(Moment).ok_or_else(too_large)
            }
            (Self::Subtract, Moment(moment), Duration(shift)) => {
                moment.shifted(-shift).map(Moment).ok_or_else(too_large)
            }
            (Self::Divide | Self::Quotient, Duration(first), Duration(second)) => self.on_integers(*first, *second),
            (Self::Add | Self::Subtract | Self::Remainder, Duration(first), Duration(second))
            | (Self::Multiply | Self::Quotient, Duration(first), Object::Integer(second)) => {
                Ok(Duration(self.on_integers(*first, *second)?.integer()?.into()))
            }
            _ => match (left.as_float(), right.as_float()) {
                (Some(left), Some(right)) => self.on_floats(left, right).map(Object::Float),
                _ => Err(mismatch(["+", "-", "*", "/", "//", "%", "**", "~"][self as usize], left, right)),
            },
        }
    }

    fn on_integers(self, left: i128, right: i128) -> Result<Object> {
        let remainder = left
            .checked_rem(right)
            .map(|rest| if rest != 0 && (rest < 0) != (right < 0) { rest + right } else { rest });
        let result = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Quotient if right != 0 => remainder.and_then(|rest| left.checked_sub(rest)?.checked_div(right)),
            Self::Remainder if right != 0 => remainder,
            Self::Power if right >= 0 => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
            _ => return self.on_floats(left as f64, right as f64).map(Object::Float),
        };
        result.map(Object::Integer).ok_or_else(too_large)
    }

    fn on_floats(self, left: f64, right: f64) -> Result<f64> {
        let rest = left % right;
        let rest = if rest != 0.0 && (rest < 0.0) != (right < 0.0) { rest + right } else { rest.copysign(right) };
        match self {
            Self::Add | Self::Join => Ok(left + right),
            Self::Subtract => Ok(left - right),
            Self::Multiply => Ok(left * right),
            Self::Power => Some(left.powf(right)).filter(|power| power.is_finite()).ok_or_else(|| Error::invalid(left)),
            _ if right == 0.0 => Err(message!("division-by-zero").into()),
            Self::Divide => Ok(left / right),
            Self::Quotient => Ok(((left - rest) / right).round()),
            Self::Remainder => Ok(rest),
        }
    }
}

fn repeat(sequence: &Object, times: usize) -> Result<Object> {
    if let Object::List(_, shape) = sequence {
        let items = sequence.slots()?;
        let count = limits::items(items.len().saturating_mul(times))?;
        let shape = if *shape == Shape::Tuple { Shape::Tuple } else { Shape::List };
        return Ok(Object::List(Shared::new(items.into_iter().cycle().take(count).collect()), shape));
    }
    repeated(sequence.text()?, times as i64).map(Object::from)
}

pub(crate) fn repeated(text: &str, times: i64) -> Result<String> {
    let times = usize::try_from(times).unwrap_or(0);
    limits::text(text.len().saturating_mul(times)).map(|_| text.repeat(times))
}
