//! The lines of `passwd`, `shadow` and `group`.

#[derive(Clone)]
pub(super) struct User {
    pub(super) uid: i64,
    pub(super) gid: i64,
    pub(super) comment: String,
    pub(super) home: String,
    pub(super) shell: String,
}

impl User {
    /// `getent` takes a name of digits for a number, so the answer may be about someone else.
    pub(super) fn find(text: &str, name: &str) -> Option<Self> {
        let [_, _, uid, gid, comment, home, shell] = columns(text, name)?[..] else { return None };
        let [comment, home, shell] = [comment, home, shell].map(str::to_owned);
        Some(Self { uid: uid.parse().ok()?, gid: gid.parse().ok()?, comment, home, shell })
    }
}

/// Times are in days.
#[derive(Default)]
pub(super) struct Secret {
    pub(super) hash: String,
    pub(super) minimum: Option<i64>,
    pub(super) maximum: Option<i64>,
    pub(super) warning: Option<i64>,
    pub(super) inactivity: Option<i64>,
    pub(super) expiry: Option<i64>,
}

impl Secret {
    pub(super) fn find(text: &str, name: &str) -> Option<Self> {
        let columns = columns(text, name)?;
        let [minimum, maximum, warning, inactivity, expiry] =
            [3, 4, 5, 6, 7].map(|index| columns.get(index)?.parse().ok().filter(|days| *days >= 0));
        Some(Self { hash: (*columns.get(1)?).to_owned(), minimum, maximum, warning, inactivity, expiry })
    }
}

pub(super) struct Group<'a> {
    pub(super) name: &'a str,
    pub(super) gid: i64,
    members: &'a str,
}

impl<'a> Group<'a> {
    pub(super) fn all(text: &'a str) -> impl Iterator<Item = Self> {
        text.lines().filter_map(|line| {
            let [name, _, gid, members] = line.split(':').collect::<Vec<_>>()[..] else { return None };
            Some(Self { name, gid: gid.parse().ok()?, members })
        })
    }

    /// By number, or else by name.
    pub(super) fn find(text: &'a str, key: &str) -> Option<Self> {
        Self::all(text).find(|group| key.parse() == Ok(group.gid)).or_else(|| Self::named(text, key))
    }

    pub(super) fn named(text: &'a str, name: &str) -> Option<Self> {
        Self::all(text).find(|group| group.name == name)
    }

    pub(super) fn has(&self, user: &str) -> bool {
        self.members.split(',').any(|member| member == user)
    }
}

fn columns<'a>(text: &'a str, name: &str) -> Option<Vec<&'a str>> {
    text.lines().map(|line| line.split(':').collect::<Vec<_>>()).find(|columns| columns.first() == Some(&name))
}
