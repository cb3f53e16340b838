//! The two managers whose services are shell scripts.

use super::{Service, whole_seconds};
use crate::project::Restart;

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

fn words(words: impl Iterator<Item = String>) -> String {
    words.map(|word| quoted(&word)).collect::<Vec<_>>().join(" ")
}

/// OpenRC splits its settings into words and then evaluates them, which no quoting survives. So each
/// word gets a variable, and the settings only mention those.
pub(super) fn openrc(service: &Service<'_>) -> String {
    let (launch, mark, name) = (service.launch, service.mark(), &service.name);
    let mut assignments = Vec::new();
    let mut mention = |word: &str| {
        assignments.push(format!("word_{}={}", assignments.len(), quoted(word)));
        format!("\"$word_{}\"", assignments.len() - 1)
    };
    let (command, directory) =
        (mention(&launch.binary.to_string_lossy()), mention(&launch.directory.to_string_lossy()));
    let arguments = launch.arguments.iter().map(|argument| mention(argument)).collect::<Vec<_>>().join(" ");
    let variables: Vec<_> =
        launch.variables.iter().map(|(name, value)| format!("--env {}", mention(&format!("{name}={value}")))).collect();
    let (manner, options) = match launch.restart {
        Restart::Never => ("command_background=yes\npidfile=\"/run/$RC_SVCNAME.pid\"", "start_stop_daemon_args"),
        _ => {
            ("supervisor=supervise-daemon\nrespawn_delay=1\nrespawn_max=8\nrespawn_period=60", "supervise_daemon_args")
        }
    };
    let (assignments, variables) = (assignments.join("\n"), variables.join(" "));
    let (user, log) = (service.user.unwrap_or("root"), service.log.display());
    let (signal, timeout) = (&launch.stop_signal.0, whole_seconds(launch.stop_timeout));
    let needs: String = service.after.iter().map(|other| format!("\n\tneed {other}")).collect();
    format!(
        "#!/sbin/openrc-run
# {mark}

{assignments}

description={name}
{manner}
command='{command}'
command_args='{arguments}'
command_user={user}
directory='{directory}'
{options}='{variables}'
output_log={log}
error_log={log}
retry={signal}/{timeout}/KILL/5

depend() {{
\tuse net{needs}
}}

start_pre() {{
\tcheckpath --file --owner \"$command_user\" --mode 0640 \"$output_log\"
}}
"
    )
}

/// SysV init restarts nothing, so the script has a loop of its own.
pub(super) fn sysv(service: &Service<'_>) -> String {
    let launch = service.launch;
    let exports: String =
        launch.variables.iter().map(|(name, value)| format!("\texport {name}={}\n", quoted(value))).collect();
    let restart = match launch.restart {
        Restart::Never => "never",
        Restart::OnFailure => "on-failure",
        Restart::Always => "always",
    };
    let (mark, name, user, log) =
        (service.mark(), &service.name, service.user.unwrap_or("root"), service.log.display());
    let needs: String = service.after.iter().map(|other| format!(" {other}")).collect();
    let (directory, command) = (quoted(&launch.directory.to_string_lossy()), words(service.command()));
    let (signal, timeout) = (&launch.stop_signal.0, whole_seconds(launch.stop_timeout));
    format!(
        r#"#!/bin/sh
### BEGIN INIT INFO
# Provides:          {name}
# Required-Start:    $remote_fs $network{needs}
# Required-Stop:     $remote_fs $network{needs}
# Default-Start:     2 3 4 5
# Default-Stop:      0 1 6
# Short-Description: {name}
### END INIT INFO
# chkconfig: 2345 90 10
# {mark}

name={name} user={user} restart={restart} signal={signal} timeout={timeout}
pid_file=${{SERVICE_PID_FILE:-/var/run/$name.pid}}
log=${{SERVICE_LOG:-{log}}}

program() (
	if [ "$(id -un)" = "$user" ]; then
		set --
	else
		set -- "$(command -v setpriv)" --reuid "$user" --regid "$(id -g "$user")" --init-groups
		HOME=$(getent passwd "$user" | cut -d: -f6) USER=$user
		export HOME USER
	fi
	cd {directory} || exit
{exports}	exec "$@" {command}
)

{SYSV_ACTIONS}"#
    )
}

const SYSV_ACTIONS: &str = include_str!("sysv-actions.sh");
