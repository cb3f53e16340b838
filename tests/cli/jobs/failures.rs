use rustix::process::Signal;
use serde_json::{Value, json};

use super::{change, declare, issue, logged, once, outcomes, shop};
use crate::support::forge::{Fault, Flavour};
use crate::support::{Sandbox, wait_until};

fn seconds_between(sandbox: &Sandbox, earlier: &Value, later: &Value) -> f64 {
    let seconds = |time: &Value| sandbox.shell(&format!("date -d {time} +%s.%N")).parse::<f64>().unwrap();
    seconds(later) - seconds(earlier)
}

#[test]
fn a_failure_is_retried_ever_later_and_stops_nothing_else_bad() {
    let run = r#"'grep -q Fine || { echo broke; exit 7; }'"#;
    let handlers = format!("a: {{source: issues, retries: 2, backoff: 200ms, run: {run}}}");
    let (forge, sandbox) = shop(Flavour::GitHub, vec![issue("Bad"), issue("Fine")], &handlers);
    let mut worker = sandbox.background("jobs run --json");
    let results = [(); 4].map(|()| worker.next_document());
    assert_eq!(outcomes(&json!(results)), "a#1:failed a#2:succeeded a#1:failed a#1:failed");
    for (failed, next, pause) in [(0, 2, 0.2), (2, 3, 0.4)] {
        assert!(
            (seconds_between(&sandbox, &results[failed]["ended"], &results[failed]["retry_at"]) - pause).abs() < 0.001
        );
        assert!(seconds_between(&sandbox, &results[failed]["retry_at"], &results[next]["started"]) >= 0.0);
    }
    assert_eq!(
        json!(["attempt", "exit_code", "output", "retry_at"].map(|key| &results[3][key])),
        json!([3, 7, "broke\n", null])
    );

    forge.state().faults.push_back(Fault::Status(401, vec![]));
    wait_until("it has complained", || sandbox.read("../stderr").contains("error: acme/shop"));
    change(&forge, |items| items.push(issue("Fine too")));
    assert_eq!(outcomes(&json!([worker.next_document()])), "a#3:succeeded");
    assert_eq!(worker.stop(Signal::TERM), Some(0));

    assert_eq!(sandbox.core("jobs list --json").json()["handlers"][0]["failed"], 1);
    sandbox.core("jobs log --failed --limit 1").says("broke").says("attempt 3 was the last");
    change(&forge, |items| items[0].title = "Fine now".into());
    assert_eq!(outcomes(&once(&sandbox).json()["results"]), "");
    sandbox.core("jobs run --dry-run --retry-failed").says("would run a for acme/shop#1");
    sandbox.core("jobs run --once --retry-failed").exits(0).says("#1  succeeded");
}

#[test]
fn a_retry_outlasts_a_restart_and_an_outage_but_not_the_issue_bad() {
    let (forge, sandbox) = shop(Flavour::Gitea, vec![issue("1")], "a: {source: issues, backoff: 1h, run: [./absent]}");
    let waiting = || sandbox.core("jobs list --json").json()["handlers"][0]["waiting"].take();
    sandbox.core("jobs run --once").exits(1).says("absent").says("the next is due");
    assert_eq!((outcomes(&once(&sandbox).exits(0).json()["results"]), waiting()), (String::new(), json!(1)));
    let hidden = forge.state().repositories.remove("acme/shop").unwrap();
    assert_eq!((once(&sandbox).exits(1).json()["errors"].as_array().unwrap().len(), waiting()), (1, json!(1)));
    forge.state().repositories.insert("acme/shop".into(), hidden);
    change(&forge, |items| items[0].closed = true);
    once(&sandbox).exits(0);
    assert_eq!(waiting(), 0);
}

#[test]
fn a_timeout_and_a_stop_end_the_whole_command_bad() {
    let (_forge, sandbox) =
        shop(Flavour::GitHub, vec![issue("1")], "a: {source: issues, timeout: 1s, backoff: 1ms, run: [./hang]}");
    sandbox.hanging_script("hang");
    assert_eq!(outcomes(&once(&sandbox).exits(1).json()["results"]), "a#1:timed_out");
    assert!(!sandbox.is_running("../pids"));
    declare(&sandbox, "a: {source: issues, run: [./hang]}");
    let mut worker = sandbox.background("jobs run --json");
    wait_until("it runs again", || sandbox.read("../pids").lines().count() == 4);
    assert_eq!(worker.stop(Signal::TERM), Some(0));
    assert!(!sandbox.is_running("../pids"));
    declare(&sandbox, "a: {source: issues, run: [true]}");
    once(&sandbox).exits(0);
    assert_eq!(outcomes(&logged(&sandbox)), "a#1:timed_out a#1:interrupted a#1:succeeded");
}

#[test]
fn a_command_that_outlives_its_killed_worker_is_not_run_beside_itself_ugly() {
    for (retries, expected) in [(1, "a#1:lost a#1:succeeded"), (0, "a#1:lost")] {
        let run = "echo $$ > pid; for _ in $(seq 3000); do test -e go || sleep 0.02; done";
        let (_forge, sandbox) = shop(
            Flavour::GitHub,
            vec![issue("1")],
            &format!("a: {{source: issues, retries: {retries}, run: '{run}'}}"),
        );
        let mut worker = sandbox.background("jobs run");
        wait_until("it runs", || sandbox.path("pid").metadata().is_ok_and(|file| file.len() > 0));
        worker.stop(Signal::KILL);
        assert_eq!(once(&sandbox).exits(0).json()["busy"], json!(["a"]));
        assert_eq!(sandbox.core("jobs list --json").json()["handlers"][0]["running"], true);
        sandbox.write("go", "");
        wait_until("it has ended", || !sandbox.is_running("pid"));
        assert_eq!(sandbox.core("jobs list --json").json()["handlers"][0]["running"], false);
        assert_eq!(outcomes(&once(&sandbox).exits(1).json()["results"]), expected);
    }
}

#[test]
fn no_result_is_lost_to_a_blocked_or_torn_journal_ugly() {
    let (forge, sandbox) = shop(Flavour::GitHub, vec![issue("1")], "a: {source: issues, run: echo >> ran}");
    sandbox.write("journal", "a file in the way");
    once(&sandbox).exits(1).says("cannot write to the journal");
    sandbox.shell("rm journal");
    once(&sandbox).exits(0);
    sandbox.shell("printf '{\"torn' >> $(echo journal/acme/shop/*)");
    change(&forge, |items| items.push(issue("2")));
    once(&sandbox).exits(0);
    assert_eq!(
        (outcomes(&logged(&sandbox)), sandbox.read("ran")),
        ("a#1:succeeded a#2:succeeded".into(), "\n\n".into())
    );
    sandbox.core("jobs log").exits(0).says(".jsonl:2");
    sandbox.shell("$CORE store --db ../home/.core/jobs.db set format version 2");
    once(&sandbox).exits(2).says("later version");
}
