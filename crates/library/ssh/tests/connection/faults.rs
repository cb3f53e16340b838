//! Connections that die.

use std::io::{ErrorKind, Read, Write};
use std::net::TcpListener;
use std::time::{Duration, Instant};

use core_ssh::{Call, Connection, Error};

use crate::server::Server;
use crate::{call, connect, eventually, is_running, local, said};

/// The sshd process that serves this connection.
fn session(connection: &mut Connection) -> String {
    let process = said(connection, "echo $PPID");
    assert!(std::fs::read_to_string(format!("/proc/{process}/comm")).unwrap().starts_with("sshd"));
    process
}

fn signal(name: &str, process: &str) {
    assert_eq!(connect(local()).run(call("kill -$1 $2", &[name, process])).unwrap().code, 0);
}

#[test]
#[ignore = "needs sshd"]
fn a_call_whose_end_was_not_seen_is_not_run_again_bad() {
    let server = Server::start();
    for (transport, settings) in server.both(&[]) {
        let mut connection = connect(settings);
        let (process, file) = (session(&mut connection), server.path(transport));
        let outcome = connection.run(call(r#"echo ran >>"$2"; kill -9 $1"#, &[&process, file.to_str().unwrap()]));
        assert!(matches!(outcome, Err(Error::Unreachable(_))), "{outcome:?}");
        assert_eq!(said(&mut connection, "echo back"), "back");
        assert_eq!(server.read(transport), "ran\n");
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_connection_that_died_between_calls_is_opened_again_good() {
    let server = Server::start();
    let mut connection = connect(server.settings(&[]));
    let process = session(&mut connection);
    signal("KILL", &process);
    // sshd's monitor may hold the socket a moment longer. 01 is ESTABLISHED.
    let established = format!(":{:04X} 01 ", server.port);
    eventually(|| !std::fs::read_to_string("/proc/net/tcp").unwrap().contains(&established));
    assert_ne!(session(&mut connection), process);
}

#[test]
#[ignore = "needs sshd"]
fn a_host_that_was_reached_is_given_a_moment_to_listen_again_ugly() {
    let server = Server::start();
    let mut connection = connect(server.settings(&[]));
    assert_eq!(said(&mut connection, "echo first"), "first");
    let (port, mut attempts) = (server.port, 0);
    drop(server);
    connection.reset();
    let listener = TcpListener::bind(("127.0.0.1", port)).unwrap();
    listener.set_nonblocking(true).unwrap();
    std::thread::scope(|scope| {
        let asking = scope.spawn(move || connection.run(call(":", &[])).map(drop));
        while !asking.is_finished() {
            attempts += usize::from(listener.accept().is_ok());
            std::thread::sleep(Duration::from_millis(2));
        }
        assert!(matches!(asking.join().unwrap(), Err(Error::Unreachable(_))));
    });
    assert!(attempts > 1, "{attempts}");
}

#[test]
fn a_local_shell_that_died_is_started_again_good() {
    let mut connection = connect(local());
    let process = said(&mut connection, "echo $$");
    signal("KILL", &process);
    eventually(|| !is_running(&process));
    assert!(matches!(connection.run(call("kill -9 $$", &[])), Err(Error::Unreachable(_))));
    let process = said(&mut connection, "echo $$");
    drop(connection);
    eventually(|| !is_running(&process));
}

#[test]
#[ignore = "needs sshd"]
fn a_silent_host_is_told_from_a_silent_command_bad() {
    let server = Server::start();
    for (_, settings) in server.both(&["ServerAliveInterval=2", "ServerAliveCountMax=1"]) {
        let mut connection = connect(settings);
        assert_eq!(said(&mut connection, "sleep 5; echo awake"), "awake");
        let process = session(&mut connection);
        signal("STOP", &process);
        let outcome = connection.run(call(":", &[]));
        signal("KILL", &process);
        assert!(matches!(outcome, Err(Error::Unreachable(_))), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_reset_logs_in_afresh_good() {
    let server = Server::start();
    for (_, settings) in server.both(&[]) {
        let mut connection = connect(settings);
        let process = session(&mut connection);
        connection.reset();
        assert_ne!(session(&mut connection), process);
        eventually(|| !is_running(&process));
    }
    assert_eq!(server.logins(), 4);
}

#[test]
#[ignore = "needs ssh"]
fn a_port_that_never_answers_is_unreachable_bad() {
    let (listener, mut server) = (TcpListener::bind("127.0.0.1:0").unwrap(), Server::prepare());
    server.port = listener.local_addr().unwrap().port();
    for (_, settings) in server.both(&["ConnectTimeout=1"]) {
        let outcome = connect(settings).run(call(":", &[]));
        assert!(matches!(outcome, Err(Error::Unreachable(_))), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_leftover_goes_however_its_shell_ends_ugly() {
    let server = Server::start();
    let file = server.path("left over");
    let path = file.to_str().unwrap();
    for ending in ["closed", "stopped", "killed"] {
        let mut connection = connect(server.settings(&[]));
        connection.run(Call { leftover: Some(path), ..call(r#"echo kept >"$1""#, &[path]) }).unwrap();
        let process = session(&mut connection);
        assert_eq!(server.read("left over"), "kept\n");
        match ending {
            "closed" => connection.reset(),
            "killed" => signal("KILL", &process),
            _ => {
                let deadline = Some(Instant::now() + Duration::from_secs(1));
                assert!(matches!(connection.run(Call { deadline, ..call("sleep 60", &[]) }), Err(Error::TimedOut)));
            }
        }
        eventually(|| !file.exists());
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_conversation_has_patience_and_last_words_ugly() {
    let server = Server::start();
    for settings in server.both(&[]).map(|(_, settings)| settings).into_iter().chain([local()]) {
        let (mut connection, mut answer) = (connect(settings), [0; 3]);
        let script = call(r#"read -r word; printf %s "$word$1"; read -r word; echo "$word" >&2"#, &["!"]);
        let mut conversation = connection.converse(&script, Duration::from_secs(2)).unwrap();
        conversation.write_all(b"hi\n").unwrap();
        conversation.read_exact(&mut answer).unwrap();
        assert_eq!((&answer, said(&mut connection, "echo beside").as_str()), (b"hi!", "beside"));
        assert_eq!(conversation.read(&mut answer).unwrap_err().kind(), ErrorKind::TimedOut);
        conversation.write_all(b"bye\n").unwrap();
        assert_eq!(conversation.read(&mut answer).unwrap_err().to_string(), "bye");
    }
}
