//! The real rsync, run on the controller or on the task's delegate.

use core_i18n::message;
use core_ssh::{Connection, Settings};
use serde_json::json;

use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::expansion::expand;
use crate::files::source::text_of_path;
use crate::host::path::operand;
use crate::host::program::{Program, Ran};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::text("src").required(),
    Parameter::text("dest").required(),
    Parameter::text("mode").choices(&["pull", "push"]).default("push"),
    Parameter::new("dest_port", Kind::Integer),
    Parameter::text("private_key"),
    Parameter::text("rsync_path"),
    Parameter::new("rsync_opts", Kind::List),
    Parameter::new("rsync_timeout", Kind::Integer),
    Parameter::new("link_dest", Kind::List),
    Parameter::flag("archive", true),
    Parameter::flag("checksum", false),
    Parameter::flag("compress", true),
    Parameter::flag("copy_links", false),
    Parameter::flag("delay_updates", true),
    Parameter::flag("delete", false),
    Parameter::flag("dirs", false),
    Parameter::flag("existing_only", false),
    Parameter::flag("partial", false),
    Parameter::flag("set_remote_user", true),
    Parameter::flag("ssh_connection_multiplexing", false),
    Parameter::flag("use_ssh_args", false),
    Parameter::flag("verify_host", false),
    Parameter::new("group", Kind::Boolean),
    Parameter::new("links", Kind::Boolean),
    Parameter::new("owner", Kind::Boolean),
    Parameter::new("perms", Kind::Boolean),
    Parameter::new("recursive", Kind::Boolean),
    Parameter::new("times", Kind::Boolean),
];

pub(super) const MODULE: Module = Module::new("synchronize", &[OWN], run).of_collection("ansible.posix");

const CHANGED: &str = "<<CHANGED>>";
/// Lets ssh ask for the password, which goes to no prompt that names another host, such as a jump host.
const WITH_PASSWORD: &str = r#"folder=$(mktemp -d) || exit
trap 'rm -rf "$folder"' EXIT
trap 'exit 143' HUP INT TERM
cat >"$folder/ask" <<'END' && chmod 700 "$folder/ask" || exit
#!/bin/sh
case $1 in *"@$CORE_SSH_HOST"["')"]*[Pp]assword*) ;; *@* | *passphrase*) exit 1 ;; *[Pp]assword*) ;; *) exit 1 ;; esac
printf '%s\n' "$CORE_SSH_PASSWORD"
END
SSH_ASKPASS=$folder/ask SSH_ASKPASS_REQUIRE=force "$@""#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (near, delegator) = (task.connection.settings().clone(), task.controller.delegator()?);
    let far = delegator.as_ref().unwrap_or(&near);
    if far.is_local && !near.is_local {
        return Err(message!("rsync-no-address", host = task.host).into());
    }
    if far.is_local || delegator.as_ref() == Some(&near) {
        return transfer(task, arguments, None, None);
    }
    // The other user is for the far end.
    let escalation = task.escalation.take();
    let program = match (arguments.filled("rsync_path"), escalation) {
        (Some(program), _) => Some(program.to_owned()),
        (None, Some(escalation)) if escalation.method == "sudo" => {
            Some(line(&["sudo", "-u", &escalation.user, "rsync"]))
        }
        (None, Some(escalation)) => return Err(message!("rsync-only-sudo", method = &escalation.method).into()),
        (None, None) => None,
    };
    if delegator.is_some() {
        return transfer(task, arguments, Some(far), program);
    }
    let mut here = Settings::default();
    (here.is_local, here.directory) = (true, Some(task.controller.playbook_folder().to_owned()));
    let connection = std::mem::replace(task.connection, Connection::new(here, task.controller.cancellation()));
    let outcome = transfer(task, arguments, Some(far), program);
    *task.connection = connection;
    outcome
}

/// From the end that the task's connection leads to. Without `far`, both ends are there.
fn transfer(task: &mut Task<'_>, arguments: &Arguments, far: Option<&Settings>, program: Option<String>) -> Outcome {
    let (is_pull, mut words) = (arguments.text("mode") == Some("pull"), switches(task, arguments));
    let ssh = far.map(|far| ssh(task, arguments, far)).transpose()?;
    words.extend(ssh.iter().map(|ssh| format!("--rsh={}", for_rsync(ssh))));
    words.extend(program.map(|program| format!("--rsync-path={program}")));
    for option in arguments.list("rsync_opts") {
        words.extend(shlex::split(option).ok_or_else(|| invalid("rsync_opts", option))?);
    }
    if !arguments.list("link_dest").is_empty() {
        // rsync tells of a new hard link only when it lists every file.
        words.extend(["-H", "-vv"].map(str::to_owned));
    }
    for folder in arguments.list("link_dest") {
        words.push(format!("--link-dest={}", expand(task, folder)?));
    }
    words.push(format!("--out-format={CHANGED}%i %n%L"));
    for (name, is_far) in [("src", is_pull), ("dest", !is_pull)] {
        let path = arguments.filled(name).ok_or_else(|| message!("missing-parameter", name = name))?;
        words.push(match far.filter(|_| is_far) {
            _ if path.starts_with("rsync://") => path.to_owned(),
            Some(far) => format!("{}:{path}", address(arguments, far)?),
            None => near_path(task, path, name == "src")?,
        });
    }
    let (ran, command) = (execute(task, &words, far.zip(ssh))?, line(&words));
    if !ran.is_good() {
        let failure = if ran.is_absent() { message!("rsync-absent").into() } else { ran.failure() };
        return Err(failure.with(json!({"rc": ran.code, "cmd": command})));
    }
    // A file that is as it was has a dot, its type, and blanks.
    let is_news = |item: &str| !(item.starts_with('.') && item.get(2..4) == Some("  "));
    let is_changed = ran.stdout.lines().filter_map(|line| line.strip_prefix(CHANGED)).any(is_news);
    let report = ran.stdout.replace(CHANGED, "");
    let lines: Vec<_> = report.split('\n').filter(|line| !line.is_empty()).collect();
    let mut result =
        fields(json!({"changed": is_changed, "msg": report, "rc": 0, "cmd": command, "stdout_lines": lines}));
    result.extend(task.wants_diff.then(|| ("diff".to_owned(), json!({"prepared": report}))));
    Ok(result)
}

fn switches(task: &Task<'_>, arguments: &Arguments) -> Vec<String> {
    let plain = [
        ("delay_updates", "--delay-updates"),
        ("delay_updates", "-F"),
        ("compress", "--compress"),
        ("delete", "--delete-after"),
        ("existing_only", "--existing"),
        ("checksum", "--checksum"),
        ("copy_links", "--copy-links"),
        ("archive", "--archive"),
        ("dirs", "--dirs"),
        ("partial", "--partial"),
    ];
    let chosen = plain.into_iter().filter(|(name, _)| arguments.flag(name)).map(|(_, word)| word);
    let mut words: Vec<_> =
        ["rsync"].into_iter().chain(chosen).chain(task.is_check.then_some("--dry-run")).map(str::to_owned).collect();
    words.extend(
        arguments
            .integer("rsync_timeout")
            .filter(|seconds| *seconds != 0)
            .map(|seconds| format!("--timeout={seconds}")),
    );
    for name in ["recursive", "links", "perms", "times", "owner", "group"] {
        if arguments.raw(name).is_some() && arguments.flag(name) != arguments.flag("archive") {
            words.push(format!("--{}{name}", if arguments.flag(name) { "" } else { "no-" }));
        }
    }
    words
}

fn ssh(task: &mut Task<'_>, arguments: &Arguments, far: &Settings) -> Result<Vec<String>, Stop> {
    // Where the controller goes the way of its own connection, it checks the host's key as that does.
    let port = arguments.integer("dest_port").or(far.port.map(i64::from));
    let is_controller = task.connection.settings().is_local;
    let is_usual_way = is_controller && port.unwrap_or(22) == far.port.map_or(22, i64::from);
    let mut words = vec!["ssh".to_owned()];
    let mut add = |flag: &str, value: &str| words.extend([flag.to_owned(), value.to_owned()]);
    if !arguments.flag("ssh_connection_multiplexing") {
        add("-S", "none");
    }
    let own_key = far.key_file.as_deref().map(text_of_path);
    if let Some(key) = arguments.filled("private_key").map(|key| expand(task, key)).transpose()?.or(own_key) {
        add("-i", &key);
    }
    if let Some(port) = port {
        add("-o", &format!("Port={port}"));
    }
    add("-o", if far.password.is_some() { "NumberOfPasswordPrompts=1" } else { "BatchMode=yes" });
    if !arguments.flag("verify_host") && (far.skips_host_key_check || !is_usual_way) {
        add("-o", "StrictHostKeyChecking=no");
        add("-o", "UserKnownHostsFile=/dev/null");
    }
    if is_controller || arguments.flag("use_ssh_args") {
        words.extend(far.ssh_arguments.iter().cloned());
    }
    Ok(words)
}

fn address(arguments: &Arguments, far: &Settings) -> Result<String, Stop> {
    let host = if far.host.contains(':') { format!("[{}]", far.host) } else { far.host.clone() };
    let user = far.user.as_ref().filter(|_| arguments.flag("set_remote_user"));
    let address = user.map_or(host.clone(), |user| format!("{user}@{host}"));
    if address.starts_with('-') { Err(invalid("ansible_host", address).into()) } else { Ok(address) }
}

/// A final slash is kept, since it tells rsync to take a folder's content.
fn near_path(task: &mut Task<'_>, path: &str, is_source: bool) -> Result<String, Stop> {
    let path = expand(task, path)?;
    let is_sought = is_source && task.connection.settings().is_local && !path.starts_with('/') && !path.contains(':');
    let Some(found) = is_sought.then(|| task.controller.find_file("files", &path)).flatten() else {
        return Ok(operand(&path));
    };
    Ok(format!("{}{}", text_of_path(&found).trim_end_matches('/'), if path.ends_with('/') { "/" } else { "" }))
}

fn execute(task: &mut Task<'_>, words: &[String], way: Option<(&Settings, Vec<String>)>) -> Result<Ran, Stop> {
    let Some((password, far, ssh)) = way.and_then(|(far, ssh)| Some((far.password.as_ref()?, far, ssh))) else {
        return Program::new(words).watched().run(task);
    };
    let question = [ssh, ["-G", "--", &far.host].map(str::to_owned).to_vec()].concat();
    let config = Program::new(&question).run(task)?.require()?.stdout;
    let setting = |name| config.lines().find_map(|line| line.strip_prefix(name));
    let host = setting("hostkeyalias ").or(setting("hostname ")).unwrap_or_default();
    let program = Program::new(&[&["sh", "-c", WITH_PASSWORD, "sh"].map(str::to_owned), words].concat());
    let ran = program.variable("CORE_SSH_HOST", host).variable("CORE_SSH_PASSWORD", password).watched().run(task)?;
    Ok(Ran { program: "rsync".to_owned(), ..ran })
}

/// rsync splits `--rsh` itself. It knows no backslash, and takes a doubled quote for one.
fn for_rsync(words: &[String]) -> String {
    let quote = |word: &String| {
        if word.contains([' ', '\'', '"']) { format!("'{}'", word.replace('\'', "''")) } else { word.clone() }
    };
    words.iter().map(quote).collect::<Vec<_>>().join(" ")
}

fn line(words: &[impl AsRef<str>]) -> String {
    shlex::try_join(words.iter().map(AsRef::as_ref)).unwrap_or_default()
}
