//! Tests of a registered result.

use core_i18n::{Diagnostic, message};

use super::{Test, bare};
use crate::call::Call;
use crate::error::{Error, Result};
use crate::object::Object;

pub(super) fn find(name: &str) -> Option<Test> {
    Some(match name {
        "failed" | "failure" => |result, call| bare(call, flag(result, "failed")?),
        "succeeded" | "success" | "successful" => |result, call| bare(call, !flag(result, "failed")?),
        "skipped" | "skip" => |result, call| bare(call, flag(result, "skipped")?),
        "unreachable" => |result, call| bare(call, flag(result, "unreachable")?),
        "reachable" => |result, call| bare(call, !flag(result, "unreachable")?),
        "changed" | "change" => |result, call| bare(call, is_changed(result)?),
        "started" => |result, call| stage(result, call, "started"),
        "finished" => |result, call| stage(result, call, "finished"),
        "timedout" => {
            |result, call| bare(call, flag(result, "timedout")? && flag(&result.attribute("timedout")?, "period")?)
        }
        _ => return None,
    })
}

fn field(result: &Object, name: &str) -> Result<Option<Object>> {
    if result.is_mapping() { result.get(&name.into()) } else { Err(Error::wrong_type("dict", result)) }
}

fn flag(result: &Object, name: &str) -> Result<bool> {
    field(result, name)?.map_or(Ok(false), |value| value.truth())
}

fn is_changed(result: &Object) -> Result<bool> {
    match (field(result, "changed")?, field(result, "results")?) {
        (None, Some(items)) if items.is_list() && items.item(&0.into())?.is_mapping() => {
            items.items()?.iter().try_fold(false, |any, item| Ok(any || flag(item, "changed")?))
        }
        _ => flag(result, "changed"),
    }
}

fn stage(result: &Object, call: &Call<'_>, name: &str) -> Result<bool> {
    let Some(value) = field(result, name)? else {
        call.templar.controller().warn(Diagnostic::failed(message!("not-async", name = name)));
        return bare(call, true);
    };
    bare(call, value.truth()?)
}
