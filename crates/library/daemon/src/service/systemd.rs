use core_i18n::{Message, message};

use super::Service;
use crate::project::Restart;

/// One word, by systemd.syntax(7). `%` begins a specifier everywhere.
fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        '%' => "%%".to_owned(),
        _ if character.is_ascii_control() => format!("\\x{:02x}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

pub(super) fn write(service: &Service<'_>) -> Result<String, Message> {
    let launch = service.launch;
    let (directory, binary) = (launch.directory.to_string_lossy(), launch.binary.to_string_lossy());
    // The directory is taken to the end of its line, with no quoting; the program's path is checked.
    if directory.contains(char::is_control)
        || directory.ends_with([' ', '\\'])
        || binary.contains(char::is_control)
        || binary.contains(['"', '\'', '\\'])
    {
        return Err(message!("service-odd-path"));
    }
    // `$` is a variable in arguments, though not in the program's path.
    let command: Vec<_> = [quoted(&binary)]
        .into_iter()
        .chain(launch.arguments.iter().map(|argument| quoted(&argument.replace('$', "$$"))))
        .collect();
    let restart = match launch.restart {
        Restart::Never => "no",
        Restart::OnFailure => "on-failure",
        Restart::Always => "always",
    };
    let mut lines = vec![format!("# {}", service.mark()), "[Unit]".to_owned(), format!("Description={}", service.name)];
    lines.extend(service.user.map(|_| "After=network.target".to_owned()));
    lines.extend(
        service.after.iter().flat_map(|other| [format!("Requires={other}.service"), format!("After={other}.service")]),
    );
    lines.extend(["StartLimitIntervalSec=60", "StartLimitBurst=9", "", "[Service]", "Type=exec"].map(str::to_owned));
    lines.extend(service.user.map(|user| format!("User={user}")));
    lines.push(format!("WorkingDirectory={}", directory.replace('%', "%%")));
    lines.extend(
        launch.variables.iter().map(|(name, value)| format!("Environment={}", quoted(&format!("{name}={value}")))),
    );
    lines.extend([
        format!("ExecStart={}", command.join(" ")),
        "ExecReload=/bin/sh -c \"kill -HUP $$MAINPID\"".to_owned(),
        format!("Restart={restart}"),
        "RestartSec=1".to_owned(),
        format!("TimeoutStartSec={}", super::whole_seconds(launch.start_timeout)),
        format!("TimeoutStopSec={}", super::whole_seconds(launch.stop_timeout)),
        format!("KillSignal=SIG{}", launch.stop_signal.0),
        String::new(),
        "[Install]".to_owned(),
        format!("WantedBy={}.target\n", if service.user.is_some() { "multi-user" } else { "default" }),
    ]);
    Ok(lines.join("\n"))
}
