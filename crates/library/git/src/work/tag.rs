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

    /// An annotated tag on HEAD, signed if the user's config says so.
    pub fn tag(&self, tag: &str, access: Access) -> Result<(), GitError> {
        self.change(self.command(["tag", "--annotate", &format!("--message={tag}"), "--", tag])?, access).map(drop)
    }

    /// Takes back a tag that was just made. It works after Ctrl-C too.
    pub fn untag(&self, tag: &str) -> Result<(), GitError> {
        Git::uninterruptible().at(self.path).text(&["tag", "--delete", "--", tag]).map(drop)
    }
}
