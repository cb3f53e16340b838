use std::fs::File;
use std::process::Child;

use super::{Project, script, server};
use crate::support::wait_until;

fn pair() -> Project {
    Project::new(&[("db", &server("db")), ("web", &format!("{}, after: [db]", server("web")))])
}

fn run(project: &Project, flags: &str) -> Child {
    let shown = File::create(project.path("shown")).unwrap();
    project.command(&format!("daemon run {flags}")).stdout(shown.try_clone().unwrap()).stderr(shown).spawn().unwrap()
}

#[test]
#[ignore = "needs python3"]
fn it_shows_logs_passes_on_a_reload_and_ends_in_order_with_zero_good() {
    let project = pair();
    project.write("web.sick", "");
    let mut child = run(&project, "web --health 127.0.0.1:0 --pid-file run.pid");
    wait_until("the logs are shown", || project.read("shown").contains("web | web listens"));
    let address = project.read("shown").split_once("ready on ").unwrap().1.split_once(".\n").unwrap().0.to_owned();
    let status = |path: &str| {
        let ask = format!(
            "import http.client as h; c = h.HTTPConnection('{address}'); c.request('GET', '{path}'); print(c.getresponse().status)"
        );
        project.ran(project.program("python3", ["-c", &ask]).output().unwrap()).stdout.trim().to_owned()
    };
    assert_eq!([status("/health"), status("/ready")], ["200", "503"]);
    project.shell("rm web.sick");
    wait_until("it is ready", || status("/ready") == "200");
    project.core("daemon run web --pid-file run.pid").exits(1).says(&format!("process {} holds", child.id()));
    project.core("daemon run web").exits(1).says("web is already running");

    project.core("restart db").exits(1).says("belongs to a `core daemon run`");
    project.shell("rm ../home/.core/daemons/*.json");
    wait_until("the records are back", || {
        project.path("../home/.core/daemons/shop-web.json").exists()
            && project.path("../home/.core/daemons/shop-db.json").exists()
    });
    project.shell("kill -HUP $(cat run.pid)");
    wait_until("both have reloaded", || project.events().matches("reload").count() == 2);
    project.shell("kill $(cat run.pid)");
    assert_eq!(child.wait().unwrap().code(), Some(0));
    assert!(
        project.events().ends_with("stop web, stop db")
            && project.read("shown").ends_with("db  * stopped\n")
            && !project.path("run.pid").exists()
    );
}

#[test]
#[ignore = "needs python3"]
fn the_daemons_end_with_it_however_it_ends_ugly() {
    let project = pair();
    let terminal = project.on_terminal(80, "daemon run --all");
    project.wait_for("db:running web:running");
    terminal.press("\x03").finish().exits(130);
    assert!(!project.is_running("pids"));

    project.shell("$CORE daemon run --all | head -n1");
    assert!(!project.is_running("pids"));

    let mut child = run(&project, "--all");
    project.wait_for("db:running web:running");
    child.kill().and_then(|()| child.wait()).unwrap();
    project.wait_for("");
    assert!(!project.is_running("pids"));
}

#[test]
fn one_that_fails_for_good_ends_the_run_with_one_bad() {
    let fails = format!("{}, restart: never", script("touch up; sleep 1; echo giving up; exit 4"));
    let project = Project::new(&[("fails", &fails), ("idle", &script("echo $$ > pids; exec sleep 600"))]);
    project.core("daemon run --all").exits(1).says("fails | giving up").says("fails has failed\ncause: exit code 4");
    assert!(!project.is_running("pids"));
}
