//! Passwords against the real sshd, sudo and su. The accounts exist only in the server's own mount namespace.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use core_ssh::{Error, Settings};

use crate::escalation::{answer, escalation};
use crate::server::Server;
use crate::{call, connect, said};

const PASSWORD: &str = "it's secret";
const HASH: &str = "$6$testonly$M1blS2ZUdAdJQG/U8lTxmFkQWFES/vEzI9Z5tS4JGN.cvSxMWF3uXOprk73b542.XkkrSlRCpzQrTSKKEmwU1/";
const ENTER: &str = r#"for name in passwd group shadow sudoers pam.d; do mount --bind "etc/$name" "/etc/$name"; done
for folder in /run /var/log; do mount -t tmpfs none $folder; done
mkdir /run/sshd && exec "$@""#;

fn server(config: &str) -> Server {
    let trial = Command::new("unshare").args(["-m", "true"]).output().unwrap();
    assert!(trial.status.success(), "the real sshd, sudo and su need root and a mount namespace: {trial:?}");
    let server = Server::prepare();
    fs::create_dir_all(server.path("etc/pam.d")).unwrap();
    let accounts =
        "root:x:0:0::/:/bin/sh\nsshd:x:60:60::/:/bin/false\ndeploy:x:61:60::/:/bin/sh\napp:x:62:60::/:/bin/sh\n";
    for (name, text) in [
        ("passwd", accounts),
        ("group", "root:x:0:\nall:x:60:\n"),
        ("shadow", &format!("root:*:1::::::\ndeploy:{HASH}:1::::::\napp:{HASH}:1::::::\n")),
        ("sudoers", "Defaults !fqdn, timestamp_timeout=0\ndeploy ALL=(root) ALL, (app) NOPASSWD: ALL\n"),
        (
            "pam.d/other",
            "auth required pam_unix.so nodelay\naccount required pam_permit.so\nsession required pam_permit.so\n",
        ),
    ] {
        fs::write(server.path("etc").join(name), text).unwrap();
        fs::set_permissions(server.path("etc").join(name), PermissionsExt::from_mode(0o444)).unwrap();
    }
    server.launch(
        &format!("{config}\nAllowUsers deploy\nAuthorizedKeysFile none"),
        &["unshare", "-m", "sh", "-ec", ENTER, "sh"],
    )
}

fn with_password(mut settings: Settings, password: &str) -> Settings {
    (settings.user, settings.password) = (Some("deploy".into()), Some(password.into()));
    settings
}

#[test]
#[ignore = "needs root"]
fn a_password_logs_in_by_either_method_good() {
    for config in ["PasswordAuthentication yes", "KbdInteractiveAuthentication yes\nUsePAM yes"] {
        let server = server(config);
        for (transport, settings) in server.both(&[]) {
            let mut connection = connect(with_password(settings.clone(), PASSWORD));
            assert_eq!((said(&mut connection, "id -un").as_str(), connection.transport()), ("deploy", Some(transport)));
            assert!(matches!(
                connect(with_password(settings, "guess")).run(call(":", &[])),
                Err(Error::Unreachable(_))
            ));
        }
        server.know(&format!("{} {}", server.name(), server.read("client.pub")));
        let doubtful = with_password(server.settings(&["StrictHostKeyChecking=no"]), PASSWORD);
        assert!(matches!(connect(doubtful).run(call(":", &[])), Err(Error::Unreachable(_))));
    }
}

#[test]
#[ignore = "needs root"]
fn the_real_sudo_and_su_good() {
    let server = server("PasswordAuthentication yes");
    for (_, settings) in server.both(&[]) {
        let mut connection = connect(with_password(settings, PASSWORD));
        for (method, user, password, flags, expected) in [
            ("sudo", "app", None, None, "app"),
            ("sudo", "app", None, Some("-i"), "app"),
            ("sudo", "root", Some(PASSWORD), None, "root"),
            ("sudo", "root", Some("guess"), None, "cannot become root: the password is wrong"),
            ("sudo", "root", None, None, "cannot become root: sudo: a password is required"),
            ("sudo", "absent", None, None, "cannot become absent: sudo: unknown user"),
            ("su", "app", Some(PASSWORD), None, "app"),
            ("su", "app", Some(PASSWORD), Some("-l"), "app"),
            ("su", "app", Some("guess"), None, "cannot become app: su: Authentication failure"),
            ("su", "app", None, None, "cannot become app: a password is needed"),
        ] {
            let mut escalation = escalation(method, user, password);
            escalation.flags = flags.map(String::from);
            let said = answer(&mut connection, &escalation, "id -un");
            assert!(said.starts_with(expected), "{method} {password:?} {flags:?}: {said}");
        }
    }
}
