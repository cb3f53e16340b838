//! YAML 1.1 as Ansible reads it.
//!
//! The events come from a port of libyaml, the parser that Ansible uses. A YAML 1.2 parser refuses much that real
//! roles contain, such as a quoted string whose second line is not indented.

mod builder;
pub(crate) mod emit;
pub(crate) mod scalar;

use std::io::Read;

use core_i18n::{Diagnostic, Location, Message, Position, message};
use core_io::TextFile;
use libyaml_safer::{Event, EventData, Mark, Parser, ScalarStyle};

use crate::Value;
use crate::python::json;
use builder::Builder;

/// Beyond it, the text goes to the YAML parser, which counts as it reads.
const JSON_VALUE_LIMIT: usize = 1_000_000;

/// Reads JSON too. Strings keep their place and may be templated, unless they are `!unsafe`. An empty file is null.
///
/// ```
/// let file = core_io::TextFile::decode("site.yml", b"{mode: 0644, force: yes}").unwrap();
/// let value = core_template::yaml::load(&file, &mut Vec::new()).unwrap();
/// assert_eq!(value.to_string(), "{'mode': 420, 'force': True}");
/// ```
pub fn load(file: &TextFile, warnings: &mut Vec<Diagnostic>) -> Result<Value, Diagnostic> {
    let start = Location { file: file.path().to_owned(), position: Some(Position { line: 1, column: 1 }) };
    // Ansible tries JSON first, which reads `1e3` and surrogate pairs differently.
    if file.text().bytes().filter(|byte| b",[{".contains(byte)).count() <= JSON_VALUE_LIMIT
        && let Ok(value) = json::read(file.text(), Some(&start))
    {
        return Ok(value);
    }
    let mut documents = documents(file.text(), Some(&start), warnings)?;
    match documents.len() {
        0 | 1 => Ok(documents.pop().map(|(value, _)| value).unwrap_or_default()),
        _ => Err(refusal(message!("yaml-second-document"), Some(&start), documents[1].1)),
    }
}

/// Without a file, strings are data.
pub(crate) fn documents(
    text: &str,
    file: Option<&Location>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(Value, Mark)>, Diagnostic> {
    let mut builder = Builder::new(file, warnings);
    let mut parser = Parser::new();
    // The port cannot read a last line that has no end, so it is lent one.
    parser.set_input(text.as_bytes().chain(&b"\n"[..usize::from(!text.ends_with('\n'))]));
    let mut at = Mark::default();
    // It also asserts in places where libyaml does not, such as at a tag right before a comma.
    hush_assertions();
    while let Some(event) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parser.next()))
        .map_err(|_| refusal(message!("yaml-unreadable"), file, at))?
    {
        let outcome = match event {
            Ok(mut event) => {
                take_back_newline(&mut event, text);
                at = event.start_mark;
                builder.accept(event)
            }
            Err(error) => {
                let at = error.problem_mark().unwrap_or(at);
                let pasted = core_io::yaml::pasted_fault(text, at.line as usize + 1);
                Err((pasted.map_or_else(|| Message::verbatim(error.problem()), |(_, cause)| cause), at))
            }
        };
        outcome.map_err(|(cause, at)| refusal(cause, file, at).with_hint(hint(text, at)))?;
    }
    Ok(builder.documents)
}

/// They are caught, and reported with their place in the file, so the runtime need not print them.
fn hush_assertions() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !panic.location().is_some_and(|location| location.file().contains("libyaml-safer")) {
                usual(panic);
            }
        }));
    });
}

fn take_back_newline(event: &mut Event, text: &str) {
    if let EventData::Scalar { value, style: ScalarStyle::Literal | ScalarStyle::Folded, .. } = &mut event.data
        && event.end_mark.index > text.len() as u64
        && value.ends_with(if text.trim_end_matches(' ').ends_with('\n') { "\n\n" } else { "\n" })
    {
        value.pop();
    }
}

fn refusal(cause: Message, file: Option<&Location>, at: Mark) -> Diagnostic {
    let diagnostic = Diagnostic::input(message!("malformed", format = "YAML")).with_cause(cause);
    match locate(file, at) {
        Some(location) => diagnostic.at(location),
        None => diagnostic,
    }
}

fn locate(file: Option<&Location>, at: Mark) -> Option<Location> {
    let position = Position { line: at.line as usize + 1, column: at.column as usize + 1 };
    file.map(|start| Location { file: start.file.clone(), position: Some(position) })
}

fn hint(text: &str, at: Mark) -> Option<Message> {
    let line = text.lines().nth(at.line as usize)?;
    let content = line.trim_start_matches([' ', '-']);
    let value = content.split_once(": ").map_or(content, |(_, value)| value.trim_start());
    if content.starts_with("{{") || value.starts_with("{{") {
        Some(message!("yaml-quote-template", example = "\"{{ name }}\""))
    } else if content.starts_with('\t') {
        Some(message!("yaml-tab"))
    } else {
        (value.contains(": ") && !value.starts_with(['"', '\'', '{', '['])).then(|| message!("yaml-quote-colon"))
    }
}

#[cfg(test)]
mod tests;
