//! `.env` files. Nothing is expanded, so a `$` in a password stays a `$`.
//!
//! ```
//! let file = core_io::TextFile::decode(".env", b"export NAME='a $b' # why\nPORT=80")?;
//! assert_eq!(core_io::dotenv::parse(&file)?, [("NAME".into(), "a $b".into()), ("PORT".into(), "80".into())]);
//! # Ok::<(), core_io::FileError>(())
//! ```

use core_i18n::message;

use crate::{FileError, TextFile};

/// The variables in their order. An error gives the line and never its text, which may be a secret.
pub fn parse(file: &TextFile) -> Result<Vec<(String, String)>, FileError> {
    file.require_size(1)?;
    let (mut rest, mut variables) = (file.text(), Vec::new());
    loop {
        let start = rest.trim_start();
        let reject = |why| file.reject(file.text()[..file.text().len() - start.len()].matches('\n').count() + 1, why);
        let (line, after_line) = start.split_once('\n').unwrap_or((start, ""));
        rest = after_line;
        if line.is_empty() {
            return Ok(variables);
        }
        if line.starts_with('#') {
            continue;
        }
        let (left, right) = line.split_once('=').ok_or_else(|| reject(message!("dotenv-malformed")))?;
        let name = match left.split_whitespace().collect::<Vec<_>>()[..] {
            [name] | ["export", name]
                if name.chars().all(|character| character.is_ascii_alphanumeric() || "_.-".contains(character)) =>
            {
                name
            }
            _ => return Err(reject(message!("dotenv-malformed"))),
        };
        let value = if right.trim_start().starts_with(['"', '\'']) {
            let (value, after) =
                quoted(start[left.len() + 1..].trim_start()).ok_or_else(|| reject(message!("dotenv-unclosed")))?;
            rest = after;
            value
        } else {
            let comment = [" #", "\t#"].into_iter().filter_map(|mark| right.find(mark)).min();
            right[..comment.unwrap_or(right.len())].trim().to_owned()
        };
        variables.push((name.to_owned(), value));
    }
}

/// The value that `text` opens with, which may span lines, and what follows the line it ends on.
fn quoted(text: &str) -> Option<(String, &str)> {
    let (mut characters, mut value) = (text.chars(), String::new());
    let quote = characters.next()?;
    loop {
        match characters.next()? {
            character if character == quote => break,
            '\\' if quote == '"' => match characters.next()? {
                'n' => value.push('\n'),
                itself @ ('"' | '\\' | '$') => value.push(itself),
                other => value.extend(['\\', other]),
            },
            character => value.push(character),
        }
    }
    let (tail, rest) = characters.as_str().split_once('\n').unwrap_or((characters.as_str(), ""));
    (tail.trim().is_empty() || tail.trim().starts_with('#')).then_some((value, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<String>, String> {
        let variables = parse(&TextFile::decode("f", text.as_bytes()).unwrap()).map_err(|error| error.to_string())?;
        Ok(variables.into_iter().map(|(name, value)| format!("{name}={value}")).collect())
    }

    #[test]
    fn quotes_comments_and_spaces_are_read_as_meant_good() {
        let text =
            "\u{feff}# top\r\n\r\n A = b c  # why\r\nB=#fff\r\nC=\r\nD=\"x\\ny \\\" #\" # z\r\nE='1\r\n2'\r\nF=a=b";
        assert_eq!(read(text).unwrap(), ["A=b c", "B=#fff", "C=", "D=x\ny \" #", "E=1\n2", "F=a=b"]);
    }

    #[test]
    fn an_error_has_the_line_but_not_the_secret_bad() {
        assert_eq!(read("A='1\n2'\nhunter2").unwrap_err(), "f:3:1: expected NAME=value");
        for text in ["\nA=\"hunter2", "\nA='a'hunter2", "\nA B=hunter2", "\n=hunter2"] {
            assert!(
                read(text).is_err_and(|error| error.starts_with("f:2:1: ") && !error.contains("hunter2")),
                "{text}"
            );
        }
    }

    #[test]
    fn any_value_survives_quoting_and_nothing_panics_ugly() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..3000 {
            let value: String = (0..random.usize(..8))
                .map(|_| random.choice(['é', 'n', '"', '\'', '\\', '#', ' ', '\n', '=', '$']).unwrap())
                .collect();
            let escaped = value.replace('\\', "\\\\").replace('"', "\\\"");
            assert_eq!(read(&format!("A=\"{escaped}\"\nB=1")).unwrap(), [format!("A={value}"), "B=1".to_owned()]);
            read(&format!("A={value}")).ok();
        }
    }
}
