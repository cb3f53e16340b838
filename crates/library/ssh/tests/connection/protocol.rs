//! What every shell and every transport must do alike.

use std::io::Read;
use std::time::{Duration, Instant};

use core_kernel::Cancellation;
use core_ssh::{Call, Connection, Error, Input, Settings};

use crate::server::Server;
use crate::{call, connect, eventually, is_running, local, said};

fn random(seed: u64, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

fn carries_any_bytes(connection: &mut Connection) {
    let every: Vec<u8> = (1..=255).collect();
    let noise = random(1, 5000).into_iter().filter(|byte| *byte != 0).collect();
    let arguments = vec![every, noise, vec![], b"$(exit 1) `x` '\"\\\n\n".to_vec(), b"\xe2'\x01\x7f".to_vec()];
    let expected: Vec<u8> = arguments.iter().flat_map(|word| [word.as_slice(), b"\0"].concat()).collect();
    assert_eq!(connection.run(Call { arguments, ..call(r#"printf '%s\0' "$@""#, &[]) }).unwrap().stdout, expected);
    for size in [0, 1, 300, 16 * 1024, 16 * 1024 + 1, 3_000_000] {
        let input = [b"-".as_slice(), &random(2, size)].concat()[..size].to_vec();
        let reply = connection.run(Call { input: Input::Bytes(&input), ..call("cat >&2; exit 7", &[]) }).unwrap();
        assert!(reply.code == 7 && reply.stdout.is_empty() && reply.stderr == input, "{size}");
        let (stream, mut sink) = (Input::Stream(&mut input.as_slice(), size as u64), Vec::new());
        let both = Call { input: stream, sink: Some(&mut sink), ..call("tee /dev/stderr", &[]) };
        assert!(connection.run_isolated(both).unwrap().stderr == input && sink == input, "{size}");
    }
}

fn keeps_calls_apart(connection: &mut Connection) {
    let (shell, environment) = (said(connection, "echo $$"), [("GREETING".to_owned(), "it's $HOME".to_owned())]);
    let script = "cd /; umask 777; set -e; trap 'echo \"$GREETING\"' EXIT; false; echo on";
    let reply = connection.run(Call { environment: &environment, ..call(script, &[]) }).unwrap();
    assert_eq!((reply.code, reply.stdout.as_slice()), (1, b"it's $HOME\n".as_slice()));
    assert_ne!(connection.run(call("if ' (", &[])).unwrap().code, 0);
    for lines in [1, 100_000] {
        let unread = b"\nexit\n".repeat(lines);
        assert_eq!(connection.run(Call { input: Input::Bytes(&unread), ..call("exit 3", &[]) }).unwrap().code, 3);
    }
    assert_eq!(said(connection, "cat; echo $$$GREETING"), shell);
}

fn tells_signals_from_codes(connection: &mut Connection) {
    for (script, code, signal) in [("kill -9 $$", 137, Some(9)), ("kill $$", 143, Some(15)), ("exit 137", 137, None)] {
        for input in [b"".as_slice(), b"some", &[0; 20_000]] {
            let run = Call { input: Input::Bytes(input), ..call(r#"exec sh -c "$1""#, &[script]) };
            let reply = connection.run_isolated(run).unwrap();
            assert_eq!((reply.code, reply.signal, reply.stderr), (code, signal, vec![]), "{script} {}", input.len());
        }
    }
}

fn outlives_daemons(connection: &mut Connection) {
    let folder = tempfile::tempdir().unwrap();
    let name = folder.path().to_str().unwrap();
    let daemon = r#"(trap '' PIPE; until [ -e "$1/go" ] || [ ! -d "$1" ]; do sleep 0.1; done; echo late; echo late >&2; : >"$1/done") & echo started"#;
    assert_eq!(connection.run_isolated(call(daemon, &[name])).unwrap().stdout, b"started\n");
    let reply = connection.run(call(r#": >"$1/go"; until [ -e "$1/done" ]; do sleep 0.1; done"#, &[name])).unwrap();
    assert_eq!((reply.stdout, reply.stderr), (vec![], vec![]));
    let sleeper = said(connection, "sleep 100 & echo $!");
    assert_eq!(connection.run(call("kill $1", &[&sleeper])).unwrap().code, 0);
}

fn stops_when_told(settings: Settings) {
    let (folder, cancellation) = (tempfile::tempdir().unwrap(), Cancellation::new());
    let (mut connection, file) = (Connection::new(settings, &cancellation), folder.path().join("process"));
    let bystander = said(&mut connection, "sleep 100 >/dev/null 2>&1 & echo $!");
    let late = Call { deadline: Some(Instant::now() + Duration::from_millis(200)), ..call("exec sleep 100", &[]) };
    assert!(matches!(connection.run(late), Err(Error::TimedOut)));
    assert_eq!(connection.run(call("kill $1", &[&bystander])).unwrap().code, 0);
    let script = r#"trap 'rm "$1"' EXIT; sh -c 'echo $$ >"$0"; exec sleep 100' "$1""#;
    let process = std::thread::scope(|scope| {
        let watcher = scope.spawn(|| {
            eventually(|| std::fs::read(&file).is_ok_and(|text| text.ends_with(b"\n")));
            let process = std::fs::read_to_string(&file).unwrap();
            cancellation.cancel();
            process
        });
        assert!(matches!(connection.run_isolated(call(script, &[file.to_str().unwrap()])), Err(Error::Interrupted)));
        watcher.join().unwrap()
    });
    assert!(!is_running(&process) && !file.exists());
}

fn holds(transport: &str, settings: Settings) {
    let mut connection = connect(settings.clone());
    carries_any_bytes(&mut connection);
    keeps_calls_apart(&mut connection);
    tells_signals_from_codes(&mut connection);
    outlives_daemons(&mut connection);
    assert_eq!(connection.transport(), Some(transport));
    stops_when_told(settings);
}

fn holds_under(shell: &str) {
    let mut settings = local();
    settings.shell = Some(shell.into());
    holds("local", settings);
}

#[test]
fn the_local_shell_good() {
    holds("local", local());
}

#[test]
#[ignore = "needs bash"]
fn bash_good() {
    holds_under("env LC_ALL=C.UTF-8 bash");
    holds_under("bash --posix");
}

#[test]
#[ignore = "needs busybox"]
fn busybox_ash_good() {
    holds_under("busybox ash");
}

#[test]
#[ignore = "needs sshd"]
fn both_ssh_transports_past_a_noisy_login_good() {
    let noise = r#"ForceCommand printf 'Welcome\001'; printf 'no newline' >&2; eval "$SSH_ORIGINAL_COMMAND""#;
    let server = Server::prepare().launch(noise, &[]);
    for (transport, settings) in server.both(&[]) {
        holds(transport, settings);
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_long_stream_outlasts_new_session_keys_good() {
    const SIZE: u64 = 64 << 20;
    let server = Server::prepare().launch("RekeyLimit 16M", &[]);
    for (_, settings) in server.both(&[]) {
        let (mut connection, mut zeros) = (connect(settings), std::io::repeat(0).take(SIZE));
        let reply = connection.run(Call { input: Input::Stream(&mut zeros, SIZE), ..call("cat", &[]) }).unwrap();
        assert_eq!(reply.stdout.len() as u64, SIZE);
    }
}

#[test]
fn what_a_shell_cannot_take_is_refused_bad() {
    let (mut connection, environment) = (connect(local()), [("A;B".to_owned(), String::new())]);
    assert!(matches!(connection.run(call(":", &["a\0b"])), Err(Error::Failed(_))));
    assert!(matches!(connection.run(Call { environment: &environment, ..call(":", &[]) }), Err(Error::Failed(_))));
    for size in [10, 100_000] {
        let short = Input::Stream(&mut b"short".as_slice(), size);
        assert!(matches!(connection.run(Call { input: short, ..call("cat", &[]) }), Err(Error::Failed(_))));
    }
    assert_eq!(said(&mut connection, "echo well"), "well");
}

#[test]
fn more_scripts_than_are_kept_ugly() {
    let mut connection = connect(local());
    for number in (0..140).chain([3, 135]) {
        assert_eq!(said(&mut connection, &format!("echo {number}")), number.to_string());
    }
}
