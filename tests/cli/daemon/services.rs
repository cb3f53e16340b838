use serde_json::json;

use super::Project;
use crate::support::wait_until;

const AWKWARD: [&str; 7] =
    ["two  spaces", "it's \"quoted\" \\", "$HOME ${HOME} `id`", "100% %h", "line\nbreak", "<a> & *", ";"];

fn project() -> Project {
    let keys = format!(
        "binary: './my app/run', args: {}, directory: 'my app', env: {{ODD: {}}}, after: [db], restart: always, stop_timeout: 1500ms, stop_signal: INT",
        json!(AWKWARD),
        json!(AWKWARD.concat())
    );
    let project = Project::new(&[("db", "binary: sleep, args: [600], env_file: .env"), ("web", &keys)]);
    project.write(".env", "PASSWORD=secret\n");
    project.script("my app/run", r#"printf '%s\0' "$@" "$ODD" > shown; echo $$ >> ../pids; exec sleep 600"#);
    project
}

fn as_shown() -> String {
    AWKWARD.iter().chain([&AWKWARD.concat().as_str()]).map(|word| format!("{word}\0")).collect()
}

#[test]
#[ignore = "needs systemd-analyze"]
fn systemd_accepts_the_units_and_reads_every_word_back_good() {
    let project = project();
    project
        .core("daemon install web --manager systemd --root image --run-as nobody")
        .exits(0)
        .says("are copied into the service");
    let units = "image/etc/systemd/system";
    assert_eq!(
        project
            .shell(&format!("systemd-analyze verify {units}/* 2>&1 | grep shop-web | grep -v 'Special user' || true")),
        ""
    );
    // At this level it prints the unit as it has understood it.
    let understood =
        project.shell(&format!("SYSTEMD_LOG_LEVEL=debug systemd-analyze verify {units}/shop-web.service 2>/dev/null"));
    let command = r#"Command Line: "[ROOT]/work/my app/run" "two  spaces" "it's \"quoted\" \\" "\$\$HOME \$\${HOME} \`id\`" "100% %h" "line\nbreak" "<a> & *" ";""#;
    for line in [
        command,
        &format!("Environment: ODD={}", AWKWARD.concat()),
        "WorkingDirectory: [ROOT]/work/my app",
        "Requires: shop-db.service",
        "After: shop-db.service",
        "User: nobody",
        "Restart: always",
        "TimeoutStopSec: 2s",
        "KillSignal: SIGINT",
    ] {
        assert!(understood.contains(line), "no {line} in\n{understood}");
    }
    assert_eq!(project.shell(&format!("ls -l {units}/* | cut -c1-10")), "-rw-------\n-rw-r--r--");
}

#[test]
#[ignore = "needs python3"]
fn launchd_gets_a_property_list_with_every_word_intact_good() {
    let project = project();
    let read = "python3 -c 'import json, plistlib, sys; print(json.dumps(plistlib.loads(sys.stdin.buffer.read())))'";
    let list: serde_json::Value = serde_json::from_str(
        &project.shell(&format!("$CORE daemon install web --print --manager launchd --run-as me | {read}")),
    )
    .unwrap();
    assert_eq!(list["ProgramArguments"].as_array().unwrap()[1..], AWKWARD);
    assert!(
        list["EnvironmentVariables"]["ODD"] == AWKWARD.concat()
            && list["KeepAlive"] == true
            && list["ExitTimeOut"] == 2
            && list["UserName"] == "me"
    );
}

#[test]
fn openrc_settings_survive_being_split_and_evaluated_good() {
    let project = project();
    project.shell("$CORE daemon install web --print --manager openrc > script");
    // As openrc-run treats them: unquoted, and then through `eval`.
    project.shell(r#". ./script; show() { printf '%s\0' "$@"; }; eval show $command_args > shown; eval show $command $directory $supervise_daemon_args > rest"#);
    assert_eq!(project.read("shown") + &AWKWARD.concat() + "\0", as_shown());
    assert!(
        project.read("rest").contains("my app/run\0")
            && project.read("rest").contains(&format!("--env\0ODD={}\0", AWKWARD.concat()))
    );
    assert!(project.read("script").contains("need shop-db") && project.read("script").contains("retry=INT/2/KILL/5"));
}

#[test]
#[ignore = "needs setsid"]
fn the_sysv_script_starts_restarts_and_stops_the_program_good() {
    let mut project = project();
    project.core("daemon install web --manager sysv --root image").exits(0);
    project.set("SERVICE_PID_FILE", "[ROOT]/service.pid").set("SERVICE_LOG", "[ROOT]/service.log");
    let service = |action: &str| project.ran(project.program("image/etc/init.d/shop-web", [action]).output().unwrap());
    service("start").exits(0);
    service("status").exits(0);
    project.shell("kill -9 $(cat pids)");
    wait_until("it is restarted", || project.read("pids").lines().count() == 2);
    service("stop").exits(0);
    service("status").exits(3);
    assert!(!project.is_running("pids"));
    assert_eq!(project.read("my app/shown"), as_shown());
}

#[test]
fn the_manager_is_told_and_only_our_own_files_are_touched_bad() {
    let project = project();
    // A test cannot have a running systemd, so this notes what it would have been told.
    project.script("../bin/systemctl", "echo $* >> [ROOT]/work/events");
    let (flags, units) = ("--user --manager systemd", "../home/.config/systemd/user");
    project.write(format!("{units}/shop-web.service"), "# somebody else's\n");
    project.core(&format!("daemon install web {flags}")).exits(1).says("belongs to something else");
    project.core(&format!("daemon uninstall web {flags}")).exits(1).says("not installed there");
    assert_eq!(project.shell(&format!("ls {units}; rm {units}/*")), "shop-web.service");

    project.core(&format!("daemon install web {flags}")).exits(0);
    assert!(project.events().ends_with("--user restart shop-db.service, --user daemon-reload, --user enable shop-web.service, --user restart shop-web.service"));
    project.shell("rm -r .core events");
    project.core(&format!("daemon uninstall web {flags}")).exits(0);
    assert_eq!(
        (project.events().as_str(), project.shell(&format!("ls {units}")).as_str()),
        ("--user disable --now shop-web.service, --user daemon-reload", "shop-db.service")
    );
    project.core("daemon uninstall --user --manager sysv").exits(2);
}

#[test]
fn installing_again_keeps_the_port_and_a_needed_service_stays_ugly() {
    let project =
        Project::new(&[("db", "binary: sleep, health: '127.0.0.1:0'"), ("web", "binary: sleep, after: [db]")]);
    for manager in ["systemd", "launchd", "openrc", "sysv"] {
        let install = || {
            project.shell(&format!("$CORE daemon install web --manager {manager} --root {manager}; find {manager} -type f | sort | xargs cat"))
        };
        assert_eq!(install(), install());
        project
            .core(&format!("daemon uninstall db --manager {manager} --root {manager}"))
            .exits(1)
            .says("the service of web needs db");
    }
}
