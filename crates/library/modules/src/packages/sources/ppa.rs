//! Launchpad's personal package archives: `ppa:owner/name`.

use core_i18n::{Message, message};
use serde_json::Value;

use super::{keyserver, openpgp, storing};
use crate::arguments::invalid;
use crate::network::download::bytes_for;
use crate::network::http::Request;
use crate::outcome::Stop;
use crate::task::Task;

pub(super) struct Archive<'a> {
    owner: &'a str,
    name: &'a str,
    pub(super) codename: &'a str,
}

impl<'a> Archive<'a> {
    /// `text` is what follows `ppa:`, and `release` is the host's os-release.
    pub(super) fn read(text: &'a str, codename: Option<&'a str>, release: &'a str) -> Result<Self, Message> {
        let (owner, name) = text.split_once('/').unwrap_or((text, "ppa"));
        let is_plain = |word: &str| {
            word.starts_with(char::is_alphanumeric)
                && word.chars().all(|sign| sign.is_alphanumeric() || "+-._".contains(sign))
        };
        if !is_plain(owner) || !is_plain(name) {
            return Err(invalid("repo", format!("ppa:{text}")));
        }
        let value =
            |key| release.lines().find_map(|line| line.strip_prefix(key)).map(|value: &str| value.trim_matches('"'));
        let codename = codename.or_else(|| value("UBUNTU_CODENAME=")).or_else(|| value("VERSION_CODENAME="));
        Ok(Self { owner, name, codename: codename.ok_or_else(|| message!("missing-parameter", name = "codename"))? })
    }

    /// The line of today, and the one that was written before Launchpad moved its archives.
    pub(super) fn lines(&self) -> [String; 2] {
        let Self { owner, name, codename } = self;
        ["https://ppa.launchpadcontent.net", "http://ppa.launchpad.net"]
            .map(|server| format!("deb {server}/{owner}/{name}/ubuntu {codename} main"))
    }

    /// Asks Launchpad which key signs the archive, and has apt trust that.
    pub(super) fn trust(&self, task: &mut Task<'_>, stem: &str, validates: bool) -> Result<(), Stop> {
        let url = format!("https://api.launchpad.net/1.0/~{}/+archive/{}", self.owner, self.name);
        let mut request = Request { validates, ..Request::new(&url)? };
        request.set("Accept", "application/json");
        let answer: Value = serde_json::from_slice(&bytes_for(task, &request)?).unwrap_or_default();
        let fingerprint = answer["signing_key_fingerprint"].as_str().and_then(openpgp::id);
        let fingerprint = fingerprint.ok_or_else(|| message!("key-unpublished", url = &url))?;
        let key = keyserver::fetch(task, "hkps://keyserver.ubuntu.com", &fingerprint, validates)?;
        let mut file = storing::read(task, &format!("/etc/apt/trusted.gpg.d/{stem}.gpg"))?;
        storing::store(task, &mut file, &key, None).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_archive_is_for_the_ubuntu_that_the_host_is_built_on_good() {
        let archive = Archive::read("team", None, "VERSION_CODENAME=wilma\nUBUNTU_CODENAME=\"noble\"\n").unwrap();
        assert!(archive.lines().iter().all(|line| line.ends_with("/team/ppa/ubuntu noble main")));
    }

    #[test]
    fn an_archive_needs_a_plain_name_and_a_codename_bad() {
        assert!(Archive::read("team/../other", Some("noble"), "").is_err());
        assert!(Archive::read("team/tools", None, "ID=debian\n").is_err());
    }
}
