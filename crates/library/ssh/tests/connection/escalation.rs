//! Become, against scripts that stand in for sudo and su, so that any user can run these.

use core_ssh::{Become, Call, Connection, Error};

use crate::server::Server;
use crate::{call, connect, local, write_script};

const SUDO: &str = r#"while :; do
    case $1 in -p) prompt=$2; shift ;; -u) export WHO="$2"; shift ;; -*n*) quiet=1 ;; -*) ;; *) break ;; esac
    shift
done
[ "$WHO" = free ] && exec "$@"
[ "$quiet" ] && { echo 'sudo: a password is required' >&2; exit 1; }
echo 'With great power:' >&2
while printf %s "$prompt" >&2; IFS= read -r word; do [ "$word" = "it's secret" ] && exec "$@"; done"#;

const SU: &str = r#"export WHO="$1"; shift
printf 'Passwort: ' >&2
[ "$WHO" = free ] && { sleep 0.3; exec sh "$@"; }
IFS= read -r word; [ "$word" = "it's secret" ] && exec sh "$@"
echo 'su: Authentication failure' >&2; exit 1"#;

pub(crate) fn escalation(method: &str, user: &str, password: Option<&str>) -> Become {
    let mut escalation = Become::default();
    (escalation.method, escalation.user, escalation.password) =
        (method.into(), user.into(), password.map(String::from));
    escalation
}

pub(crate) fn answer(connection: &mut Connection, escalation: &Become, script: &str) -> String {
    match connection.run(Call { escalation: Some(escalation), ..call(script, &[]) }) {
        Ok(reply) => String::from_utf8([reply.stdout, reply.stderr].concat()).unwrap().trim_end().to_owned(),
        Err(Error::Failed(diagnostic)) => diagnostic.to_string(),
        Err(other) => panic!("{other:?}"),
    }
}

fn prompts_are_answered(connection: &mut Connection) {
    let folder = tempfile::tempdir().unwrap();
    write_script(&folder.path().join("sudo"), SUDO);
    write_script(&folder.path().join("su"), SU);
    for (method, user, password, expected) in [
        ("sudo", "free", None, "free"),
        ("sudo", "free", Some("echo unused"), "free"),
        ("sudo", "deploy", Some("it's secret"), "deploy"),
        ("sudo", "deploy", Some("guess"), "cannot become deploy: the password is wrong"),
        ("sudo", "deploy", None, "cannot become deploy: sudo: a password is required"),
        ("su", "deploy", Some("it's secret"), "deploy"),
        ("su", "free", Some("echo unread"), "free"),
        ("su", "deploy", Some("guess"), "cannot become deploy: su: Authentication failure"),
        ("su", "deploy", None, "cannot become deploy: a password is needed"),
        ("su", "deploy", Some("two\nlines"), "a become password cannot hold a line break"),
        ("doas", "deploy", None, "the become method `doas` is not supported"),
    ] {
        let mut escalation = escalation(method, user, password);
        escalation.program = Some(folder.path().join(method).to_str().unwrap().into());
        escalation.flags = (method == "sudo").then(|| "-HSn".into());
        let said = answer(connection, &escalation, "echo $WHO");
        assert!(said.starts_with(expected), "{method} {password:?}: {said}");
        if said == user {
            assert_eq!(answer(connection, &escalation, "echo $$"), answer(connection, &escalation, "echo $$"));
        }
    }
}

#[test]
fn prompts_are_answered_and_refusals_come_at_once_good() {
    prompts_are_answered(&mut connect(local()));
}

#[test]
#[ignore = "needs sshd"]
fn every_user_shares_one_login_good() {
    let server = Server::start();
    for (_, settings) in server.both(&[]) {
        prompts_are_answered(&mut connect(settings));
    }
    assert_eq!(server.logins(), 2);
}
