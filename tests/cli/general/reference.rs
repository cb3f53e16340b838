//! docs/commands.md is the binary's own help, so a changed flag shows in review.

use std::fs;

use super::project;
use crate::support::Sandbox;

/// The help of `path` and of every command below it.
fn pages(sandbox: &Sandbox, path: &str, commands_heading: &str) -> Vec<(String, String)> {
    let help = sandbox.core(&format!("{path} --help")).exits(0).stdout;
    let listing = help.split("\n\n").find_map(|section| section.strip_prefix(commands_heading)).unwrap_or_default();
    let names =
        listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next().filter(|name| !name.is_empty()));
    let below: Vec<_> = names.flat_map(|name| pages(sandbox, &format!("{path} {name}"), commands_heading)).collect();
    [vec![(format!("core{path}"), help)], below].concat()
}

#[test]
fn the_command_reference_is_current_good() {
    let mut text =
        "# Commands\n\nGenerated from `--help` by `task reference`. The global options apply to every command.\n"
            .to_owned();
    for (path, help) in pages(&Sandbox::new(), "", "Commands:") {
        let sections =
            help.trim_end().split("\n\n").filter(|section| path == "core" || !section.starts_with("Global options:"));
        text += &format!("\n## {path}\n\n```text\n{}\n```\n", sections.collect::<Vec<_>>().join("\n\n"));
    }
    let file = project().join("docs/commands.md");
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        fs::write(&file, &text).unwrap();
    }
    assert!(fs::read_to_string(file).unwrap() == text, "docs/commands.md is out of date; run `task reference`");
}

#[test]
fn every_command_and_flag_is_described_in_both_languages_good() {
    for (language, commands, examples) in [("en", "Commands:", "\nExamples:\n"), ("de", "Befehle:", "\nBeispiele:\n")] {
        let mut sandbox = Sandbox::new();
        let pages = pages(sandbox.set("CORE_LANG", language), "", commands);
        assert!(pages.len() > 10);
        for (path, help) in pages {
            let (described, _) = help.split_once(examples).unwrap_or_else(|| panic!("{path} has no example"));
            // clap pads an entry that has no text, which leaves blanks at the end of its line.
            assert!(described.lines().all(|line| line == line.trim_end()), "{path}:\n{help}");
        }
    }
}
