//! Where a user differs from what a task asks for.

use core_i18n::message;
use core_io::lossless::bytes_of;
use jiff::Timestamp;

use super::Tools;
use super::records::{Group, Secret, User};
use crate::arguments::{Arguments, invalid};
use crate::host::program::Program;
use crate::outcome::Stop;
use crate::system::input::wish;
use crate::system::inquiry::Answers;

const DAY: f64 = 86_400.0;
/// For `expiry` and `inactivity`, as the tools have it.
pub(super) const NEVER: i64 = -1;

/// Only what is to be set.
#[derive(Default)]
pub(super) struct Changes<'a> {
    pub(super) uid: Option<i64>,
    pub(super) group: Option<Group<'a>>,
    pub(super) joined: Vec<&'a str>,
    pub(super) left: Vec<&'a str>,
    /// All the further groups that were asked for, by name.
    pub(super) groups: Vec<&'a str>,
    pub(super) comment: Option<&'a str>,
    pub(super) home: Option<&'a str>,
    pub(super) shell: Option<&'a str>,
    /// In days since 1970.
    pub(super) expiry: Option<i64>,
    pub(super) inactivity: Option<i64>,
    pub(super) lock: Option<bool>,
    hash: Option<String>,
}

pub(super) fn groups(arguments: &Arguments) -> Vec<&str> {
    let names = arguments.list("groups").into_iter().flat_map(|names| names.split(','));
    names.map(str::trim).filter(|name| !name.is_empty()).collect()
}

impl<'a> Changes<'a> {
    pub(super) fn between(arguments: &'a Arguments, answers: &'a Answers, old: Option<&User>) -> Result<Self, Stop> {
        let find =
            |key| Group::find(answers.text("groups"), key).ok_or_else(|| message!("unknown-account", name = key));
        let new = |name, old: Option<&String>| arguments.text(name).filter(|text| old.is_none_or(|old| old != text));
        let group = arguments.text("group").map(find).transpose()?;
        let mut changes = Self {
            uid: arguments.integer("uid").filter(|uid| old.is_none_or(|old| old.uid != *uid)),
            group: group.filter(|group| old.is_none_or(|old| old.gid != group.gid)),
            comment: new("comment", old.map(|old| &old.comment)),
            home: new("home", old.map(|old| &old.home)),
            shell: new("shell", old.map(|old| &old.shell)),
            ..Self::default()
        };
        if arguments.raw("groups").is_some() {
            let wanted: Vec<_> = groups(arguments).into_iter().map(find).collect::<Result<_, _>>()?;
            changes.compare_groups(arguments, answers, &wanted);
        }
        changes.compare_secret(arguments, answers, old.is_none())?;
        Ok(changes)
    }

    fn compare_groups(&mut self, arguments: &Arguments, answers: &'a Answers, wanted: &[Group<'a>]) {
        let name = arguments.text_or_empty("name");
        for group in wanted {
            if !self.groups.contains(&group.name) {
                self.groups.push(group.name);
                self.joined.extend((!group.has(name)).then_some(group.name));
            }
        }
        if !arguments.flag("append") {
            let all = Group::all(&answers.asked("members").unwrap_or(answers.get("groups")).stdout);
            self.left = all
                .filter(|group| group.has(name) && !self.groups.contains(&group.name))
                .map(|group| group.name)
                .collect();
        }
    }

    fn compare_secret(&mut self, arguments: &Arguments, answers: &Answers, is_new: bool) -> Result<(), Stop> {
        let old = Secret::find(answers.text("secret"), arguments.text_or_empty("name")).unwrap_or_default();
        let differs = |new: &i64, old: Option<i64>| is_new || *new != old.unwrap_or(NEVER);
        self.expiry = expiry(arguments)?.filter(|days| differs(days, old.expiry));
        let inactivity = arguments.integer("password_expire_account_disable").map(|days| days.max(NEVER));
        self.inactivity = inactivity.filter(|days| differs(days, old.inactivity));
        let (lock, may_update) =
            (wish(arguments, "password_lock"), arguments.text("update_password") == Some("always"));
        let is_other = |hash: &&str| may_update && hash.trim_start_matches('!') != old.hash.trim_start_matches('!');
        let prefix = if lock == Some(true) { "!" } else { "" };
        self.hash =
            arguments.text("password").filter(|hash| is_new || is_other(hash)).map(|hash| format!("{prefix}{hash}"));
        self.lock = lock.filter(|lock| !is_new && self.hash.is_none() && *lock != old.hash.starts_with('!'));
        Ok(())
    }

    /// The tools that make and change a user would take the hash only on their command line.
    pub(super) fn password(&self, name: &str) -> Option<Program> {
        let line = format!("{name}:{}\n", self.hash.as_ref()?);
        Some(Program::new(&["chpasswd", "-e"]).input(bytes_of(&line)))
    }

    /// As `useradd -e` takes it.
    pub(super) fn expiry_date(&self) -> Option<String> {
        let time =
            Timestamp::from_second(self.expiry?.saturating_mul(DAY as i64)).ok().filter(|_| self.expiry != Some(NEVER));
        Some(time.map(|time| time.strftime("%Y-%m-%d").to_string()).unwrap_or_default())
    }
}

fn expiry(arguments: &Arguments) -> Result<Option<i64>, Stop> {
    let Some(text) = arguments.text("expires") else { return Ok(None) };
    let seconds = text.trim().parse::<f64>().ok().filter(|seconds| *seconds <= Timestamp::MAX.as_second() as f64);
    let seconds = seconds.ok_or_else(|| invalid("expires", text))?;
    Ok(Some(if seconds < 0.0 { NEVER } else { (seconds / DAY) as i64 }))
}

/// Sets how long a password lasts, if that differs.
pub(super) fn ageing(arguments: &Arguments, answers: &Answers) -> Option<Program> {
    let name = arguments.text_or_empty("name");
    let old = Secret::find(answers.text("secret"), name).unwrap_or_default();
    let new = |name, old: Option<i64>| arguments.integer(name).filter(|days| *days != old.unwrap_or(NEVER));
    let words = Tools::Shadow
        .command("chage")
        .option("-m", new("password_expire_min", old.minimum))
        .option("-M", new("password_expire_max", old.maximum))
        .option("-W", new("password_expire_warn", old.warning));
    words.has_options().then(|| words.on(name))
}
