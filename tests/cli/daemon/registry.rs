use std::process::Child;

use serde_json::{Value, json};

use super::{Project, script};

const IDLE: &str = "touch up; exec sleep 600";
const RECORD: &str = "../home/.core/daemons/shop-web.json";

/// A process of the test's own, which ends with the test.
struct Bystander(Child);

impl Bystander {
    fn new(project: &Project) -> Self {
        Self(project.program("sleep", ["600"]).spawn().unwrap())
    }

    fn is_alive(&mut self) -> bool {
        self.0.try_wait().unwrap().is_none()
    }
}

impl Drop for Bystander {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

#[test]
fn names_that_would_share_a_file_keep_their_own_entries_good() {
    let project = Project::new(&[]);
    let places = [("one", "a-b", "c"), ("two", "a", "b-c"), ("three", "a-b", "c"), ("four", "a/b", "c")];
    for (folder, code, name) in places {
        project.declare(folder, code, &[(name, &script(&format!("echo {folder}; {IDLE}")))]);
        project.core(&format!("-C {folder} start")).exits(0).says("Started");
    }
    assert_eq!(project.listed().len(), 4);
    project.core("-C one stop").exits(0);
    assert_eq!(project.core("-C three restart").exits(0).stdout.lines().count(), 1);
    let left: Vec<_> = project.listed().iter().map(|entry| entry["project"].clone()).collect();
    assert_eq!(left, ["[ROOT]/work/two", "[ROOT]/work/three", "[ROOT]/work/four"]);
    assert!(!project.core("-C three logs").stdout.contains("one"));
    project.shell("rm -r two");
    project.core("stop --everywhere").exits(0).says("Stopped a/b-c.");
}

#[test]
fn a_stale_or_corrupt_record_harms_nobody_bad() {
    let project = Project::new(&[("web", &script(IDLE))]);
    project.core("start").exits(0);
    let genuine: Value = serde_json::from_str(&project.read(RECORD)).unwrap();
    project.core("stop").exits(0);
    let mut bystander = Bystander::new(&project);
    let with_pid = |pid: i64| {
        let mut record = genuine.clone();
        (record["pid"], record["program"]["pid"], record["supervisor"]["pid"]) = (pid.into(), pid.into(), pid.into());
        record.to_string()
    };
    let (pid, root) = (bystander.0.id(), project.path(""));
    let go = |started: &str| {
        json!({"code": "shop", "daemon": "web", "pid": pid, "project": root, "binary": "sleep", "started": started})
            .to_string()
    };
    for content in [
        with_pid(pid.into()),
        with_pid(0),
        with_pid(-1),
        go("2020-01-01T00:00:00+01:00"),
        format!("{{\"pid\": {pid}"),
        String::new(),
    ] {
        project.write(RECORD, &content);
        assert_eq!(project.statuses(), "", "{content}");
        project.core("daemon reload").exits(1);
        project.core("stop").exits(0);
        project.write(RECORD, &content);
        project.core("restart").exits(0).says("Started web");
        project.core("stop").exits(0);
        assert!(bystander.is_alive(), "{content}");
    }
}

#[test]
fn the_go_toolchains_records_are_listed_and_stopped_only_with_proof_good() {
    let project = Project::new(&[("web", &script(IDLE))]);
    let (mut process, now) = (Bystander::new(&project), project.shell("date -u +%Y-%m-%dT%H:%M:%S.123456789Z"));
    let (pid, root) = (process.0.id(), project.path(""));
    let record = |binary: &str| json!({"code": "shop", "daemon": "web", "pid": pid, "health": "127.0.0.1:1", "project": root, "binary": binary, "started": now});
    project.write(RECORD, record("widget").to_string());
    assert_eq!((project.statuses().as_str(), &project.listed()[0]["pid"]), ("web:unhealthy", &pid.into()));
    project.core("stop").exits(1).says("cannot be shown to be web");
    assert!(process.is_alive());
    project.write(RECORD, record("/usr/bin/sleep").to_string());
    project.core("start").exits(0).says("already running");
    project.core("stop").exits(0);
    assert!(!process.is_alive() && !project.path(RECORD).exists());
}

#[test]
fn a_newer_record_is_left_untouched_bad() {
    let project = Project::new(&[("web", &script(IDLE))]);
    let newer = r#"{"version": 2, "daemon": {"shape": "unknown"}}"#;
    project.write(RECORD, newer);
    project.core("list").exits(0).says("shop-web.json: this record has format version 2");
    project.shell("$CORE start; $CORE stop");
    assert_eq!(project.read(RECORD), newer);
}

#[test]
fn a_running_daemons_record_comes_back_when_it_is_deleted_or_spoilt_ugly() {
    let project = Project::new(&[("web", &script(IDLE))]);
    project.core("start").exits(0);
    let pid = project.listed()[0]["pid"].clone();
    for damage in [format!("rm {RECORD}"), format!("echo junk > {RECORD}"), "rm -r ../home/.core/daemons".to_owned()] {
        project.shell(&damage);
        assert_eq!(project.listed()[0]["pid"], pid);
        project.shell(&damage);
        project.core("start").exits(0).says("already running");
    }
    project.write("../home/.core/config.yaml", "broken: [");
    project.write(".core/manifest.yaml", "broken: [");
    project.core("stop web").exits(0).says("Stopped web.");
}
