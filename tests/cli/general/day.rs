//! The README's working day, command for command, on fixtures/team.

use std::fs;

use super::project;
use crate::support::Sandbox;

/// Its daemon ends with it.
struct Day(Sandbox);

impl Drop for Day {
    fn drop(&mut self) {
        self.0.core("-C try/team/shop stop");
    }
}

/// Gives what each command printed on a terminal of 80 columns, or else into a pipe.
fn spend(language: &str, on_terminal: bool) -> (Day, String) {
    let mut day = Day(Sandbox::new().with_toolchains());
    day.0.set("LANG", language).shell(&format!("'{}/fixtures/team/set-up' try", project().display()));
    let (readme, mut folder, mut screen) =
        (fs::read_to_string(project().join("README.md")).unwrap(), "try/team".to_owned(), String::new());
    let lines = readme.split("## A day with core").nth(1).unwrap().split("```").nth(1).unwrap().lines().skip(2);
    for step in lines.flat_map(|line| line.split(" #").next().unwrap().split("&&")).map(str::trim) {
        if let Some(next) = step.strip_prefix("cd ") {
            folder = format!("{folder}/{next}");
            continue;
        }
        let line = format!("-C {folder} {}", step.strip_prefix("core ").unwrap());
        let ran = if on_terminal {
            day.0.on_terminal(80, &format!("--colour never {line}")).finish()
        } else {
            day.0.core(&line)
        };
        let ran = ran.exits(0).without_progress();
        screen += &format!("$ {step}\n{}{}", ran.stdout, ran.stderr);
    }
    (day, screen)
}

#[test]
#[ignore = "needs git and cargo"]
fn a_day_from_clone_to_deployment_in_a_pipe_good() {
    let (Day(sandbox), screen) = &spend("C.UTF-8", false);
    for sign in [
        "3 done",
        "4 passed",
        "no findings",
        "web | Tea costs £2.50",
        "Released v0.1.0",
        "failed=0",
        "handbook/docs/releasing.md",
    ] {
        assert!(screen.contains(sign), "no `{sign}` in\n{screen}");
    }
    assert!(!screen.contains(['\x1b', '\r']) && !screen.contains("warning"), "{screen}");
    assert_eq!(sandbox.shell("try/server/shop; git -C try/remotes/shop.git tag"), "Tea costs £2.50\nv0.1.0");
    assert!(sandbox.read("try/team/dist/handbook/releasing.html").contains("../deployment/index.html"));
    sandbox.core("-C try/team dev status --check").exits(0);

    sandbox.shell("cd try/team; echo more >> handbook/README.md; touch shop/notes.txt; git -C deployment commit -qm Later --allow-empty");
    let shown = sandbox.on_terminal(80, "--colour never -C try/team dev status").finish().exits(0).without_progress();
    let transcript = format!("$ core dev status\n{}{}```", shown.stdout, shown.stderr);
    assert!(
        fs::read_to_string(project().join("README.md")).unwrap().contains(&transcript),
        "the README lacks\n{transcript}"
    );
}

#[test]
#[ignore = "needs git and cargo"]
fn the_same_day_in_german_fits_eighty_columns_good() {
    let (_day, screen) = spend("de_DE.UTF-8", true);
    assert!(screen.contains("4 erfolgreich") && !screen.contains("passed") && !screen.contains("Released"), "{screen}");
    // Ansible's recap is as wide as Ansible's, and a path is never broken.
    let is_ours = |line: &&str| !line.contains("unreachable=") && !line.contains("[ROOT]") && !line.contains('\x1b');
    assert_eq!(Vec::from_iter(screen.lines().filter(is_ours).filter(|line| line.chars().count() > 80)), [""; 0]);
}
