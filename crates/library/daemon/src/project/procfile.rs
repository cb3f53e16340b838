//! A Procfile, read as foreman does: every line is started, `.env` is loaded, and each gets a `PORT`.

use core_i18n::{Location, Position, message};
use core_io::{FileError, TextFile, dotenv};

use super::{Daemon, Project, is_valid_name};

pub(super) fn read(file: &TextFile, project: &mut Project) -> Result<(), FileError> {
    file.require_size(1)?;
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
            arguments: vec!["-c".to_owned(), with_exec(command)],
            variables: [("PORT".to_owned(), port.to_string())].into(),
            variable_files: variables.iter().map(|file| file.path().to_owned()).collect(),
            // On Heroku this one runs once, at a deployment.
            default: name != "release",
            ..Daemon::new(name, Location { file: file.path().to_owned(), position: Some(Position { line, column: 1 }) })
        });
    }
    Ok(())
}

/// Has the shell give its place to the last program, so that the pid and the signals are that program's.
/// A line too intricate to be sure of stays as it is.
fn with_exec(line: &str) -> String {
    let split = line.rfind("&&").map(|at| at + 2).filter(|_| !line.contains(['"', '\'', '\\', '{', '(', '`', '#']));
    let (before, last) = line.split_at(split.unwrap_or(0));
    let first = last.split_whitespace().next().unwrap_or_default();
    if last.contains([';', '&', '|', '(', '`'])
        || first.contains(['<', '>'])
        || ["exec", "eval", ".", "!", "command", "exit"].contains(&first)
    {
        return line.to_owned();
    }
    // Assignments go before `exec`, where they still reach the program.
    let is_assignment = |word: &&str| word.contains('=') && !word.contains(['"', '\'', '\\']);
    let assignments: usize =
        last.split_inclusive(' ').take_while(|word| *word == " " || is_assignment(word)).map(str::len).sum();
    match last.split_at(assignments) {
        (settings, program)
            if program.split(' ').next().is_some_and(|word| !word.is_empty() && !word.contains('=')) =>
        {
            format!("{before}{settings}exec {program}")
        }
        _ => line.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::with_exec;

    #[test]
    fn the_shell_steps_aside_only_where_that_changes_nothing_else_ugly() {
        assert_eq!(with_exec("cd app && A=1 B=$C ./run --to=x"), "cd app && A=1 B=$C exec ./run --to=x");
        assert_eq!(with_exec("./run 'a b' > out"), "exec ./run 'a b' > out");
        for line in ["a | b", "a; b", "A='x y' run", "sh -c 'a && b'", "exec run", "A=1", "a && b &"] {
            assert_eq!(with_exec(line), line);
        }
    }
}
