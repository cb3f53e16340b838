use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;

use insta::assert_snapshot;
use rustix::process::{Pid, Signal, kill_process_group};

use crate::support::{Sandbox, wait_until};

#[test]
fn values_come_back_exactly_from_a_private_file_good() {
    let sandbox = Sandbox::new();
    sandbox.core("store get site host").exits(1).says("no key `host` in `site`");
    assert!(!sandbox.path("../home/.core").exists());
    sandbox.shell(
        r#"$CORE store set site host "$(printf "é'; --\n\t%%")"; $CORE store set site port -1; $CORE store set b c ''"#,
    );
    assert_eq!(sandbox.core("store get site host").exits(0).stdout, "é'; --\n\t%\n");
    assert_snapshot!(sandbox.core("store list --offset 2 --limit 1"), @r"
    exit: 0
    --- stdout
    Group  Key   Value
    site   port  -1
    --- stderr
    1 of 3 keys
    ");
    assert_eq!(sandbox.path("../home/.core/store.db").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    sandbox.core("store delete site").exits(2);
    sandbox.core("store delete site --all").exits(0).says("2 keys");
    assert_eq!(sandbox.core("store groups").stdout, "b\n");
}

#[test]
fn a_value_goes_when_its_time_is_up_good() {
    let sandbox = Sandbox::new();
    sandbox.core("store set a b c --ttl 50ms").exits(0);
    wait_until("it expires", || sandbox.core("store get a b").code == Some(1));
    sandbox.core("store purge").exits(0).says("Purged 1 key");
}

#[test]
fn ten_processes_at_once_lose_nothing_and_keep_to_a_quota_good() {
    let sandbox = Sandbox::new();
    let writers = |flags: &str| {
        let writer = format!(
            "for key in $(seq 10); do $CORE store --db new.db {flags} set $group $key x 2>>errors && echo; done"
        );
        sandbox.shell(&format!("(for group in $(seq 10); do ({writer}) & done; wait) | wc -l")).trim().to_owned()
    };
    assert_eq!((writers(""), sandbox.read("errors")), ("100".into(), String::new()));
    sandbox.core("store --db new.db -n shop quota --keys 25").exits(0);
    assert_eq!(writers("-n shop"), "25");
    assert_eq!(sandbox.core("store --db new.db list --json").json()["total"], 125);
}

#[test]
fn what_was_acknowledged_survives_a_kill_ugly() {
    let sandbox = Sandbox::new();
    sandbox.write("acknowledged", "");
    for round in 1..=5 {
        let script = format!(
            "for writer in a b c; do (for key in $(seq 1000); do $CORE store set g {round}$writer$key x && echo {round}$writer$key; done) >> acknowledged & done; wait"
        );
        let mut writers = sandbox.program("sh", ["-c", &script]).process_group(0).spawn().unwrap();
        wait_until("more is written", || {
            sandbox.read("acknowledged").lines().filter(|key| key.starts_with(&round.to_string())).count() > 5
        });
        kill_process_group(Pid::from_child(&writers), Signal::KILL).unwrap();
        writers.wait().unwrap();
    }
    let stored = sandbox.core("store list g --json").exits(0).stdout;
    assert!(sandbox.read("acknowledged").lines().all(|key| stored.contains(&format!("\"{key}\""))));
}

#[test]
fn another_kind_of_file_is_left_alone_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("notes", "a shopping list\n");
    sandbox.core("store --db notes set a b c").exits(2).says("no store");
    assert_eq!(sandbox.read("notes"), "a shopping list\n");
    sandbox.core("store -n a_b list").exits(2).says("letters, digits and hyphens");
}
