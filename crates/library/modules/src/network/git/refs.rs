use std::collections::BTreeMap;

/// What `ls-remote` or `show-ref` lists: each name's object.
#[derive(Default)]
pub(super) struct Refs(BTreeMap<String, String>);

impl Refs {
    pub(super) fn read(listing: &str) -> Self {
        let pairs = listing.lines().filter_map(|line| line.split_once([' ', '\t']));
        Self(pairs.map(|(object, name)| (name.to_owned(), object.to_owned())).collect())
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub(super) fn branch(&self, name: &str) -> Option<&str> {
        self.get(&format!("refs/heads/{name}"))
    }

    /// The commit, even for a tag that is an object itself.
    pub(super) fn tag(&self, name: &str) -> Option<&str> {
        self.get(&format!("refs/tags/{name}^{{}}")).or_else(|| self.get(&format!("refs/tags/{name}")))
    }

    /// Whether `other` has all that is below `prefix` here, below `other_prefix`.
    pub(super) fn are_in(&self, prefix: &str, other: &Self, other_prefix: &str) -> bool {
        let mut below = self.0.iter().filter_map(|(name, object)| Some((name.strip_prefix(prefix)?, object)));
        below.all(|(name, object)| other.0.get(&format!("{other_prefix}{name}")) == Some(object))
    }
}
