//! Real shells, and a real sshd on loopback. Nothing outside a temporary folder is changed.

#![allow(clippy::unwrap_used, reason = "the fixtures are test code too")]

mod accounts;
mod escalation;
mod faults;
mod login;
mod protocol;
mod server;

use std::path::Path;
use std::time::{Duration, Instant};

use core_ssh::{Call, Connection, Settings};

fn local() -> Settings {
    let mut settings = Settings::default();
    settings.is_local = true;
    settings
}

fn connect(settings: Settings) -> Connection {
    Connection::new(settings, &Default::default())
}

fn call<'a>(script: &'a str, arguments: &[&str]) -> Call<'a> {
    let arguments = arguments.iter().map(|word| word.as_bytes().to_vec()).collect();
    Call { script, arguments, deadline: Some(Instant::now() + Duration::from_secs(100)), ..Call::default() }
}

fn said(connection: &mut Connection, script: &str) -> String {
    String::from_utf8(connection.run(call(script, &[])).unwrap().stdout).unwrap().trim_end().to_owned()
}

fn eventually(mut condition: impl FnMut() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never came true");
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn is_running(process: &str) -> bool {
    std::fs::read_to_string(format!("/proc/{}/stat", process.trim())).is_ok_and(|line| !line.contains(") Z"))
}

fn write_script(path: &Path, body: &str) {
    // A file that this process had open for writing could be busy in another test's fork.
    let script = r#"printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod 755 "$1""#;
    assert!(
        std::process::Command::new("sh").args(["-c", script, "sh"]).arg(path).arg(body).status().unwrap().success()
    );
}
