//! Runs that are cut short, over a real sshd on loopback. Each is tried by libssh2 and by the system's ssh.

use std::fs;
use std::io::Write;
use std::net::TcpListener;
use std::process::{Child, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use super::with_tasks;
use crate::support::{Sandbox, wait_until};

/// libssh2 lacks the option.
const TRANSPORTS: [&str; 2] = ["", "-o ConnectionAttempts=2"];
/// Shell that notes its id, and waits for the file `gate` or the end of the sandbox.
const STALL: &str = "echo $$ >>[ROOT]/work/pids; while [ -d [ROOT] ] && [ ! -e [ROOT]/work/gate ]; do sleep 0.05; done";
const COPY: &str = "- copy: {src: new, dest: '{{ folder }}/file'}";
const AFTERWARDS: &str = "- copy: {content: done, dest: '{{ folder }}/afterwards'}";

/// The host `a` is behind the sshd, and finds the programs of `slow` first. `b` is local. Each has a folder of its
/// name, which is also its home and its temporary folder.
struct Stage {
    sandbox: Sandbox,
    server: Child,
}

impl Stage {
    fn new(transport: &str, tasks: &str) -> Self {
        let mut sandbox = with_tasks(&format!("- ping:\n{tasks}"));
        let (port, work) = (TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port(), sandbox.path(""));
        let work = work.display();
        sandbox.set("TMPDIR", "[ROOT]/work/near");
        sandbox.shell("mkdir a b near; echo old | tee a/file >b/file; head -c 8000000 /dev/urandom >new");
        sandbox.shell("for name in host client; do ssh-keygen -q -t ed25519 -N '' -f $name; done");
        sandbox.write("known", format!("[127.0.0.1]:{port} {}", sandbox.read("host.pub")));
        let options = format!("-F none -o UserKnownHostsFile={work}known -o IdentityAgent=none {transport}");
        let login = format!("ansible_host=127.0.0.1 ansible_port={port} ansible_private_key_file=client");
        sandbox.write(
            "hosts",
            format!("[web]\na folder={work}a {login} ansible_ssh_args='{options}'\nb folder={work}b ansible_connection=local\n"),
        );
        sandbox.write(
            "config",
            format!(
                "ListenAddress 127.0.0.1:{port}\nHostKey {work}host\nAuthorizedKeysFile {work}client.pub\nPidFile none\n\
                 StrictModes no\nUsePAM no\nSetEnv HOME={work}a TMPDIR={work}a PATH={work}slow:/usr/bin:/bin\n"
            ),
        );
        // As root, sshd will not start without it.
        fs::create_dir_all("/run/sshd").ok();
        let mut command =
            sandbox.program("/usr/sbin/sshd", ["-D", "-E", &format!("{work}log"), "-f", &format!("{work}config")]);
        let server = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        wait_until("sshd listens", || {
            fs::read_to_string(sandbox.path("log")).is_ok_and(|log| log.contains("listening"))
        });
        Self { sandbox, server }
    }

    /// On `a`, the program passes a part of its input and then stalls.
    fn stalling(self, program: &str) -> Self {
        let part = "dd bs=65536 count=4 iflag=fullblock 2>/dev/null";
        self.sandbox
            .script(&format!("slow/{program}"), &format!("{part}; {STALL}; PATH=/usr/bin:/bin exec {program} \"$@\""));
        self
    }

    fn wait_for_stall(&self) {
        wait_until("the host stalls", || self.sandbox.path("pids").metadata().is_ok_and(|file| file.len() > 0));
    }

    fn names(&self, folder: &str) -> String {
        self.sandbox.shell(&format!("ls -A {folder} | xargs"))
    }

    /// The listener and the sessions below it, but not what those run.
    fn kill_server(&self) {
        let table = self.sandbox.shell("ps -A -o pid= -o ppid= -o comm=");
        let rows: Vec<Vec<_>> = table.lines().map(|line| line.split_whitespace().collect()).collect();
        let mut family = vec![self.server.id().to_string()];
        while let Some(parent) = family.pop() {
            family.extend(
                rows.iter().filter(|row| row[1] == parent && row[2].starts_with("sshd")).map(|row| row[0].to_owned()),
            );
            kill_process(Pid::from_raw(parent.parse().unwrap()).unwrap(), Signal::KILL).ok();
        }
    }

    /// Kills sshd once `a` stalls, and lets `a` go on when the run is over.
    fn lose_the_host(&self, meanwhile: impl Fn(&Self)) {
        let run = self.sandbox.command("ansible site.yml --json").spawn().unwrap();
        self.wait_for_stall();
        meanwhile(self);
        self.kill_server();
        let recap = &self.sandbox.ran(run.wait_with_output().unwrap()).exits(4).json()["recap"];
        assert_eq!([&recap["a"]["unreachable"], &recap["a"]["failed"], &recap["b"]["changed"]], [1, 0, 2]);
        assert_eq!([self.names("b"), self.names("near")], ["afterwards file", ""]);
        self.sandbox.write("gate", "");
        wait_until("the host has tidied up", || !self.sandbox.is_running("pids") && self.names("a") == "file");
    }

    /// Presses Ctrl-C once `a` stalls. All must be over and tidy by the time that core ends.
    fn interrupt(&self, meanwhile: impl Fn(&Self)) {
        let terminal = self.sandbox.on_terminal(200, "ansible site.yml -l a");
        self.wait_for_stall();
        meanwhile(self);
        terminal.press("\x03").finish().exits(99).says("PLAY RECAP").says("ok=1");
        assert!(!self.sandbox.is_running("pids"));
        assert_eq!([self.names("a"), self.names("near"), self.sandbox.read("a/file")], ["file", "", "old\n"]);
    }

    fn wait_for_part(&self, folder: &str) {
        wait_until("a part has arrived", || {
            !self.sandbox.shell(&format!("find {folder} -type f -size +100")).is_empty()
        });
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

#[test]
#[ignore = "needs sshd"]
fn sshd_killed_in_an_upload_leaves_the_old_file_bad() {
    for transport in TRANSPORTS {
        let stage = Stage::new(transport, &format!("{COPY}\n{AFTERWARDS}")).stalling("head");
        stage.lose_the_host(|stage| stage.wait_for_part("a"));
        assert_eq!(stage.sandbox.read("a/file"), "old\n");
        stage.sandbox.shell("cmp new b/file");
    }
}

#[test]
#[ignore = "needs sshd"]
fn sshd_killed_in_a_task_leaves_one_file_or_the_other_bad() {
    let copy = "- copy: {src: new, dest: '{{ folder }}/file', validate: '{{ playbook_dir }}/check {{ inventory_hostname }} %s'}";
    for transport in TRANSPORTS {
        let stage = Stage::new(transport, &format!("{copy}\n{AFTERWARDS}"));
        stage.sandbox.script("check", &format!("[ $1 = b ] && exit; {STALL}"));
        stage.lose_the_host(|stage| stage.wait_for_part("a"));
        stage.sandbox.shell("cmp new a/file || echo old | cmp - a/file");
    }
}

#[test]
#[ignore = "needs sshd"]
fn sshd_killed_in_a_script_leaves_no_copy_of_it_bad() {
    for transport in TRANSPORTS {
        let stage = Stage::new(transport, &format!("- script: work {{{{ inventory_hostname }}}}\n{AFTERWARDS}"));
        stage.sandbox.script("work", &format!("[ $1 = b ] && exit; {STALL}; echo late"));
        stage.lose_the_host(|stage| assert_ne!(stage.names("a"), "file"));
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_changed_host_key_is_refused_before_the_login_bad() {
    for transport in TRANSPORTS {
        let stage = Stage::new(transport, COPY);
        stage.sandbox.shell("echo $(cut -d' ' -f1 known) $(cat client.pub) >other; cp other known");
        let ran = stage.sandbox.core("ansible site.yml --json").exits(4);
        let said = ran.json()["plays"][0]["tasks"][0]["hosts"]["a"]["result"]["msg"].to_string().to_lowercase();
        assert!(said.contains("key") && said.contains("changed"), "{said}");
        assert!(!stage.sandbox.read("log").contains("Accepted"));
        stage.sandbox.shell("cmp other known; cmp new b/file; echo old | cmp - a/file");
    }
}

#[test]
#[ignore = "needs sshd"]
fn ctrl_c_ends_a_command_or_a_script_and_its_children_ugly() {
    for transport in TRANSPORTS {
        for module in ["command", "script"] {
            let stage = Stage::new(transport, &format!("- {module}: '{{{{ playbook_dir }}}}/work'\n{AFTERWARDS}"));
            stage.sandbox.script("work", &format!("trap '' TERM; sh -c '{STALL}' & {STALL}"));
            stage.interrupt(|stage| wait_until("both stall", || stage.sandbox.read("pids").lines().count() == 2));
        }
    }
}

#[test]
#[ignore = "needs sshd"]
fn ctrl_c_in_an_upload_leaves_the_old_file_ugly() {
    for transport in TRANSPORTS {
        Stage::new(transport, COPY).stalling("head").interrupt(|stage| stage.wait_for_part("a"));
    }
}

#[test]
#[ignore = "needs sshd"]
fn ctrl_c_in_a_fetch_leaves_nothing_here_ugly() {
    for transport in TRANSPORTS {
        let fetch = "- fetch: {src: '{{ playbook_dir }}/new', dest: near/, flat: true}";
        Stage::new(transport, fetch).stalling("cat").interrupt(|stage| stage.wait_for_part("near"));
    }
}

#[test]
#[ignore = "needs sshd and curl"]
fn ctrl_c_in_a_download_leaves_the_old_file_ugly() {
    for transport in TRANSPORTS {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/", listener.local_addr().unwrap());
        let places = "dest: '{{ folder }}/file', tmp_dest: '{{ folder }}'";
        let stage = Stage::new(transport, &format!("- get_url: {{url: '{url}', {places}, timeout: 600}}"));
        stage.sandbox.script("slow/curl", "echo $$ >>[ROOT]/work/pids; PATH=/usr/bin:/bin exec curl \"$@\"");
        let server = std::thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: 999999\r\n\r\n{}", "x".repeat(200_000)).unwrap();
            std::io::copy(&mut stream, &mut std::io::sink()).ok();
        });
        stage.interrupt(|stage| stage.wait_for_part("a"));
        server.join().unwrap();
    }
}
