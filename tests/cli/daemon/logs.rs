use std::fs::File;

use super::{Project, script};
use crate::support::wait_until;

fn texts(project: &Project, flags: &str) -> Vec<String> {
    let lines = project.core(&format!("logs --json {flags}")).exits(0).json()["lines"].as_array().unwrap().clone();
    lines
        .iter()
        .filter(|line| line["source"] == "program")
        .map(|line| format!("{}: {}", line["daemon"], line["text"]).replace('"', ""))
        .collect()
}

#[test]
fn lines_are_timed_interleaved_and_coloured_good() {
    let says = |lines: &str| format!("binary: sh, args: [-c, '{lines}; exec sleep 600']");
    let wait = |file: &str| format!("until test -e {file}; do sleep 0.01; done; sleep 0.1");
    let (first, second) = (
        format!("echo one; touch 1; {}; printf three", wait("2")),
        format!(r#"{}; printf "two\033[2J\r\n" >&2; touch 2"#, wait("1")),
    );
    let project = Project::new(&[("a", &says(&first)), ("long", &says(&second))]);
    project.core("start --all").exits(0);
    wait_until("the unfinished line is logged", || texts(&project, "").len() == 3);
    assert_eq!(texts(&project, ""), ["a: one", r"long: two\u001b[2J", "a: three"]);
    assert_eq!(texts(&project, "-n 1 a"), ["a: three"]);
    let line = project.core("logs -n1").stdout.replace(|character: char| character.is_ascii_digit(), "0");
    assert_eq!(line, "0000-00-00 00:00:00.000 a    | three\n");
    project.on_terminal(80, "logs").finish().says("\x1b[36ma\x1b[0m").says("\x1b[35mlong\x1b[0m").says(r"two\u{1b}[2J");
    assert_eq!(project.shell("$CORE logs -f | head -n1 | cut -c25-30 | tr -d ' long'").trim_matches('a'), "*");
}

#[test]
fn following_loses_nothing_across_rotation_good() {
    let counts = "touch up; until test -e go; do sleep 0.01; done; for i in 0 1 2 3; do seq ${i}00000 ${i}39999; sleep 0.2; done; exec sleep 600";
    let mut project = Project::new(&[("web", &script(counts))]);
    project.set("CORE_CONFIG_DAEMON_LOG_MEGABYTES", "1").set("CORE_CONFIG_DAEMON_LOG_FILES", "8");
    let mut follower =
        project.command("logs -f").stdout(File::create(project.path("followed")).unwrap()).spawn().unwrap();
    project.core("start").exits(0);
    wait_until("it is being followed", || project.read("followed").contains("healthy"));
    project.write("go", "");
    wait_until("the last line is there", || project.read("followed").ends_with("| 339999\n"));
    follower.kill().and_then(|()| follower.wait()).unwrap();
    let followed = project.read("followed");
    let numbers = followed.lines().filter_map(|line| line.split_once("| ")?.1.parse::<u32>().ok());
    assert!(numbers.eq((0..4).flat_map(|block| block * 100_000..block * 100_000 + 40_000)));
    assert!(project.shell("ls ../home/.core/logs/*").contains("web.log.4"));
}

#[test]
fn a_flood_neither_blocks_the_program_nor_fills_the_disk_ugly() {
    let floods = "touch up; yes 'a line of some length, like those in a real log' | head -c 50000000; head -c 50000000 /dev/zero; touch done; exec sleep 600";
    let mut project = Project::new(&[("web", &script(floods))]);
    project.set("CORE_CONFIG_DAEMON_LOG_MEGABYTES", "1").core("start").exits(0);
    wait_until("all is written", || project.path("done").exists());
    project.core("stop").exits(0);
    assert!(project.shell("cat ../home/.core/logs/*/* | wc -c").trim().parse::<u64>().unwrap() <= 4 * 1024 * 1024);
}

#[test]
fn a_full_disk_for_logs_does_not_end_it_ugly() {
    let project =
        Project::new(&[("web", &script("echo first; touch up; while echo tick; do echo >> ticks; sleep 0.02; done"))]);
    project.shell("$CORE start; $CORE stop; rm ticks up; ln -sf /dev/full ../home/.core/logs/*/web.log");
    project.core("start").exits(0);
    wait_until("it has gone on writing", || project.path("ticks").metadata().is_ok_and(|ticks| ticks.len() > 20));
    assert!(project.statuses() == "web:running" && project.listed()[0]["restarts"] == 0);
    project.shell("rm ../home/.core/logs/*/web.log");
    wait_until("logging has resumed", || {
        project.core("logs -n 1000").stdout.contains("bytes could not be written here")
    });
    assert_eq!(project.listed()[0]["restarts"], 0);
}
