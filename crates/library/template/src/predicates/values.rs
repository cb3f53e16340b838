//! Tests of a value's type, its truth and how it compares.

use std::rc::Rc;

use super::{Test, bare};
use crate::call::Call;
use crate::error::Result;
use crate::object::{Mark, Object};
use crate::python::arithmetic::Operator;
use crate::python::comparison::Relation;
use crate::python::text_methods::is_cased;
use crate::{boolean, filters};

pub(super) fn find(name: &str) -> Option<Test> {
    Some(match name {
        "defined" => |value, call| bare(call, !value.is_undefined()),
        "undefined" => |value, call| bare(call, value.is_undefined()),
        "none" => |value, call| bare(call, value.is_none()),
        "boolean" => |value, call| bare(call, matches!(value, Object::Bool(_))),
        "true" => |value, call| bare(call, matches!(value, Object::Bool(true))),
        "false" => |value, call| bare(call, matches!(value, Object::Bool(false))),
        "integer" => |value, call| bare(call, matches!(value, Object::Integer(_))),
        "float" => |value, call| bare(call, matches!(value, Object::Float(_))),
        "number" => |value, call| bare(call, value.as_float().is_some()),
        "nan" | "isnan" => |value, call| bare(call, value.as_float().is_some_and(f64::is_nan)),
        "string" => |value, call| bare(call, matches!(value, Object::Text(_, mark) if *mark != Mark::Bytes)),
        "escaped" => |value, call| bare(call, matches!(value, Object::Text(_, Mark::Markup))),
        "vault_encrypted" => |value, call| bare(call, matches!(value, Object::Text(_, Mark::Secret(_)))),
        "mapping" => |value, call| bare(call, value.is_mapping()),
        "sequence" | "iterable" => |value, call| bare(call, value.length().is_ok()),
        "callable" => |value, call| bare(call, matches!(value, Object::Callable(_) | Object::Loop(_))),
        "lower" => |value, call| bare(call, is_cased(&value.string()?, false)),
        "upper" => |value, call| bare(call, is_cased(&value.string()?, true)),
        "filter" => |value, call| bare(call, filters::find(&value.string()?).is_ok()),
        "test" => |value, call| bare(call, super::find(&value.string()?).is_ok()),
        "odd" => |value, call| bare(call, Operator::Remainder.apply(value, &2.into())?.equals(&1.into())?),
        "even" => |value, call| bare(call, Operator::Remainder.apply(value, &2.into())?.equals(&0.into())?),
        "divisibleby" => |value, call| Operator::Remainder.apply(value, &call.only("num")?)?.equals(&0.into()),
        "==" | "eq" | "equalto" => |value, call| Relation::Equal.holds(value, &call.only("b")?),
        "!=" | "ne" => |value, call| Relation::Unequal.holds(value, &call.only("b")?),
        "<" | "lt" | "lessthan" => |value, call| Relation::Less.holds(value, &call.only("b")?),
        "<=" | "le" => |value, call| Relation::AtMost.holds(value, &call.only("b")?),
        ">" | "gt" | "greaterthan" => |value, call| Relation::Greater.holds(value, &call.only("b")?),
        ">=" | "ge" => |value, call| Relation::AtLeast.holds(value, &call.only("b")?),
        "in" => |value, call| call.only("seq")?.contains(value),
        "contains" => |value, call| value.contains(&call.only("value")?),
        "subset" | "issubset" => |value, call| is_subset(value, &call.only("b")?),
        "superset" | "issuperset" => |value, call| is_subset(&call.only("b")?, value),
        "all" => |value, call| bare(call, !has(value, false)?),
        "any" => |value, call| bare(call, has(value, true)?),
        "truthy" => is_truthy,
        "falsy" => |value, call| Ok(!is_truthy(value, call)?),
        "sameas" => |value, call| match (value, &call.only("other")?) {
            (Object::List(left, _), Object::List(right, _)) => Ok(Rc::ptr_eq(left, right)),
            (Object::Dictionary(left), Object::Dictionary(right)) => Ok(Rc::ptr_eq(left, right)),
            (left, right) => Ok(left.type_name() == right.type_name() && left.equals(right)?),
        },
        _ => return None,
    })
}

fn has(items: &Object, truth: bool) -> Result<bool> {
    items.slots()?.into_iter().try_fold(false, |found, item| Ok(found || item.force()?.truth()? == truth))
}

fn is_subset(part: &Object, whole: &Object) -> Result<bool> {
    let whole = Object::from(whole.items()?);
    part.items()?.iter().try_fold(true, |all, item| Ok(all && whole.contains(item)?))
}

fn is_truthy(value: &Object, call: &Call<'_>) -> Result<bool> {
    let word = if call.bind(["convert_bool"])?[0].flag(false)? { value.as_str() } else { None };
    word.and_then(|word| boolean(&word.into())).map_or_else(|| value.truth(), Ok)
}
