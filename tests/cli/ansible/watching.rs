//! `--live`, `--profile`, jobs, and what a loop costs.

use std::io::{BufRead, BufReader};

use super::with_tasks;
use crate::support::wait_until;

#[test]
fn live_output_comes_while_the_command_runs_good() {
    for keywords in ["timeout: 60", "async: 60"] {
        let line = r"echo early; until [ -e seen ]; do sleep 0.05; done; printf ''1%%\r2%%\r\n\033[2J'' >&2";
        let sandbox = with_tasks(&format!("- {{shell: '{line}', {keywords}}}"));
        let mut child = sandbox.command("ansible site.yml -l a --live").spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.any(|line| line == "a | early"));
        sandbox.write("seen", "");
        let rest: Vec<_> = lines.take_while(|line| line != "changed: [a]").collect();
        assert_eq!((&rest[..2], rest.len()), (&["a ! 1%", "a ! 2%"].map(String::from)[..], 3));
        assert!(!rest[2].contains('\x1b'));
        child.wait().unwrap();
    }
}

#[test]
fn live_output_stays_out_of_json_and_of_no_log_ugly() {
    let sandbox = with_tasks(
        "- shell: printf 'open\\033[2J'\n- {shell: echo hun''ter2, no_log: true}\n- command: echo creates=.",
    );
    let ran = sandbox.core("ansible site.yml -l a --live --json").exits(0);
    assert_eq!(ran.json()["recap"]["a"]["ok"], 3);
    assert!(
        ran.stderr.starts_with("a | open") && ran.stderr.lines().count() == 1 && !ran.stderr.contains('\x1b'),
        "{ran}"
    );
}

#[test]
fn the_profile_begins_with_the_slowest_task_good() {
    let sandbox =
        with_tasks("- debug:\n- {name: Nap, command: 'sleep {{ 1.5 if inventory_hostname == \"b\" else 0 }}'}");
    let ran = sandbox.core("ansible site.yml --profile").exits(0);
    let first = ran.stdout.lines().skip_while(|line| !line.starts_with("SLOWEST TASKS")).nth(1).unwrap();
    assert!(first.ends_with(" s  Nap  [b] site.yml:4"), "{ran}");
    let profile = sandbox.core("ansible site.yml --profile --json").json()["profile"].clone();
    assert!(profile[0]["seconds"].as_f64().unwrap() >= 1.5 && profile[1]["name"] == "debug");
}

#[test]
fn a_job_outlives_the_run_and_its_limit_ends_all_of_it_ugly() {
    let sandbox = with_tasks("- {shell: 'until [ -e go ]; do sleep 0.05; done; echo went', async: 120, poll: 0}");
    let ran = sandbox.core("ansible site.yml -l a --json").exits(0).json();
    let id = ran["plays"][0]["tasks"][0]["hosts"]["a"]["result"]["ansible_job_id"].as_str().unwrap();
    sandbox.write("go", "");
    let status = format!("ansible adhoc a -m async_status -a jid={id}");
    wait_until("the job has ended", || sandbox.core(&status).exits(0).stdout.contains("rc=0 >>\nwent"));
    sandbox.core(&format!("ansible adhoc a -m async_status -a 'jid={id} mode=cleanup'")).exits(0);
    assert_eq!(sandbox.shell("ls -A ~/.ansible_async"), "");

    let sandbox = with_tasks("- {shell: 'sleep 60 & echo $! > pid; wait', async: 2}");
    sandbox.core("ansible site.yml -l a").exits(2).says("within the 2 s that async allows");
    wait_until("its child has ended", || !sandbox.is_running("pid"));
}

#[test]
fn a_converged_loop_is_one_round_trip_with_one_stat_good() {
    let mut sandbox = with_tasks("- {copy: {content: '{{ item }}', dest: 'file-{{ item }}'}, loop: [1, 2, 3, 4, 5]}");
    sandbox.core("ansible site.yml -l a").exits(0);
    sandbox.script("tools/stat", &format!("echo >> calls; exec {} \"$@\"", sandbox.shell("command -v stat")));
    let path = format!("{}:{}", sandbox.path("tools").display(), sandbox.shell("echo $PATH"));
    let ran = sandbox.set("PATH", path).set("CORE_LOG", "core_modules=debug").core("ansible site.yml -l a").exits(0);
    assert_eq!((ran.stderr.matches("asked ahead").count(), sandbox.read("calls").as_str()), (1, "\n"));
    ran.says("changed=0");
}
