//! Lookups of variables, the environment and what commands print.

use core_i18n::{Diagnostic, message};
use core_io::lossless;
use core_process::Command;

use super::Lookup;
use crate::Templar;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::path;
use crate::python::regex::{Flags, Search};
use crate::python::text_methods::is_space;

const OUTPUT_LIMIT: usize = 256 << 20;

pub(super) fn find(name: &str) -> Option<Lookup> {
    Some(match name {
        "env" => |terms, mut call| {
            let default = call.take("default").or("");
            let value = |term: &Object| {
                Ok(term
                    .text()?
                    .split_whitespace()
                    .next()
                    .and_then(path::environment)
                    .map_or(default.clone(), Object::from))
            };
            terms.iter().map(value).collect()
        },
        "vars" => |terms, mut call| {
            let default = call.take("default").value;
            let value = |term: &Object| {
                let name = term.text()?;
                let found = call.templar.variable(name)?.or_else(|| default.clone());
                Object::deferring(found.ok_or_else(|| Error::undefined(message!("undefined", name = name))))
            };
            terms.iter().map(value).collect()
        },
        "varnames" => |terms, call| {
            let (names, mut found) = (call.templar.variables().names(), Vec::new());
            for (term, name) in terms.iter().flat_map(|term| names.iter().map(move |name| (term, name))) {
                found.extend(
                    Search::new(term.text()?, Flags::default(), name)?.is_match()?.then(|| name.as_str().into()),
                );
            }
            Ok(found)
        },
        "pipe" => |terms, call| {
            terms.iter().map(|term| Ok(output(call.templar, term)?.trim_end_matches(is_space).into())).collect()
        },
        "lines" => |terms, call| {
            let outputs = terms.iter().map(|term| output(call.templar, term)).collect::<Result<Vec<_>>>()?;
            Ok(outputs.iter().flat_map(|output| output.lines()).map(Object::from).collect())
        },
        _ => return None,
    })
}

fn output(templar: &Templar, script: &Object) -> Result<String> {
    let (controller, script) = (templar.controller(), path::path_of(&script.string()?));
    let command = Command::new("/bin/sh", controller.cancellation()).arguments(["-c".as_ref(), script.as_os_str()]);
    let command = command.directory(controller.search_path().pop().unwrap_or_else(|| ".".into()));
    let finished = command.output_limit(OUTPUT_LIMIT).keep_background().run().map_err(Diagnostic::from)?;
    if controller.cancellation().is_cancelled() {
        return Err(Diagnostic::interrupted().into());
    }
    if !finished.succeeded() {
        let failure = Diagnostic::failed(finished.ending.describe());
        let said = finished.stderr.text().trim().to_owned();
        return Err(
            if said.is_empty() { failure } else { failure.with_cause(core_i18n::Message::verbatim(said)) }.into()
        );
    }
    if finished.stdout.dropped() > 0 {
        return Err(message!("too-large").into());
    }
    Ok(lossless::text_of(finished.stdout.bytes()).into())
}
