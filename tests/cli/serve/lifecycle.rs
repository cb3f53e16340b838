use rustix::process::Signal;

use super::{Client, Reply, Served, Team};
use crate::support::wait_until;

#[test]
#[ignore = "needs git"]
fn term_lets_a_request_finish_and_ends_the_tasks_good() {
    let team = Team::new();
    team.hanging_script("../check");
    team.script("../monitor", "touch [ROOT]/asked; until test -e [ROOT]/go; do sleep 0.02; done; exit 1");
    team.inside("base", "git config core.fsmonitor '[ROOT]/monitor'");
    let Served { mut process, client, .. } = Served::start(&team, "--allow-write");
    client.start_task("/v1/qa/run", r#"{"project": "api"}"#);
    let (under_way, _idle) = (client.begin("GET /v1/dev/status", &[], ""), client.connect());
    wait_until("both run", || ["../asked", "../pids"].iter().all(|file| team.path(file).exists()));
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(process.stop(Signal::TERM), Some(0)));
        wait_until("it no longer listens", || std::net::TcpStream::connect(&client.address).is_err());
        team.write("../go", "");
    });
    assert_eq!(Reply::read(under_way).data()["summary"]["errors"], 0);
    assert!(!team.is_running("../pids"));
}

#[test]
#[ignore = "needs git"]
fn it_runs_as_a_daemon_and_those_that_it_starts_outlive_it_good() {
    let team = Team::new();
    let daemon = format!(
        "binary: '{}', args: [serve, --allow-write, --addr, '${{PORT}}'], health: '127.0.0.1:0'",
        env!("CARGO_BIN_EXE_core")
    );
    team.write(".core/manifest.yaml", format!("code: team\ndaemons: {{board: {{{daemon}}}}}"));
    let started = team.core("start --json").exits(0).json();
    let client = Client::of(&format!(
        "http://{}",
        started["daemons"][0]["health"].as_str().unwrap().trim_start_matches("http://")
    ));
    assert_eq!(client.perform("/v1/daemons/start", r#"{"project": "api"}"#)["exit_code"], 0);
    assert_eq!(team.core("stop --json").exits(0).json()["daemons"][0]["result"], "stopped");
    let left = team.core("list --json").json()["daemons"].take();
    assert_eq!(
        Vec::from_iter(left.as_array().unwrap().iter().map(|one| [&one["daemon"], &one["status"]])),
        [["feed", "running"]]
    );
}
