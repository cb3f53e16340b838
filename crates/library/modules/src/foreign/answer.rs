//! What a module printed, as its result.

use core_i18n::message;
use core_io::lossless::text_of;
use core_ssh::Reply;
use serde_json::{Deserializer, Value, json};

use crate::outcome::{Outcome, Stop};
use crate::{Fields, conversion};

/// The engine's own, which no host may set.
const RESERVED: [&str; 6] =
    ["unreachable", "timedout", "failed_when_result", "invocation", "exception", "deprecations"];

pub(super) fn read(module: &str, reply: &Reply) -> Outcome {
    let (output, errors) = (text_of(&reply.stdout), text_of(&reply.stderr));
    let starts = [0].into_iter().chain(output.match_indices('\n').map(|(end, _)| end + 1));
    let document =
        starts.map(|start| output[start..].trim_start_matches([' ', '\t'])).find(|rest| rest.starts_with('{'));
    let Some(Ok(mut result)) = document.and_then(|rest| Deserializer::from_str(rest).into_iter::<Fields>().next())
    else {
        let last = errors
            .lines()
            .chain(output.lines().filter(|_| errors.trim().is_empty()))
            .rfind(|line| !line.trim().is_empty());
        let silence = message!("no-answer", module = module, code = reply.code, last = last.unwrap_or_default());
        return Err(
            Stop::from(silence).with(json!({"rc": reply.code, "module_stdout": output, "module_stderr": errors}))
        );
    };
    if let Some(cause) = result.get("exception").map(words).filter(|_| !result.contains_key("msg")) {
        result.insert("msg".to_owned(), cause.into());
    }
    result.retain(|name, _| !name.starts_with("_ansible") && !RESERVED.contains(&name.as_str()));
    if let Some(warnings) = result.get_mut("warnings") {
        *warnings =
            warnings.as_array().map_or(std::slice::from_ref(warnings), Vec::as_slice).iter().map(words).collect();
    }
    Ok(result)
}

/// Since 2.19, a warning or an exception is a structure.
fn words(remark: &Value) -> String {
    let event = remark.get("event").unwrap_or(remark);
    conversion::text(event.get("msg").unwrap_or(event))
}
