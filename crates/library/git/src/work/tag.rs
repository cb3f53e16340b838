use super::Access;
use crate::{Checkout, Git, GitError};

impl Checkout<'_> {
    /// The tags in HEAD's history.
    pub fn tags_reached(&self) -> Result<Vec<String>, GitError> {
        let listing = self.text(&["for-each-ref", "--merged=HEAD", "--format=%(refname:strip=2)", "refs/tags"])?;
        Ok(listing.lines().map(str::to_owned).collect())
    }

    /// The commit that a tag names, if the tag exists.
    pub fn tagged(&self, tag: &str) -> Result<Option<String>, GitError> {
        self.resolve(&format!("refs/tags/{tag}"))
    }

    /// Asks the remote that `git fetch` goes to.
    pub fn is_tag_published(&self, tag: &str, access: Access) -> Result<bool, GitError> {
        let listing =
            self.succeeded(self.git.reach(self.command(["ls-remote", "--quiet", "--tags", "--refs"])?, access)?)?;
        Ok(listing.stdout.dropped() > 0
            || listing.stdout.text().lines().any(|line| line.ends_with(&format!("\trefs/tags/{tag}"))))
    }

    /// The commit that a tag names on `remote`, if it is there.
    pub fn tagged_on(&self, remote: &str, tag: &str, access: Access) -> Result<Option<String>, GitError> {
        let names = [format!("refs/tags/{tag}^{{}}"), format!("refs/tags/{tag}")];
        let command = self.command(["ls-remote", "--tags", "--", remote])?.arguments(&names);
        let listing = self.succeeded(self.git.reach(command, access)?)?;
        let listing = listing.stdout.text();
        let find = |name: &String| listing.lines().find_map(|line| line.strip_suffix(name)?.strip_suffix('\t'));
        Ok(names.iter().find_map(find).map(str::to_owned))
    }

    /// Sends a tag and no branch. Never forces.
    pub fn push_tag(&self, remote: &str, tag: &str, access: Access) -> Result<(), GitError> {
        self.transfer_tag(["push", "--no-follow-tags"], remote, tag, access)
    }

    pub fn fetch_tag(&self, remote: &str, tag: &str, access: Access) -> Result<(), GitError> {
        self.transfer_tag(["fetch", "--no-tags"], remote, tag, access)
    }

    fn transfer_tag(&self, words: [&str; 2], remote: &str, tag: &str, access: Access) -> Result<(), GitError> {
        let command =
            self.command(words)?.arguments(["--progress", "--", remote, &format!("refs/tags/{tag}:refs/tags/{tag}")]);
        self.succeeded(self.git.reach(command, access)?).map(drop)
    }

    /// An annotated tag on HEAD, signed if the user's config says so.
    pub fn tag(&self, tag: &str, access: Access) -> Result<(), GitError> {
        self.change(self.command(["tag", "--annotate", &format!("--message={tag}"), "--", tag])?, access).map(drop)
    }

    /// Takes back a tag that was just made. It works after Ctrl-C too.
    pub fn untag(&self, tag: &str) -> Result<(), GitError> {
        Git::uninterruptible().at(self.path).text(&["tag", "--delete", "--", tag]).map(drop)
    }
}
