use super::{Project, script, server};
use crate::support::wait_until;

/// A child in the group, one in a session of its own, and one whose parent has gone as well.
const FAMILY: &str = "echo $$ >> pids; sleep 600 & echo $! >> pids; setsid sleep 600 & echo $! >> pids
                      (setsid sh -c 'sleep 600 & echo $! >> pids; touch up' &); exec sleep 600";

#[test]
#[ignore = "needs python3"]
fn a_killed_program_is_restarted_on_the_same_port_good() {
    let project = Project::new(&[("web", &server("web"))]);
    project.core("start").exits(0);
    let before = project.listed().remove(0);
    project.kill(&before["pid"]);
    wait_until("it is back", || {
        project.listed().iter().any(|entry| entry["status"] == "running" && entry["restarts"] == 1)
    });
    let after = project.listed().remove(0);
    assert!(after["pid"] != before["pid"] && after["health"] == before["health"]);
    project.core("logs").says("web * ended: killed by signal 9");
}

#[test]
fn the_policy_decides_what_follows_an_exit_good() {
    let exits = |code: u8, policy: &str| {
        format!(
            "{}, restart: {policy}",
            script(&format!("touch up; until rm $0.go; do sleep 0.02; done 2>/dev/null; exit {code}"))
        )
    };
    let named = |name: &str, keys: String| keys.replace("$0", name);
    let daemons = [("always", exits(0, "always")), ("done", exits(0, "on-failure")), ("never", exits(3, "never"))]
        .map(|(name, keys)| (name, named(name, keys)));
    let project = Project::new(&daemons.each_ref().map(|(name, keys)| (*name, keys.as_str())));
    project.core("start --all").exits(0);
    project.shell("touch always.go done.go never.go");
    wait_until("one has been restarted", || project.listed()[0]["restarts"] == 1);
    project.wait_for("always:running never:failed");
    project.core("list").says("shop/never: exit code 3");
    project.core("start never").exits(0).says("Started never");
}

#[test]
fn a_crash_loop_backs_off_and_is_given_up_visibly_bad() {
    let project = Project::new(&[("web", &script("test -e up && exit 7; touch up; exec sleep 600"))]);
    project.core("start").exits(0);
    project.kill(&project.listed()[0]["pid"]);
    project.wait_for("web:backoff");
    project.wait_for("web:failed");
    let entry = project.listed().remove(0);
    assert!(
        entry["pid"].is_null()
            && entry["restarts"] == 8
            && entry["problem"].as_str().unwrap().ends_with("last: exit code 7")
    );
    project.core("daemon status").exits(1);
    project.core("stop").exits(0);
    assert_eq!(project.statuses(), "");
}

#[test]
#[ignore = "needs setsid"]
fn stop_returns_only_when_the_whole_tree_is_gone_even_if_it_ignores_the_signal_ugly() {
    let project = Project::new(&[
        ("polite", &script(FAMILY)),
        ("deaf", &format!("{}, stop_timeout: 500ms", script(&format!("trap '' TERM; {FAMILY}")))),
    ]);
    for name in ["polite", "deaf"] {
        project.shell(&format!("rm -f up pids; $CORE start {name}"));
        project.core("stop").exits(0);
        assert!(project.read("pids").lines().count() == 4 && !project.is_running("pids"));
        assert_eq!(project.core(&format!("logs {name}")).stdout.contains("killed, after"), name == "deaf");
    }
}

#[test]
fn the_chosen_signal_arrives_once_even_if_the_caller_ignored_it_good() {
    let listener =
        "trap 'echo INT >> events; ending=1' INT; touch up; until test $ending; do sleep 0.05; done; sleep 0.3";
    let project = Project::new(&[("web", &format!("{}, stop_signal: sigint", script(listener)))]);
    project.shell("trap '' INT; $CORE start; $CORE stop");
    assert_eq!(project.events(), "INT");
}

#[test]
#[ignore = "needs setsid"]
fn nothing_becomes_invisible_when_the_supervisor_is_killed_ugly() {
    for program_too in [false, true] {
        let project = Project::new(&[("web", &script(FAMILY))]);
        project.core("start").exits(0);
        let entry = project.listed().remove(0);
        project.kill(&entry["supervisor_pid"]);
        wait_until("the supervisor has gone", || project.listed()[0]["supervisor_pid"].is_null());
        if program_too {
            project.kill(&entry["pid"]);
            project.wait_for("web:unhealthy");
        } else {
            assert_eq!(project.listed()[0]["pid"], entry["pid"]);
            project.core("daemon status").exits(1).says("cannot be run without its supervisor");
            project.core("start").exits(0).says("already running").says("has no supervisor");
        }
        project.core("stop").exits(0);
        assert!(
            project.read("pids").lines().count() == 4 && !project.is_running("pids") && project.statuses().is_empty()
        );
    }
}

#[test]
fn a_watched_change_restarts_it_even_after_it_has_failed_good() {
    let runs =
        script("cat src/deep/a.txt >> events; grep -q broken src/deep/a.txt && exit 1; touch up; exec sleep 600");
    let project = Project::new(&[("web", &format!("{runs}, restart: never, watch: ['src/**/*.txt']"))]);
    project.write("src/deep/a.txt", "one\n");
    project.core("start").exits(0);
    project.shell("touch src/other.log; echo broken > src/new; mv src/new src/deep/a.txt");
    project.wait_for("web:failed");
    project.write("src/deep/a.txt", "two\n");
    project.wait_for("web:running");
    wait_until("it has read the file", || project.events().ends_with("two"));
    assert_eq!((project.events().as_str(), &project.listed()[0]["restarts"]), ("one, broken, two", &2.into()));
}

#[test]
fn watching_survives_a_replaced_folder_and_a_program_that_writes_there_ugly() {
    let project = Project::new(&[(
        "web",
        "binary: sh, args: [-c, 'cat src/a >> events; date > src/out; exec sleep 600'], watch: [src]",
    )]);
    project.write("src/a", "one\n");
    project.core("start").exits(0);
    for content in ["two", "three"] {
        project.shell(&format!("mkdir new; echo {content} > new/a; rm -r src; mv new src"));
        wait_until("it has settled on the new content", || {
            project.events().ends_with(content) && project.statuses() == "web:running"
        });
    }
    project.core("logs").says("/work/src/out changed");
}
