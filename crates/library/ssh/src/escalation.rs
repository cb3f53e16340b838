//! How sudo and su are asked for a shell.

use core_i18n::{Diagnostic, Message, message};

use crate::request::command_line;
use crate::{Become, Error};

const SUDO_PROMPT: &str = "[core] password:";

enum Method {
    Sudo,
    Su,
}

impl Become {
    fn known_method(&self) -> Result<Method, Error> {
        match self.method.trim_start_matches("ansible.builtin.").trim_start_matches("ansible.legacy.") {
            "" | "sudo" => Ok(Method::Sudo),
            "su" => Ok(Method::Su),
            other => Err(refusal(message!("become-unknown-method", method = other))),
        }
    }

    pub(crate) fn target(&self) -> &str {
        if self.user.is_empty() { "root" } else { &self.user }
    }

    pub(crate) fn secret(&self) -> Option<&str> {
        self.password.as_deref().filter(|password| !password.is_empty())
    }

    /// The words that run `command` as the other user.
    pub(crate) fn wrap(&self, command: Vec<String>) -> Result<Vec<String>, Error> {
        let method = self.known_method()?;
        if self.secret().is_some_and(|password| password.contains(['\n', '\r', '\0'])) {
            return Err(refusal(message!("become-password-lines")));
        }
        let (program, flags) = match method {
            Method::Sudo => ("sudo", "-H"),
            Method::Su => ("su", ""),
        };
        let program = self.program.as_deref().filter(|program| !program.is_empty()).unwrap_or(program);
        let text = format!("{program} {}", self.flags.as_deref().unwrap_or(flags));
        let mut words =
            shlex::split(&text).ok_or_else(|| refusal(message!("become-bad-flags", flags = text.as_str())))?;
        match method {
            Method::Sudo => {
                if self.secret().is_some() {
                    words = words.into_iter().filter_map(interactive).collect();
                    words.extend(["-p", SUDO_PROMPT].map(String::from));
                } else {
                    words.push("-n".into());
                }
                words.extend(["-S", "-u", self.target()].map(String::from));
                words.extend(command);
            }
            Method::Su if self.target().starts_with('-') => return Err(self.refused(Message::verbatim("-"))),
            Method::Su => words.extend([self.target().into(), "-c".into(), command_line(&command)]),
        }
        Ok(words)
    }

    /// Whether `heard` ends by asking for the password. su asks in the host's language.
    pub(crate) fn is_prompt(&self, heard: &[u8]) -> bool {
        let heard = String::from_utf8_lossy(heard);
        let heard = heard.trim_end_matches(' ');
        match self.known_method() {
            Ok(Method::Su) => heard.ends_with([':', '：']) && !heard.ends_with("su:"),
            _ => heard.ends_with(SUDO_PROMPT),
        }
    }

    pub(crate) fn refused(&self, cause: Message) -> Error {
        Error::Failed(Diagnostic::failed(message!("become-refused", user = self.target())).with_cause(cause))
    }
}

fn refusal(message: Message) -> Error {
    Error::Failed(Diagnostic::input(message))
}

/// Takes `-n` out of a word of sudo's flags, such as `-HSn`.
fn interactive(word: String) -> Option<String> {
    match word.strip_prefix('-') {
        Some("n" | "-non-interactive") => None,
        Some(letters) if letters.chars().all(|letter| "EHPSikns".contains(letter)) => Some(word.replace('n', "")),
        _ => Some(word),
    }
}
