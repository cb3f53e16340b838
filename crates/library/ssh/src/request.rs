//! Writes a call as shell text.
//!
//! The lasting shell reads requests as its script. It keeps the real stderr on descriptor 3 and stdout on 4, so that
//! its own remarks, such as `Killed`, never pass for a script's. In an isolated call such a remark is how a signal
//! is told from an exit code.

use std::collections::HashMap;

use core_i18n::{Diagnostic, message};

use crate::{Call, Error};

/// Beyond this many, scripts are being made up on the spot, and keeping them would only make each fork dearer.
const SCRIPTS_KEPT: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// The script writes straight to the link, and costs one fork.
    Direct,
    /// The script has pipes of its own.
    Isolated,
}

#[derive(Clone, Copy)]
pub(crate) enum Feed<'a> {
    Nothing,
    Inline(&'a [u8]),
    /// Sent after the `Ready` mark, since dash and ash read ahead and would take it for commands.
    Following(u64),
}

pub(crate) fn validate(call: &Call<'_>) -> Result<(), Error> {
    let is_name = |name: &str| {
        name.starts_with(|first: char| !first.is_ascii_digit())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    if let Some((name, _)) = call.environment.iter().find(|(name, _)| !is_name(name)) {
        return Err(Error::Failed(Diagnostic::input(message!("call-bad-variable", name = name.as_str()))));
    }
    let values = call.environment.iter().map(|(_, value)| value.as_bytes());
    let mut words = call.arguments.iter().map(Vec::as_slice).chain(values).chain([call.script.as_bytes()]);
    if words.any(|word| word.contains(&0)) {
        return Err(Error::Failed(Diagnostic::input(message!("call-nul"))));
    }
    Ok(())
}

/// Remembers what one shell has been told.
pub(crate) struct Composer {
    prelude: String,
    scripts: HashMap<String, usize>,
}

impl Composer {
    pub(crate) fn new(token: &str) -> Self {
        // The empty line is for the greeting's `read`.
        let prelude = format!("\n{}", include_str!("prelude.sh").replace("TOKEN", token));
        Self { prelude, scripts: HashMap::new() }
    }

    /// One compound command, so that a request that is cut short runs no part of itself.
    pub(crate) fn compose(&mut self, call: &Call<'_>, feed: Feed<'_>, mode: Mode) -> Vec<u8> {
        let mut text = std::mem::take(&mut self.prelude).into_bytes();
        text.extend(b"{ ");
        let number = self.define(call.script, &mut text);
        if let Some(path) = call.leftover {
            text.extend(b"core_leftover=");
            quote(&core_io::lossless::bytes_of(path), &mut text);
            text.extend(br#"; trap 'rm -f -- "$core_leftover"' EXIT; trap exit HUP PIPE TERM; "#);
        }
        // Set outside the functions, which BusyBox leaves before it runs an `EXIT` trap.
        text.extend(b"set --");
        for argument in &call.arguments {
            text.push(b' ');
            quote(argument, &mut text);
        }
        text.extend(b"; core_call() { ");
        match feed {
            Feed::Nothing => {}
            Feed::Inline(bytes) => print(bytes, &mut text),
            // If `head` fails, the rest of the input must not reach the shell.
            Feed::Following(size) => text.extend(format!("{{ head -c {size} || kill -9 $$; }} 3>&- | {{ ").bytes()),
        }
        text.extend(
            if matches!(feed, Feed::Nothing) { "(exec </dev/null; core_enter; " } else { "(core_enter; " }.bytes(),
        );
        export(call.environment, &mut text);
        // Behind `eval`, a syntax error ends the subshell and not the lasting shell.
        text.extend(format!("eval \"$core_{number}\"").bytes());
        text.extend(match feed {
            Feed::Following(_) => b"); set -- $?; cat >/dev/null; exit $1; }; }; core_ready; ".as_slice(),
            _ => b"); }; ",
        });
        text.extend(if mode == Mode::Direct { "core_direct" } else { "core_isolated" }.bytes());
        text.extend(b" \"$@\"; }\n");
        text
    }

    fn define(&mut self, script: &str, text: &mut Vec<u8>) -> usize {
        if let Some(number) = self.scripts.get(script) {
            return *number;
        }
        let number = self.scripts.len();
        if number < SCRIPTS_KEPT {
            self.scripts.insert(script.to_owned(), number);
        }
        text.extend(format!("core_{number}=").bytes());
        quote(script.as_bytes(), text);
        text.extend(b"; ");
        number
    }
}

/// For a new shell that is to run nothing else. It prints one byte once its input is the script's.
pub(crate) fn takeover(call: &Call<'_>) -> Vec<u8> {
    let mut text = b"\n{ ".to_vec();
    export(call.environment, &mut text);
    text.extend(b"set --");
    for argument in &call.arguments {
        text.push(b' ');
        quote(argument, &mut text);
    }
    text.extend(b"; printf +; eval ");
    quote(call.script.as_bytes(), &mut text);
    text.extend(b"; exit; }\n");
    text
}

fn export(environment: &[(String, String)], text: &mut Vec<u8>) {
    for (name, value) in environment {
        text.extend(format!("export {name}=").bytes());
        quote(&core_io::lossless::bytes_of(value), text);
        text.extend(b"; ");
    }
}

fn quote(word: &[u8], text: &mut Vec<u8>) {
    text.push(b'\'');
    for byte in word {
        if *byte == b'\'' { text.extend(br"'\''") } else { text.push(*byte) }
    }
    text.push(b'\'');
}

fn print(bytes: &[u8], text: &mut Vec<u8>) {
    text.extend(b"printf '");
    for (position, &byte) in bytes.iter().enumerate() {
        match byte {
            b'%' | b'\\' => text.extend([byte, byte]),
            b'\n' | b' '..=b'~' if byte != b'\'' && (position, byte) != (0, b'-') => text.push(byte),
            _ => text.extend([b'\\', b'0' + (byte >> 6), b'0' + (byte >> 3 & 7), b'0' + (byte & 7)]),
        }
    }
    text.extend(b"' | ");
}

/// A command line that any login shell reads alike.
pub(crate) fn command_line(words: &[String]) -> String {
    let quoted: Vec<_> = words.iter().map(|word| format!("'{}'", word.replace('\'', r"'\''"))).collect();
    format!("exec {}", quoted.join(" "))
}
