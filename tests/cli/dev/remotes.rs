//! Remotes that hang, drop the line or want a passphrase.

use crate::support::{Sandbox, wait_until};

fn with_hanging_remote() -> Sandbox {
    let sandbox = Sandbox::with_repositories(&["fine", "hangs"]);
    sandbox.commit_elsewhere("fine", "file", "two");
    sandbox.commit("hangs", "file", "ours");
    sandbox.hanging_script("../hang");
    sandbox.inside("hangs", "echo edit > file; git config remote.origin.uploadpack [ROOT]/hang; git config remote.origin.receivepack [ROOT]/hang");
    sandbox
}

#[test]
#[ignore = "needs git"]
fn a_stalled_remote_times_out_and_leaves_no_child_bad() {
    let mut sandbox = with_hanging_remote();
    let before = sandbox.work_in("hangs");
    assert_eq!(
        sandbox
            .core("dev pull --timeout 2s --json")
            .exits(1)
            .says("hangs: timed out after 2 s of silence")
            .column("state"),
        "done failed"
    );
    sandbox
        .set("CORE_CONFIG_DEV_TIMEOUT", "1")
        .core("dev push -y")
        .exits(1)
        .says("hangs: timed out after 1 s of silence");
    assert!(!sandbox.is_running("../pids"));
    assert_eq!((sandbox.work_in("hangs"), sandbox.read("fine/file")), (before, "two\n".to_owned()));
}

#[test]
#[ignore = "needs git"]
fn long_work_shows_a_bar_and_ctrl_c_ends_it_cleanly_ugly() {
    let sandbox = with_hanging_remote();
    let before = sandbox.work_in("hangs");
    sandbox
        .on_terminal(80, "dev fetch")
        .answer("Fetching [", "")
        .answer("] 1/2", "\x03")
        .finish()
        .exits(130)
        .says("interrupted");
    assert!(!sandbox.is_running("../pids"));
    assert_eq!(sandbox.work_in("hangs"), before);
}

#[test]
#[ignore = "needs git"]
fn without_a_terminal_progress_is_plain_and_a_signal_still_gives_json_ugly() {
    let sandbox = with_hanging_remote();
    let log = std::fs::File::create(sandbox.path("../log")).unwrap();
    let child = sandbox.command("dev fetch --json").stderr(log).spawn().unwrap();
    wait_until("progress is shown", || sandbox.read("../log").contains("Fetching 1/2\n"));
    sandbox.shell(&format!("kill -TERM {}", child.id()));
    let ran = sandbox.ran(child.wait_with_output().unwrap()).exits(130);
    assert_eq!((ran.column("reason").as_str(), ran.column("ok").as_str()), ("null interrupted", "true false"));
    assert!(!sandbox.is_running("../pids"));
}

/// Real ssh and sshd, joined by a pipe so that no port is needed. The key's passphrase is `sesame`.
fn over_ssh(names: &[&str], proxy: &str) -> Sandbox {
    let mut sandbox = Sandbox::with_repositories(names);
    sandbox.script("../proxy", &format!("{proxy}\nexec /usr/sbin/sshd -i -f [ROOT]/sshd_config"));
    sandbox.shell(
        r#"cd ..; ssh-keygen -qt ed25519 -N '' -f host; ssh-keygen -qt ed25519 -N sesame -f key; echo "server $(cat host.pub)" > known
           printf '%s\n' "HostKey $PWD/host" "AuthorizedKeysFile $PWD/key.pub" 'StrictModes no' 'UsePAM no' 'PasswordAuthentication no' \
             "SetEnv HOME=$HOME PATH=$PATH" 'PermitUserRC no' > sshd_config
           printf '%s\n' "ProxyCommand $PWD/proxy" "IdentityFile $PWD/key" "UserKnownHostsFile $PWD/known" 'IdentitiesOnly yes' > ssh_config"#,
    );
    sandbox.set("GIT_SSH_COMMAND", "ssh -F [ROOT]/ssh_config");
    for name in names {
        sandbox.commit_elsewhere(name, "file", "two");
        sandbox.inside(name, &format!("git remote set-url origin server:[ROOT]/remotes/{name}.git"));
    }
    sandbox
}

#[test]
#[ignore = "needs git, ssh and sshd"]
fn a_passphrase_is_asked_for_one_repository_at_a_time_and_only_on_a_terminal_good() {
    let mut sandbox = over_ssh(&["one", "two"], "");
    sandbox.script("../pop-up", "touch [ROOT]/popped; echo sesame");
    sandbox.set("SSH_ASKPASS", "[ROOT]/pop-up").set("DISPLAY", ":0");
    sandbox.core("dev pull").exits(1).says("Permission denied (publickey").says("run it on a terminal to be asked");
    assert!(!sandbox.path("../popped").exists());

    let terminal = sandbox.on_terminal(120, "dev pull");
    let terminal =
        terminal.answer("one needs the terminal", "").answer("Enter passphrase", "").answer("': ", "sesame\n");
    let terminal =
        terminal.answer("two needs the terminal", "").answer("Enter passphrase", "").answer("': ", "sesame\n");
    terminal.finish().exits(0);
    assert_eq!(sandbox.shell("cat one/file two/file"), "two\ntwo");
}

#[test]
#[ignore = "needs git, ssh and sshd"]
fn a_connection_that_sshd_drops_at_the_door_is_tried_again_ugly() {
    let sandbox = over_ssh(&["one"], "if mkdir [ROOT]/dropped 2>/dev/null; then head -n1 >/dev/null; exit; fi");
    sandbox.shell("ssh-keygen -qp -P sesame -N '' -f ../key");
    sandbox.core("dev pull").exits(0);
    assert!(sandbox.path("../dropped").exists() && sandbox.read("one/file") == "two\n");
}

#[test]
#[ignore = "needs git, ssh and sshd"]
fn more_connections_than_sshd_allows_all_get_through_with_few_open_files_ugly() {
    let sandbox = over_ssh(&["one"], "");
    let port = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    sandbox.shell(&format!(
        "ssh-keygen -qp -P sesame -N '' -f ../key; for number in $(seq 39); do cp -r one copy$number; done
         grep -v ProxyCommand ../ssh_config > ../direct; printf 'HostName 127.0.0.1\nPort {port}\nHostKeyAlias server\n' | cat ../direct - > ../ssh_config"
    ));
    let (config, address) = (sandbox.root.join("sshd_config"), format!("-oListenAddress=127.0.0.1:{port}"));
    // Certain to drop the eleventh, where the default only may.
    let mut sshd = sandbox
        .program(
            "/usr/sbin/sshd",
            ["-D", "-oPidFile=none", "-oMaxStartups=10", &address, "-f", config.to_str().unwrap()],
        )
        .spawn()
        .unwrap();
    wait_until("sshd listens", || std::net::TcpStream::connect(("127.0.0.1", port)).is_ok());
    let pulled = sandbox.program("sh", ["-c", "ulimit -n 256; $CORE dev pull"]).output();
    sshd.kill().and_then(|()| sshd.wait()).unwrap();
    sandbox.ran(pulled.unwrap()).exits(0).says("40 repositories: 40 done");
}
