//! The bearer token, and the code that a link carries in its place.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use core_command_line::Output;
use core_i18n::{Diagnostic, Message, message};
use core_io::{Places, TextFile, Visibility, update_text};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

pub(crate) const VARIABLE: &str = "CORE_API_TOKEN";
const SHORTEST_SOUND: usize = 16;
/// The start-up line ends up in logs, so what it holds must not be worth anything for long.
const CODE_LIFE: Duration = Duration::from_secs(3600);

pub(crate) struct Token {
    secret: Secret,
    file: Option<PathBuf>,
    code: Secret,
    made: SystemTime,
}

struct Secret {
    text: String,
    digest: [u8; 32],
}

impl Secret {
    fn new(text: String) -> Self {
        Self { digest: Sha256::digest(&text).into(), text }
    }

    /// Digests are compared, so that the time tells nothing of the length either.
    fn is(&self, offered: &[u8]) -> bool {
        Sha256::digest(offered)[..].ct_eq(&self.digest).into()
    }
}

impl Token {
    pub(crate) fn find(places: &Places, output: &Output) -> Result<Self, Diagnostic> {
        let given = std::env::var_os(VARIABLE).map(|text| text.to_string_lossy().trim().to_owned());
        let (text, file) = match given.filter(|text| !text.is_empty()) {
            Some(text) => (text, None),
            None => {
                let file = places.core_home().join("api-token");
                (stored(&file)?, Some(file))
            }
        };
        let source = file.as_ref().map_or(VARIABLE.to_owned(), |file| output.path(file));
        if !text.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(Diagnostic::input(message!("token-unusable", source = source)));
        }
        if text.len() < SHORTEST_SOUND {
            output.warn(&Diagnostic::input(message!("token-short", source = source)));
        }
        Ok(Self { secret: Secret::new(text), file, code: Secret::new(random(16)?), made: SystemTime::now() })
    }

    pub(crate) fn is(&self, offered: &[u8]) -> bool {
        self.secret.is(offered)
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(crate) fn code(&self) -> &str {
        &self.code.text
    }

    /// The token, for the right code while that lasts.
    pub(crate) fn exchange(&self, code: &str, now: SystemTime) -> Option<&str> {
        (self.code.is(code.as_bytes()) && now < self.made + CODE_LIFE).then_some(&self.secret.text)
    }
}

/// Made under a lock, so that two servers which start together agree on it.
fn stored(file: &Path) -> Result<String, Diagnostic> {
    if file.metadata().is_ok_and(|facts| facts.permissions().mode() & 0o077 != 0) {
        return Err(Diagnostic::input(message!("token-exposed"))
            .in_file(file)
            .with_hint(message!("hint-token-exposed")));
    }
    update_text(file, Visibility::Private, |before| {
        if before.text().trim().is_empty() { random(32).map(|new| new + "\n") } else { Ok(before.text().to_owned()) }
    })?;
    Ok(TextFile::read(file)?.text().trim().to_owned())
}

fn random(length: usize) -> Result<String, Diagnostic> {
    let mut bytes = vec![0; length];
    getrandom::fill(&mut bytes).map_err(|error| Diagnostic::failed(Message::verbatim(error.to_string())))?;
    Ok(hex::encode(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_worthless_after_an_hour_bad() {
        let made = SystemTime::now();
        let token = Token { secret: Secret::new("token".into()), file: None, code: Secret::new("code".into()), made };
        assert_eq!(token.exchange("code", made + Duration::from_secs(3599)), Some("token"));
        assert_eq!(token.exchange("code", made + Duration::from_secs(3600)), None);
        assert!(!token.is(b"code") && token.exchange("token", made).is_none());
    }
}
