//! A Procfile, read as foreman does: every line is started, `.env` is loaded, and each gets a `PORT`.

use core_i18n::{Location, Position, message};
use core_io::{FileError, TextFile, dotenv};

use super::{Daemon, Project, is_valid_name};

pub(super) fn read(file: &TextFile, project: &mut Project) -> Result<(), FileError> {
    let variables = TextFile::read_if_present(&project.root.join(".env"))?;
    let declared = variables
        .as_ref()
        .map(dotenv::parse)
        .transpose()?
        .unwrap_or_default()
        .into_iter()
        .rfind(|(name, _)| name == "PORT");
    let first_port =
        declared.map(|(_, port)| port).or_else(|| std::env::var("PORT").ok()).and_then(|port| port.parse::<u16>().ok());
    project.warnings.extend(file.warning());

    for (text, line) in
        file.text().lines().map(str::trim).zip(1..).filter(|(text, _)| !text.is_empty() && !text.starts_with('#'))
    {
        let is_word = |name: &str| {
            is_valid_name(name)
                && name.chars().all(|character| character.is_alphanumeric() || "_-.".contains(character))
        };
        let parts = text.split_once(':').map(|(name, command)| (name.trim(), command.trim()));
        let (name, command) = parts
            .filter(|(name, command)| is_word(name) && !command.is_empty())
            .ok_or_else(|| file.reject(line, message!("procfile-malformed")))?;
        let port = usize::from(first_port.unwrap_or(5000)) + 100 * project.daemons.len();
        project.daemons.push(Daemon {
            binary: Some("/bin/sh".into()),
            arguments: vec![
                "-c".to_owned(),
                if is_simple(command) { format!("exec {command}") } else { command.to_owned() },
            ],
            variables: [("PORT".to_owned(), port.to_string())].into(),
            variable_files: variables.iter().map(|file| file.path().to_owned()).collect(),
            // On Heroku this one runs once, at a deployment.
            default: name != "release",
            ..Daemon::new(name, Location { file: file.path().to_owned(), position: Some(Position { line, column: 1 }) })
        });
    }
    Ok(())
}

/// Whether the shell can give its place to the program, so that the pid and the signals are the program's.
fn is_simple(command: &str) -> bool {
    let first = command.split_whitespace().next().unwrap_or_default();
    !command.contains([';', '&', '|', '(', '`'])
        && !first.contains(['=', '<', '>'])
        && !["exec", "eval", ".", "!", "command", "exit"].contains(&first)
}
