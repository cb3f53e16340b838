//! Mode, owner, group and flags: the parameters that every module which writes a file shares.

use std::collections::BTreeMap;

use core_i18n::message;
use serde_json::{Value, json};

use super::difference::Difference;
use super::mode::Mode;
use crate::arguments::{Arguments, invalid};
use crate::host::entry::Entry;
use crate::host::path::operand;
use crate::host::script::Script;
use crate::host::status::Status;
use crate::outcome::Stop;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(crate) const ATTRIBUTES: &[Parameter] = &[
    Parameter::new("mode", Kind::Raw),
    Parameter::text("owner"),
    Parameter::text("group"),
    Parameter::text("attributes").aliases(&["attr"]),
    Parameter::flag("unsafe_writes", false),
    Parameter::text("selevel"),
    Parameter::text("serole"),
    Parameter::text("setype"),
    Parameter::text("seuser"),
];

const FIND_USER: &str = "say 1 && id -u -- {}";
const FIND_GROUP: &str = r#"group={}
say 1 && { getent group -- "$group" 2>/dev/null || cat /etc/group; } |
while IFS=: read -r name _ number _; do [ "$name" != "$group" ] || { echo "$number" && break; }; done"#;

#[derive(Clone, Default)]
pub(crate) struct Attributes {
    pub(crate) mode: Option<Value>,
    owner: Option<Account>,
    group: Option<Account>,
    flags: Option<String>,
    pub(crate) umask: u32,
}

#[derive(Clone)]
struct Account {
    name: String,
    number: Option<u32>,
}

impl Account {
    /// Its number, unless the file has it already. The host is asked only when the names differ.
    fn unless(
        &mut self,
        task: &mut Task<'_>,
        search: &'static str,
        current: Option<(u32, &Option<String>)>,
    ) -> Result<Option<u32>, Stop> {
        if self.number.is_none() {
            self.number = match current {
                Some((number, Some(name))) if *name == self.name => Some(number),
                _ => Script::new()
                    .line(search, &[&self.name])
                    .run(task)?
                    .note('1')
                    .and_then(|text| text.trim().parse().ok()),
            };
        }
        let number = self.number.ok_or_else(|| message!("unknown-account", name = &self.name))?;
        Ok((current.map(|(number, _)| number) != Some(number)).then_some(number))
    }
}

impl Attributes {
    /// `umask` is the host's.
    pub(crate) fn new(arguments: &Arguments, umask: u32) -> Self {
        let account =
            |name| arguments.text(name).map(|name| Account { name: name.to_owned(), number: name.parse().ok() });
        let (mode, flags) = (arguments.raw("mode").cloned(), arguments.text("attributes").map(str::to_owned));
        Self { mode, owner: account("owner"), group: account("group"), flags, umask }
    }

    pub(crate) fn with_mode(&self, mode: Option<Value>) -> Self {
        Self { mode, ..self.clone() }
    }

    pub(crate) fn only_ownership(&self) -> Self {
        Self { mode: None, flags: None, ..self.clone() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.mode.is_none() && self.owner.is_none() && self.group.is_none() && self.flags.is_none()
    }

    /// The mode that a file should have which has this one now.
    pub(crate) fn mode_for(&self, current: u32, is_folder: bool) -> Result<u32, Stop> {
        let Some(given) = &self.mode else { return Ok(current) };
        Ok(Mode::parse(given).ok_or_else(|| invalid("mode", given))?.apply(current, is_folder, self.umask))
    }

    /// The user and the group to give a file, where it does not have them. `None` stands for a file yet to be made.
    pub(crate) fn ownership(&mut self, task: &mut Task<'_>, status: Option<&Status>) -> Result<[Option<u32>; 2], Stop> {
        let mut find = |account: &mut Option<Account>, search, current| {
            account.as_mut().map_or(Ok(None), |account| account.unless(task, search, current))
        };
        Ok([
            find(&mut self.owner, FIND_USER, status.map(|status| (status.uid, &status.owner)))?,
            find(&mut self.group, FIND_GROUP, status.map(|status| (status.gid, &status.group)))?,
        ])
    }

    /// Whether any of the files is not as it should be. Adds what would mend that to `script`.
    pub(crate) fn plan(
        &mut self,
        task: &mut Task<'_>,
        files: &[(&str, &Status)],
        script: &mut Script,
        difference: &mut Difference,
    ) -> Result<bool, Stop> {
        let [mut owners, mut modes] = [(); 2].map(|()| BTreeMap::<String, Vec<&str>>::new());
        let mut is_changed = false;
        for (path, status) in files {
            let blame = |stop: Stop| stop.with(json!({"path": path})).with(status.summary());
            let ownership = self.ownership(task, Some(status)).map_err(blame)?;
            for (name, before, after) in [("owner", status.uid, ownership[0]), ("group", status.gid, ownership[1])] {
                after.inspect(|after| difference.note(name, before, *after));
            }
            let mut current = status.mode();
            if let Some(owner) = chown_operand(ownership) {
                owners.entry(owner).or_default().push(path);
                if !status.is_folder() && !task.is_check {
                    current = handed_over(current);
                }
            }
            let mode = self.mode_for(current, status.is_folder()).map_err(blame)?;
            if mode != current {
                difference.note("mode", format!("0{current:03o}"), format!("0{mode:03o}"));
                // A link's own mode cannot be set, which Ansible finds out only by trying.
                is_changed |= task.is_check;
                if !status.is_link() {
                    // With fewer than five digits, GNU keeps a folder's set-group-ID bit.
                    modes.entry(format!("{mode:05o}")).or_default().push(path);
                }
            }
        }
        for (owner, paths) in &owners {
            script.step(&["chown", "-h", owner], paths);
        }
        for (mode, paths) in &modes {
            script.step(&["chmod", mode], paths);
        }
        let paths: Vec<_> = files.iter().filter(|(_, status)| !status.is_link()).map(|(path, _)| *path).collect();
        Ok(self.plan_flags(task, &paths, script, difference)? || is_changed || !owners.is_empty() || !modes.is_empty())
    }

    fn plan_flags(
        &self,
        task: &mut Task<'_>,
        paths: &[&str],
        script: &mut Script,
        difference: &mut Difference,
    ) -> Result<bool, Stop> {
        let Some(given) = &self.flags else { return Ok(false) };
        let (operator, letters) = if given.starts_with(['+', '-']) { given.split_at(1) } else { ("=", given.as_str()) };
        let mut is_changed = false;
        for path in paths {
            let survey = Script::new().line("say 1 && lsattr -d {}", &[&operand(path)]).run(task)?;
            let current = survey.note('1').and_then(|text| text.split(' ').next()).unwrap_or_default().replace('-', "");
            if current != letters || operator == "-" {
                difference.note("attributes", current, format!("{operator}{letters}"));
                script.step(&["chattr", &format!("{operator}{letters}")], &[path]);
                is_changed = true;
            }
        }
        Ok(is_changed)
    }

    /// For a file that has just been written.
    pub(crate) fn set_flags(&self, script: &mut Script, path: &str) {
        if let Some(flags) = &self.flags {
            script.step(
                &["chattr", &format!("{}{flags}", if flags.starts_with(['+', '-']) { "" } else { "=" })],
                &[path],
            );
        }
    }

    /// Brings the path itself into line, and `entry` up to date.
    pub(crate) fn apply(
        &mut self,
        task: &mut Task<'_>,
        entry: &mut Entry,
        difference: &mut Difference,
    ) -> Result<bool, Stop> {
        let (Some(status), mut script) = (entry.own(), Script::new()) else { return Ok(false) };
        let is_changed = self.plan(task, &[(&entry.path, status)], &mut script, difference)?;
        if !task.is_check && !script.is_empty() {
            *entry = script.finish(task, &entry.path, false)?;
        }
        Ok(is_changed)
    }

    /// Makes folders that are missing, outermost first.
    pub(crate) fn make_folders(
        &mut self,
        task: &mut Task<'_>,
        folders: &[&str],
        difference: &mut Difference,
    ) -> Result<(), Stop> {
        if folders.is_empty() {
            return Ok(());
        }
        let mut script = Script::new();
        // Another host that shares the disk may get there first.
        script.step(&["mkdir", "-p"], folders);
        for folder in folders.iter().filter(|_| !self.is_empty()) {
            script.look(folder, false);
        }
        let entries = script.run(task)?.entries;
        let made: Vec<_> = entries.iter().rev().filter_map(|entry| Some((entry.path.as_str(), entry.own()?))).collect();
        let mut script = Script::new();
        if self.plan(task, &made, &mut script, difference)? {
            script.run(task)?;
        }
        Ok(())
    }
}

/// As in Ansible, SELinux's labels mean nothing on a host where it is off.
pub(crate) fn require_no_labels(task: &mut Task<'_>, arguments: &Arguments) -> Result<(), Stop> {
    match ["selevel", "serole", "setype", "seuser"].into_iter().find(|name| arguments.filled(name).is_some()) {
        Some(name) if task.run("[ -e /sys/fs/selinux/enforce ]", &[])?.code == 0 => {
            Err(Stop::Beyond(message!("labels-unsupported", name = name)))
        }
        _ => Ok(()),
    }
}

/// The kernel takes the set-ID bits from a program that changes hands.
pub(crate) fn handed_over(mode: u32) -> u32 {
    mode & if mode & 0o010 == 0 { !0o4000 } else { !0o6000 }
}

pub(crate) fn chown_operand(ownership: [Option<u32>; 2]) -> Option<String> {
    let [owner, group] = ownership;
    let text = [owner.map(|owner| owner.to_string()), group.map(|group| format!(":{group}"))];
    Some(text.into_iter().flatten().collect::<String>()).filter(|text| !text.is_empty())
}
