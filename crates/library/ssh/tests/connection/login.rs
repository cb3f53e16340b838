//! Host keys, and the ways to log in.

use std::fs;
use std::process::{Command, Stdio};

use core_ssh::{Error, Settings};

use crate::server::Server;
use crate::{call, connect, eventually};

fn transport(settings: Settings) -> &'static str {
    let mut connection = connect(settings);
    connection.run(call(":", &[])).unwrap();
    connection.transport().unwrap()
}

fn refusal(settings: Settings) -> String {
    match connect(settings).run(call(":", &[])) {
        Err(Error::Unreachable(diagnostic)) => diagnostic.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_host_is_known_in_each_way_that_ssh_knows_it_good() {
    let server = Server::start();
    let (name, key, other) = (server.name(), server.read("host.pub"), server.read("host-ecdsa.pub"));
    for known in [format!("{name} {other}"), format!("[127.0.0.?]:* {key}"), format!("127.0.0.1 {key}")] {
        server.know(&known);
        assert_eq!(transport(server.settings(&[])), "libssh2", "{known}");
    }
    server.know(&format!("{name} {key}alias {key}"));
    server.keygen(&["-H", "-f", "known"]);
    assert_eq!(transport(server.settings(&[])), "libssh2");
    assert_eq!(transport(server.settings(&["HostKeyAlias=alias"])), "libssh2");
}

#[test]
#[ignore = "needs sshd"]
fn an_unknown_changed_or_revoked_key_is_refused_before_login_bad() {
    let server = Server::start();
    let (name, key, wrong) = (server.name(), server.read("host.pub"), server.read("client.pub"));
    for (known, option, words) in [
        (String::new(), "StrictHostKeyChecking=ask", "is not known"),
        (format!("{name} {wrong}"), "StrictHostKeyChecking=accept-new", "has changed"),
        (format!("{name} {key}@revoked * {key}"), "StrictHostKeyChecking=yes", "is revoked"),
    ] {
        server.know(&known);
        let [library, system] = server.both(&[option]).map(|(_, settings)| refusal(settings));
        assert!(library.contains(words) && system.contains("verification failed"), "{library}\n{system}");
    }
    assert_eq!(server.logins(), 0);
}

#[test]
#[ignore = "needs sshd"]
fn a_new_key_is_remembered_when_asked_good() {
    let server = Server::start();
    server.know("# no newline");
    transport(server.settings(&["StrictHostKeyChecking=accept-new", "HashKnownHosts=yes"]));
    assert!(server.read("known").starts_with("# no newline\n|1|"));
    for (expected, settings) in server.both(&[]) {
        assert_eq!(transport(settings), expected);
    }
    server.know(&format!("{} {}", server.name(), server.read("client.pub")));
    let mut settings = server.settings(&[]);
    settings.skips_host_key_check = true;
    assert_eq!(transport(settings), "libssh2");
}

#[test]
#[ignore = "needs sshd"]
fn rsa_and_ecdsa_keys_log_in_and_a_locked_one_does_not_good() {
    let server = Server::start();
    let mut settings = server.settings(&[]);
    for kind in ["rsa", "ecdsa"] {
        let name = format!("my {kind}");
        server.make_key(&name, kind);
        fs::rename(server.path(&format!("{name}.pub")), server.path("authorised")).unwrap();
        settings.key_file = Some(server.path(&name));
        assert_eq!(transport(settings.clone()), "libssh2");
    }
    server.keygen(&["-p", "-P", "", "-N", "a passphrase", "-f", "my ecdsa"]);
    assert!(refusal(settings).contains("publickey"));
}

#[test]
#[ignore = "needs sshd"]
fn each_key_of_an_agent_is_tried_good() {
    let server = Server::start();
    let socket = server.path("agent");
    let mut agent = Command::new("ssh-agent").arg("-Da").arg(&socket).stdout(Stdio::null()).spawn().unwrap();
    eventually(|| socket.exists());
    let mut add = Command::new("ssh-add");
    add.args(["host", "host-ecdsa", "client"]).current_dir(server.folder.path()).env("SSH_AUTH_SOCK", &socket);
    let added = add.output().unwrap();
    let mut settings = server.settings(&[&format!("IdentityAgent={}", socket.display())]);
    settings.key_file = Some(server.path("absent"));
    let mut connection = connect(settings);
    let outcome = connection.run(call(":", &[]));
    agent.kill().unwrap();
    agent.wait().unwrap();
    assert!(added.status.success() && outcome.is_ok(), "{added:?} {outcome:?}");
    assert_eq!(connection.transport(), Some("libssh2"));
}

#[test]
#[ignore = "needs sshd"]
fn aliases_are_resolved_and_a_jump_takes_the_system_ssh_good() {
    let (server, bastion) = (Server::start(), Server::start());
    let block = |names: &str, server: &Server| {
        let (port, folder) = (server.port, server.folder.path().display());
        format!(
            "Host {names}\nHostName 127.0.0.1\nPort {port}\nIdentityFile {folder}/client\nUserKnownHostsFile {folder}/known\nIdentityAgent none\n"
        )
    };
    let config = format!("Host far\nProxyJump bastion\n{}{}", block("near far", &server), block("bastion", &bastion));
    fs::write(server.path("aliases"), config).unwrap();
    for (host, expected, jumps) in [("near", "libssh2", 0), ("far", "ssh", 1)] {
        let mut settings = Settings::default();
        settings.host = host.into();
        settings.ssh_arguments = vec!["-F".into(), server.path("aliases").to_str().unwrap().into()];
        assert_eq!((transport(settings), bastion.logins()), (expected, jumps));
    }
}

#[test]
#[ignore = "needs sshd"]
fn certificates_take_the_system_ssh_good() {
    let server = Server::prepare();
    server.make_key("authority", "ed25519");
    server.keygen(&["-s", "authority", "-I", "host", "-h", "-n", "127.0.0.1", "host.pub"]);
    let server = server.launch("HostCertificate @/host-cert.pub", &[]);
    let (plain, authority) = (server.read("known"), server.read("authority.pub"));
    server.know(&format!("@cert-authority * {authority}"));
    assert_eq!(transport(server.settings(&[])), "ssh");
    server.know(&plain);
    server.keygen(&["-s", "authority", "-I", "client", "-n", "someone", "client.pub"]);
    fs::write(server.path("authorised"), format!("cert-authority,principals=\"someone\" {authority}")).unwrap();
    assert_eq!(transport(server.settings(&[])), "ssh");
}
