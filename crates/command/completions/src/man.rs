//! Man pages, from the same definitions as `--help`.

use std::path::Path;

use clap::Command;
use core_command_line::{Context, Outcome, full_definition};
use core_i18n::{Diagnostic, message};
use core_io::Visibility;

pub(crate) fn write(context: &Context, folder: &Path) -> Result<Outcome, Diagnostic> {
    let (output, mut root, mut files) = (&context.output, full_definition(context.output.language()), Vec::new());
    root.build();
    let mut waiting = vec![&root];
    while let Some(command) = waiting.pop() {
        waiting.extend(command.get_subcommands().filter(|below| !below.is_hide_set()));
        let (name, page) = page(command, context.version);
        core_io::replace_file(&folder.join(&name), &page, Visibility::Shared)?;
        files.push(name);
    }
    files.sort();
    match output.wants_json() {
        true => output.json(&serde_json::json!({ "directory": folder.to_string_lossy(), "files": files })),
        false => output.done(&message!("pages-written", count = files.len(), folder = output.path(folder))),
    }
    Ok(Outcome::Success)
}

/// Its file's name, and its text.
fn page(command: &Command, version: &str) -> (String, Vec<u8>) {
    // The examples have a heading of their own, and keep their lines.
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let man = clap_mangen::Man::new(command.clone().after_help(None)).source(format!("core {version}"));
    let mut page = Vec::new();
    man.render(&mut page).ok();
    if let Some((heading, lines)) = examples.split_once(":\n") {
        let mut roff = clap_mangen::roff::Roff::new();
        roff.control("SH", [heading.to_uppercase().as_str()]).control("nf", []);
        for line in lines.lines() {
            roff.text([clap_mangen::roff::roman(line.trim())]);
        }
        page.extend(roff.control("fi", []).to_roff().bytes());
    }
    (man.get_filename(), page)
}
