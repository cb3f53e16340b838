//! Ansible's vault, formats 1.1 and 1.2: AES-256 in counter mode and HMAC-SHA-256, with keys from PBKDF2.

use std::path::Path;

use aes::cipher::{KeyIvInit, StreamCipher};
use core_i18n::{Diagnostic, Message, message};
use core_io::Places;
use core_kernel::Cancellation;
use core_process::{Command, Terminal};
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use crate::Observer;

pub(crate) const MARK: &[u8] = b"$ANSIBLE_VAULT;";
const USUAL_LABEL: &str = "default";
const BLOCK: usize = 16;

/// Passwords, each with its label.
#[derive(Clone, Default)]
pub struct Vault(Vec<(String, Vec<u8>)>);

/// The cipher, and the code that authenticates its output.
fn keys(password: &[u8], salt: &[u8]) -> Option<(ctr::Ctr128BE<aes::Aes256>, Hmac<Sha256>)> {
    let mut derived = [0; 80];
    pbkdf2::pbkdf2_hmac::<Sha256>(password, salt, 10_000, &mut derived);
    KeyIvInit::new_from_slices(&derived[..32], &derived[64..]).ok().zip(KeyInit::new_from_slice(&derived[32..64]).ok())
}

impl Vault {
    /// Each source is `[label@]where`: a file, a program that prints the password, or `prompt`. With
    /// `is_new`, a prompt asks twice.
    pub fn open(
        sources: &[String],
        is_new: bool,
        places: &Places,
        observer: &dyn Observer,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let read = |source: &String| {
            let is_file = places.resolve(places.directory(), Path::new(source)).is_file();
            let (label, place) = source.split_once('@').filter(|_| !is_file).unwrap_or((USUAL_LABEL, source));
            let password = match place {
                "prompt" => ask(label, is_new, observer)?.into_bytes(),
                _ => from_file(&places.resolve(places.directory(), Path::new(place)), label, cancellation)?,
            };
            if password.is_empty() {
                Err(Diagnostic::input(message!("password-empty", source = place)))
            } else {
                Ok((label.to_owned(), password))
            }
        };
        sources.iter().map(read).collect::<Result<_, _>>().map(Self)
    }

    pub(crate) fn with_password(label: Option<&str>, password: &str) -> Self {
        Self(vec![(label.unwrap_or(USUAL_LABEL).to_owned(), password.into())])
    }

    pub fn is_vault(content: &[u8]) -> bool {
        content.starts_with(MARK)
    }

    /// With the password of this label, which may be left out if there is only one.
    pub fn encrypt(&self, plain: &[u8], label: Option<&str>) -> Result<String, Diagnostic> {
        self.encrypt_with(plain, label, None)
    }

    pub(crate) fn encrypt_with(
        &self,
        plain: &[u8],
        label: Option<&str>,
        salt: Option<&[u8]>,
    ) -> Result<String, Diagnostic> {
        let chosen = self.0.iter().find(|(own, _)| label.map_or(self.0.len() == 1, |label| label == own));
        let labels = || Vec::from_iter(self.0.iter().map(|(label, _)| label.as_str())).join(", ");
        let (label, password) =
            chosen.ok_or_else(|| Diagnostic::input(message!("vault-label-needed", labels = labels())))?;
        let mut random = [0; 32];
        getrandom::fill(&mut random).map_err(|error| Diagnostic::failed(Message::verbatim(error.to_string())))?;
        let (salt, padding) = (salt.unwrap_or(&random), BLOCK - plain.len() % BLOCK);
        let (mut cipher, mut code) = keys(password, salt).ok_or_else(damaged)?;
        let mut content = [plain, &vec![padding as u8; padding]].concat();
        cipher.apply_keystream(&mut content);
        code.update(&content);
        let body = hex::encode(format!(
            "{}\n{}\n{}",
            hex::encode(salt),
            hex::encode(code.finalize().into_bytes()),
            hex::encode(content)
        ));
        let mut text = if label == USUAL_LABEL {
            "$ANSIBLE_VAULT;1.1;AES256\n".to_owned()
        } else {
            format!("$ANSIBLE_VAULT;1.2;AES256;{label}\n")
        };
        text.extend(body.as_bytes().chunks(80).map(|line| String::from_utf8_lossy(line) + "\n"));
        Ok(text)
    }

    /// Tries the password that the vault's label names, and then the others.
    pub fn decrypt(&self, vault: &[u8]) -> Result<Vec<u8>, Diagnostic> {
        let (head, body) =
            str::from_utf8(vault).ok().and_then(|text| text.trim_start().split_once('\n')).ok_or_else(damaged)?;
        let ["$ANSIBLE_VAULT", "1.1" | "1.2", "AES256", ref label @ ..] =
            Vec::from_iter(head.split(';').map(str::trim))[..]
        else {
            return Err(damaged());
        };
        let label = label.first().copied().unwrap_or(USUAL_LABEL).to_owned();
        let body = hex::decode(Vec::from_iter(body.bytes().filter(|byte| !byte.is_ascii_whitespace())))
            .map_err(|_| damaged())?;
        let parts: Vec<_> =
            body.split(|byte| *byte == b'\n').map(hex::decode).collect::<Result<_, _>>().map_err(|_| damaged())?;
        let [salt, signature, mut content] = parts.try_into().map_err(|_| damaged())?;
        let mut passwords: Vec<_> = self.0.iter().collect();
        passwords.sort_by_key(|(own, _)| *own != label);
        let fitting = |(_, password): &&(_, Vec<u8>)| {
            keys(password, &salt)
                .filter(|(_, code)| code.clone().chain_update(&content).verify_slice(&signature).is_ok())
        };
        let refusal = || {
            Diagnostic::input(if self.0.is_empty() { message!("vault-locked") } else { message!("vault-refused") })
                .with_hint(message!("hint-vault"))
        };
        passwords.iter().find_map(fitting).ok_or_else(refusal)?.0.apply_keystream(&mut content);
        let length =
            content.last().and_then(|padding| content.len().checked_sub(usize::from(*padding))).ok_or_else(damaged)?;
        content.truncate(length);
        Ok(content)
    }
}

fn damaged() -> Diagnostic {
    Diagnostic::input(message!("vault-damaged"))
}

fn ask(label: &str, is_new: bool, observer: &dyn Observer) -> Result<String, Diagnostic> {
    let suffix = if label == USUAL_LABEL { String::new() } else { format!(" ({label})") };
    let nobody = || Diagnostic::input(message!("vault-locked")).with_hint(message!("hint-vault"));
    let once = |words: &str| observer.ask(&format!("{words}{suffix}: "), true)?.ok_or_else(nobody);
    let password = once(if is_new { "New Vault password" } else { "Vault password" })?;
    if is_new && once("Confirm New Vault password")? != password {
        return Err(Diagnostic::input(message!("answers-differ")));
    }
    Ok(password.trim().to_owned())
}

fn from_file(file: &Path, label: &str, cancellation: &Cancellation) -> Result<Vec<u8>, Diagnostic> {
    if !crate::files::is_program(file) {
        return Ok(std::fs::read(file).map_err(crate::files::unreadable(file))?.trim_ascii().to_vec());
    }
    let is_client = file.file_stem().is_some_and(|stem| stem.as_encoded_bytes().ends_with(b"-client"));
    let command = Command::new(file, cancellation)
        .arguments(["--vault-id", label].into_iter().filter(|_| is_client))
        .terminal(Terminal::Prompts)
        .keep_background();
    let mut password = crate::files::output_of(file, command)?;
    while password.pop_if(|byte| b"\r\n".contains(byte)).is_some() {}
    Ok(password)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_length_comes_back_and_a_label_makes_it_format_two_good() {
        let vault = Vault::with_password(Some("live"), "word");
        for length in [0, 16, 17] {
            let text = vault.encrypt(&vec![7; length], None).unwrap();
            assert!(text.starts_with("$ANSIBLE_VAULT;1.2;AES256;live\n"));
            assert_eq!(vault.decrypt(text.replace('\n', "\r\n  ").as_bytes()).unwrap(), vec![7; length]);
        }
    }

    #[test]
    fn a_wrong_password_or_a_changed_byte_is_refused_bad() {
        let (vault, other) = (Vault::with_password(None, "word"), Vault::with_password(None, "other"));
        let text = vault.encrypt_with(b"secret", None, Some(b"salt")).unwrap();
        assert!(other.decrypt(text.as_bytes()).unwrap_err().to_string().contains("no password"));
        let (start, last) = text.trim_end().split_at(text.len() - 3);
        for broken in [
            format!("{start}{}", if last == "30" { "31" } else { "30" }),
            start.to_owned(),
            text.replace("1.1", "1.0"),
            String::new(),
        ] {
            assert!(vault.decrypt(broken.as_bytes()).is_err(), "{broken}");
        }
    }
}
