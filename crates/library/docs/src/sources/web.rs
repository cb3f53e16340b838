//! A repository's pages on its forge.

use core_git::{Address, Git, is_checkout};
use core_workspace::Repository;

use crate::address::encode;

pub(crate) struct Web {
    /// Such as `https://example.org/acme/shop`.
    pub(crate) home: String,
    branch: String,
    /// What comes between the home and the branch, to view a file and to edit it.
    ways: [&'static str; 2],
}

impl Web {
    pub(super) fn of(repository: &Repository, git: Option<&Git>, usual_branch: Option<&str>) -> Option<Self> {
        let checkout = git.filter(|_| is_checkout(&repository.path)).map(|git| git.at(&repository.path));
        let remote = checkout.and_then(|checkout| checkout.remote_url().ok()?);
        let address = remote.iter().chain(&repository.url).find_map(|url| Address::parse(url))?;
        let current = || checkout?.text(&["symbolic-ref", "--quiet", "--short", "HEAD"]).ok();
        let branch = repository.branch.clone().or_else(current);
        Some(Self::new(&address, branch.as_deref().or(usual_branch).unwrap_or("main")))
    }

    fn new(address: &Address, branch: &str) -> Self {
        let Address { scheme, host, port, prefix, owner, name, .. } = address;
        // An ssh port says nothing about the web server's.
        let server = match (scheme.as_str(), port) {
            ("http" | "https", Some(port)) => format!("{scheme}://{host}:{port}"),
            ("http", None) => format!("http://{host}"),
            _ => format!("https://{}", host.trim_start_matches("ssh.")),
        };
        let ways = match host {
            _ if host.contains("github") => ["blob", "edit"],
            _ if host.contains("gitlab") => ["-/blob", "-/edit"],
            _ if host.contains("bitbucket") => ["src", "src"],
            _ => ["src/branch", "_edit"],
        };
        let path = crate::address::join(prefix, &format!("{owner}/{name}"));
        Self { home: format!("{server}/{}", encode(&path)), branch: encode(branch), ways }
    }

    pub(crate) fn view(&self, path: &str) -> String {
        if path.is_empty() { self.home.clone() } else { self.below(self.ways[0], path) }
    }

    pub(crate) fn edit(&self, path: &str) -> String {
        self.below(self.ways[1], path)
    }

    fn below(&self, way: &str, path: &str) -> String {
        format!("{}/{way}/{}/{}", self.home, self.branch, encode(path))
    }

    /// The file that an address shows, if it follows a branch. One with a tag or a commit means that version.
    pub(crate) fn path_in<'a>(&self, url: &'a str) -> Option<&'a str> {
        let raw = || {
            let own = self.home.strip_prefix("https://github.com")?;
            let rest = url.strip_prefix("https://raw.githubusercontent.com")?.strip_prefix(own)?.strip_prefix('/')?;
            Some(rest.trim_start_matches("refs/heads/"))
        };
        let shown = || {
            let rest = url.strip_prefix(&self.home)?.trim_start_matches("/-");
            ["/blob/", "/tree/", "/src/branch/", "/raw/branch/", "/raw/"].iter().find_map(|way| rest.strip_prefix(way))
        };
        let rest = shown().or_else(raw)?;
        [&self.branch, "main", "master", "HEAD"].iter().find_map(|branch| rest.strip_prefix(branch)?.strip_prefix('/'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_forge_has_its_own_way_to_edit_good() {
        for (remote, edit) in [
            ("git@github.com:acme/shop.git", "https://github.com/acme/shop/edit/next/a%20b.md"),
            ("ssh://git@forge.example:2223/acme/shop.git", "https://forge.example/acme/shop/_edit/next/a%20b.md"),
            ("https://me:secret@gitlab.example/a/b/shop", "https://gitlab.example/a/b/shop/-/edit/next/a%20b.md"),
            ("http://forge.example:3000/acme/shop", "http://forge.example:3000/acme/shop/_edit/next/a%20b.md"),
        ] {
            let web = Web::new(&Address::parse(remote).unwrap(), "next");
            assert_eq!(web.edit("a b.md"), edit);
            assert_eq!(web.path_in(&web.view("docs/a.md")), Some("docs/a.md"));
            assert_eq!(web.path_in(&web.view("docs/a.md").replace("next", "v1.0")), None);
        }
    }
}
