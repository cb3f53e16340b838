use std::net::TcpListener;

use insta::assert_snapshot;

use super::{Project, script, server};
use crate::support::wait_until;

#[test]
#[ignore = "needs python3"]
fn a_daemon_is_started_listed_checked_reloaded_and_stopped_good() {
    let project = Project::new(&[("web", &server("web"))]);
    project.shell("mkdir deep");
    project.core("-C deep start").exits(0).says("Started web (pid ");
    let entry = project.core("-C / list --json").json()["daemons"][0].clone();
    assert_eq!(entry["pid"].to_string(), project.read("pids").trim());
    assert!(
        entry["code"] == "shop"
            && entry["status"] == "running"
            && entry["project"] == "[ROOT]/work"
            && entry["restarts"] == 0
    );
    assert!(entry["memory_bytes"].as_u64() > Some(1_000_000) && entry["started"].as_str().unwrap().ends_with('Z'));
    std::net::TcpStream::connect(entry["health"].as_str().unwrap()).unwrap();
    let heading = project.core("list").stdout.lines().next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(heading, "Code Daemon PID Status Health Uptime Restarts Memory Project");
    let record: serde_json::Value = serde_json::from_str(&project.read("../home/.core/daemons/shop-web.json")).unwrap();
    assert!(
        record["version"] == 1
            && ["code", "daemon", "pid", "health", "binary", "started"].iter().all(|key| record[key] == entry[key])
    );

    project.core("start").exits(0).says("web is already running");
    project.core("daemon status web").exits(0).says("web: running");
    project.write("web.sick", "");
    project.core("daemon status web").exits(1).says("web: unhealthy").says("503");
    project.shell("rm web.sick");
    project.wait_for("web:running");
    project.core("daemon reload").exits(0);
    wait_until("it has reloaded", || project.events().contains("reload"));

    project.core("stop").exits(0).says("Stopped web.");
    assert_eq!((project.events().as_str(), project.statuses().as_str()), ("start web, reload web, stop web", ""));
    assert_eq!(project.shell("find ../home/.core/daemons -type f"), "");
    project.core("daemon status web").exits(1).says("web: stopped");
    project.core("stop web").exits(0).says("web is not running");
    project.core("stop wbe").exits(2).says("did you mean `web`?");
}

#[test]
#[ignore = "needs python3"]
fn each_waits_for_the_health_of_those_before_it_and_stops_ahead_of_them_good() {
    let after = |name, others| format!("{}, after: [{others}]", server(name));
    let project = Project::new(&[
        ("web", &(after("web", "db, cache") + ", default: true")),
        ("db", &server("db")),
        ("cache", &server("cache")),
        ("other", &server("other")),
    ]);
    project.shell("touch db.sick cache.sick");
    let start = project.command("start").spawn().unwrap();
    // Neither is healthy, so both being up shows that they were started together.
    wait_until("both are up", || project.events().matches("start").count() == 2);
    assert_eq!(project.statuses(), "cache:starting db:starting web:starting");
    project.shell("rm db.sick");
    project.wait_for("cache:starting db:running web:starting");
    assert!(!project.events().contains("web"));
    project.shell("rm cache.sick");
    project.ran(start.wait_with_output().unwrap()).exits(0);

    project.shell("rm -r .core events");
    project.core("stop").exits(0);
    assert!(project.events().starts_with("stop web, ") && !project.is_running("pids"));
}

#[test]
#[ignore = "needs python3"]
fn twenty_starts_at_once_give_one_instance_of_each_good() {
    let project = Project::new(&[("db", &server("db")), ("web", &format!("{}, after: [db]", server("web")))]);
    let starts: Vec<_> = (0..20).map(|_| project.command("start web --json").spawn().unwrap()).collect();
    let reports: Vec<_> =
        starts.into_iter().map(|start| project.ran(start.wait_with_output().unwrap()).exits(0).json()).collect();
    assert_eq!(project.events(), "start db, start web");
    assert!(reports.iter().all(|report| report["daemons"][1]["pid"] == reports[0]["daemons"][1]["pid"]
        && report["daemons"][1]["status"] == "running"));
    assert_eq!(reports.iter().filter(|report| report["daemons"][1]["result"] == "started").count(), 1);
}

#[test]
fn it_holds_none_of_the_callers_pipes_and_outlives_the_terminal_good() {
    let project =
        Project::new(&[("a", &script("touch up; exec sleep 600")), ("b", &script("touch up; exec sleep 600"))]);
    // The substitution ends only when every holder of the pipe has let go.
    assert!(project.shell("echo \"$($CORE start a 2>&1 3>&1 9>&1)\"").starts_with("Started a"));
    project.on_terminal(80, "start b").finish().exits(0);
    project.core("daemon status a b").exits(0);
}

#[test]
#[ignore = "needs python3"]
fn a_failed_start_shows_the_log_and_leaves_nothing_running_bad() {
    let project = Project::new(&[
        ("db", &server("db")),
        ("dies", "binary: sh, args: [-c, 'sleep 600 & echo $! >> pids; echo no such table >&2; exit 3'], after: [db]"),
        ("last", &format!("{}, after: [dies]", server("last"))),
        ("never", &format!("{}, start_timeout: 1s", script("echo $$ >> pids; echo warming up; exec sleep 600"))),
    ]);
    assert_snapshot!(project.core("start last"), @r"
    exit: 1
    --- stdout
    --- stderr
    db is not left running, since not everything started.
    last is not left running, since not everything started.
    error: dies did not start: exit code 3
    cause: no such table
    hint: `core logs dies` shows more
    ");
    assert_snapshot!(project.core("start never"), @r"
    exit: 1
    --- stdout
    --- stderr
    error: never did not start: not healthy after 1 s (last check: exit code 1)
    cause: warming up
    hint: `core logs never` shows more
    ");
    assert_eq!((project.statuses().as_str(), project.events().as_str()), ("", "start db, stop db"));
    assert!(!project.is_running("pids"));
    project.core("logs dies").exits(0).says("dies | no such table");
}

#[test]
#[ignore = "needs python3"]
fn a_port_that_is_taken_is_never_a_success_bad() {
    let project = Project::new(&[("first", &server("first"))]);
    project.core("start").exits(0);
    let (answering, silent) =
        (project.listed()[0]["health"].as_str().unwrap().to_owned(), TcpListener::bind("127.0.0.1:0").unwrap());
    let fixed = |address: &str| {
        format!("binary: python3, args: [server.py, x], health: '{address}', env: {{PORT: '${{PORT}}'}}")
    };
    project.declare(
        "",
        "shop",
        &[("twin", &fixed(&answering)), ("blocked", &fixed(&silent.local_addr().unwrap().to_string()))],
    );
    project.core("start twin").exits(1).says("something else already answers");
    project.core("start blocked").exits(1).says("Address already in use");
    assert_eq!(project.statuses(), "first:running");
}

#[test]
#[ignore = "needs python3"]
fn restart_checks_the_new_manifest_before_it_stops_anything_bad() {
    let project = Project::new(&[("web", &server("old"))]);
    project.core("start").exits(0);
    for keys in [
        "binary: [",
        "binary: no-such-program",
        "binary: sh, env_file: absent",
        "binary: sh, after: [nobody]",
        "binary: sh, directory: nowhere",
    ] {
        project.declare("", "shop", &[("web", keys)]);
        project.core("restart").exits(2);
    }
    assert_eq!(project.events(), "start old");
    project.declare("", "renamed", &[("web", &server("new")), ("idle", &server("idle"))]);
    project.core("restart").exits(0);
    assert_eq!(
        (project.events().as_str(), &project.listed()[0]["code"]),
        ("start old, stop old, start new", &"renamed".into())
    );
}

#[test]
#[ignore = "needs python3"]
fn stopping_or_ctrl_c_while_one_waits_for_another_calls_it_off_ugly() {
    let project = Project::new(&[("db", &server("db")), ("web", &format!("{}, after: [db]", server("web")))]);
    project.write("db.sick", "");
    let terminal = project.on_terminal(80, "start web");
    wait_until("db is up", || project.events() == "start db");
    terminal.press("\x03").finish().exits(130);
    assert_eq!((project.statuses().as_str(), project.events().as_str()), ("", "start db, stop db"));

    let start = project.command("start web").spawn().unwrap();
    project.wait_for("db:starting web:starting");
    project.core("stop web").exits(0);
    project.shell("rm db.sick");
    project.ran(start.wait_with_output().unwrap()).exits(1).says("web did not start: it was stopped meanwhile");
    assert!(!project.events().contains("web") && project.statuses().is_empty());
}

#[test]
fn starts_that_overlap_do_not_undo_each_other_or_a_stop_ugly() {
    let idle = |after: &str| format!("binary: sleep, args: [600], after: [{after}]");
    let doomed = format!("{}, after: [db]", script("until test -e fail; do sleep 0.02; done; exit 1"));
    let project = Project::new(&[("db", &idle("")), ("web", &idle("db")), ("bad", &doomed)]);
    let first = project.command("start bad").spawn().unwrap();
    project.wait_for("bad:starting db:running");
    project.core("start web").exits(0);
    let second =
        project.command("start bad").stderr(std::fs::File::create(project.path("second")).unwrap()).spawn().unwrap();
    wait_until("the second is waiting", || project.read("second").contains("Starting 1/2"));
    project.core("stop bad").exits(0);
    assert_eq!([first, second].map(|start| start.wait_with_output().unwrap().status.code()), [Some(1); 2]);
    assert_eq!(project.statuses(), "db:running web:running");
}

#[test]
fn a_failing_health_command_is_quoted_bad() {
    let project = Project::new(&[(
        "web",
        "binary: sleep, args: [600], start_timeout: 1s, health: {command: [sh, -c, 'echo wrong password >&2; exit 3']}",
    )]);
    project.core("start").exits(1).says("(last check: exit code 3: wrong password)");
}
