use crate::{Checkout, GitError};

/// A remote's address taken apart, in any of the forms git accepts for a server.
///
/// ```
/// let address = core_git::Address::parse("git@example.org:acme/shop.git").unwrap();
/// assert_eq!((address.host.as_str(), address.owner.as_str(), address.name.as_str()), ("example.org", "acme", "shop"));
/// assert!(core_git::Address::parse("../shop.git").is_none());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Address {
    /// `ssh` for the `host:path` form.
    pub scheme: String,
    pub host: String,
    pub port: Option<u16>,
    /// The folders before the owner, where a forge is served below a path.
    pub prefix: String,
    pub owner: String,
    pub name: String,
}

impl Address {
    pub fn parse(url: &str) -> Option<Self> {
        let (scheme, (authority, path)) = match url.split_once("://") {
            Some((scheme, rest)) => (scheme, rest.split_once('/')?),
            None => ("ssh", url.split_once(':').filter(|(authority, _)| !authority.contains('/'))?),
        };
        let place = authority.rsplit('@').next()?;
        let (host, port) = match place.rsplit_once(':').filter(|(_, port)| !port.ends_with(']')) {
            Some((host, port)) => (host, Some(port.parse().ok()?)),
            None => (place, None),
        };
        let (folders, name) = path.trim_matches('/').rsplit_once('/')?;
        let (prefix, owner) = folders.rsplit_once('/').unwrap_or(("", folders));
        let name = name.strip_suffix(".git").unwrap_or(name);
        [host, owner, name].iter().all(|part| !part.is_empty()).then(|| Self {
            scheme: scheme.to_lowercase(),
            host: host.to_lowercase(),
            port,
            prefix: prefix.to_owned(),
            owner: owner.to_owned(),
            name: name.to_owned(),
        })
    }
}

/// `text` with the user, password and query taken out of every web address. A token is often given as the user.
pub fn without_credentials(text: &str) -> String {
    let mut pieces = text.split("://");
    let mut clean = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let authority =
            piece.split(|character: char| character == '/' || character.is_whitespace()).next().unwrap_or_default();
        let secret = authority.rfind('@').filter(|at| !clean.ends_with("ssh") || authority[..*at].contains(':'));
        let rest = &piece[secret.map_or(0, |at| at + 1)..];
        let end = rest.find([' ', '\n', '\'']).unwrap_or(rest.len());
        clean.extend(["://", rest[..end].split('?').next().unwrap_or_default(), &rest[end..]]);
    }
    clean
}

impl Checkout<'_> {
    /// The server that `git fetch` goes to. If an `insteadOf` rule sends that to a local mirror, the
    /// address as it is written.
    pub fn address(&self) -> Result<Option<Address>, GitError> {
        let Some(written) = self.remote_url()? else { return Ok(None) };
        let used = self.text(&["ls-remote", "--get-url"]).ok();
        Ok(used.as_deref().and_then(Address::parse).or_else(|| Address::parse(&written)))
    }

    /// The address of `origin`, or else of the first remote, without any credentials in it.
    pub fn remote_url(&self) -> Result<Option<String>, GitError> {
        let listing = self.optional_text(&["config", "-z", "--get-regexp", r"^remote\..*\.url$"])?.unwrap_or_default();
        let remotes = || listing.split('\0').filter_map(|entry| entry.split_once('\n'));
        let chosen = remotes().find(|(key, _)| *key == "remote.origin.url").or_else(|| remotes().next());
        Ok(chosen.map(|(_, url)| without_credentials(url)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_address_is_taken_apart_good() {
        let parts = |url| {
            let Address { scheme, host, port, prefix, owner, name } = Address::parse(url).unwrap();
            format!("{scheme} {host} {port:?} [{prefix}] {owner} {name}")
        };
        assert_eq!(parts("https://me:p@ss@Example.org/acme/shop/"), "https example.org None [] acme shop");
        assert_eq!(parts("ssh://git@example.org:2222/acme/shop.git"), "ssh example.org Some(2222) [] acme shop");
        assert_eq!(parts("http://[::1]:3000/git/acme/shop.git"), "http [::1] Some(3000) [git] acme shop");
    }

    #[test]
    fn local_paths_have_no_address_bad() {
        for url in ["/srv/acme/shop.git", "file:///srv/acme/shop.git", "./a:b/c", "example.org:shop", ""] {
            assert_eq!(Address::parse(url), None, "{url}");
        }
    }

    #[test]
    fn credentials_go_and_ssh_users_stay_ugly() {
        let said =
            "from https://me:p@ss@example.org/a@b and https://token@example.org?token=x and ssh://git@example.org/a";
        assert_eq!(
            without_credentials(said),
            "from https://example.org/a@b and https://example.org and ssh://git@example.org/a"
        );
    }

    #[test]
    fn an_address_gives_back_the_parts_that_made_it_good() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let [owner, name] = [(); 2].map(|()| random.choice(["a", "Ü-b", "x.y", "git", "1_2", "a@b"]).unwrap());
            let (host, port) = (random.choice(["example.org", "10.0.0.1", "box"]).unwrap(), random.u16(..));
            let (user, end) =
                (random.choice(["", "git@", "me%40x@"]).unwrap(), random.choice(["", ".git", "/", ".git/"]).unwrap());
            let forms = [
                (format!("{user}{host}:"), None),
                (format!("ssh://{user}{host}:{port}/"), Some(port)),
                (format!("https://{user}{host}/git/"), None),
            ];
            let (start, port) = random.choice(forms).unwrap();
            let found = Address::parse(&format!("{start}{owner}/{name}{end}")).unwrap();
            assert_eq!((&*found.host, found.port, &*found.owner, &*found.name), (host, port, owner, name));
            let text = String::from_iter(
                (0..random.usize(..10))
                    .filter_map(|_| random.choice(["a", "é", ":", "/", "://", "@", "[", "]", ".git", "99999"])),
            );
            assert!(
                Address::parse(&text).is_none_or(|found| !found.name.is_empty() && !found.owner.contains('/')),
                "{text}"
            );
        }
    }
}
