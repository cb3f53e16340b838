//! docs/commands.md is the binary's own help, so a changed flag shows in review.

use std::collections::{BTreeMap, BTreeSet};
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

/// Each command that does something itself, as what follows `core`.
fn leaves(sandbox: &Sandbox) -> Vec<(String, String)> {
    let own = |(path, help): (String, String)| Some((path.strip_prefix("core ")?.to_owned(), help));
    pages(sandbox, "", "Commands:").into_iter().filter_map(own).collect()
}

#[test]
fn a_flag_takes_the_same_kind_of_value_everywhere_good() {
    let mut meanings = BTreeMap::<String, BTreeSet<String>>::new();
    // `core ansible` has the flags of ansible-playbook.
    for (_, help) in leaves(&Sandbox::new()).iter().filter(|(path, _)| !path.starts_with("ansible")) {
        for line in help
            .lines()
            .filter(|line| line.get(..8).is_some_and(|start| start.starts_with("  ") && start.ends_with(" --")))
        {
            let mut words = line[6..].split("  ").next().unwrap().split(' ');
            meanings.entry(words.next().unwrap().to_owned()).or_default().insert(words.collect());
        }
    }
    assert!(meanings.len() > 100);
    meanings.retain(|_, values| values.len() > 1);
    // docs/scripting.md names them.
    assert_eq!(Vec::from_iter(meanings.keys()), ["--baseline", "--commit", "--prefix", "--to"], "{meanings:?}");
}

#[test]
#[ignore = "needs git"]
fn with_nothing_to_work_on_every_error_says_what_to_do_next_bad() {
    let mut sandbox = Sandbox::new();
    sandbox.set("GITHUB_SERVER_URL", "http://127.0.0.1:1");
    let mut errors = 0;
    for (path, _) in leaves(&sandbox).iter().filter(|(path, _)| !path.ends_with("serve")) {
        let ran = sandbox.core(path);
        errors += usize::from(ran.code != Some(0));
        assert!(ran.code == Some(0) || ran.stderr.contains("hint: "), "core {path}\n{ran}");
    }
    assert!(errors > 50);
}

#[test]
#[ignore = "needs groff"]
fn every_command_has_a_sound_man_page_good() {
    let sandbox = Sandbox::new();
    let files = sandbox.core("completions --man man1 --json").exits(0).json()["files"].take();
    for (path, _) in leaves(&sandbox) {
        assert!(files.as_array().unwrap().contains(&format!("core-{}.1", path.replace(' ', "-")).into()), "{path}");
    }
    let text = sandbox.shell("groff -k -man -ww -Tutf8 -P-cbou man1/*.1 2>&1");
    assert!(!text.contains("troff:") && text.contains("EXAMPLES\n       core dev status\n"), "{text:.2000}");
}
