//! BusyBox can add and remove, but has nothing like `usermod`.

use core_i18n::message;

use super::Tools;
use super::changes::{Changes, NEVER};
use super::records::User;
use crate::arguments::{Arguments, invalid};
use crate::host::program::Program;
use crate::outcome::Stop;

const REWRITE: &str = include_str!("rewrite.sh");

pub(super) fn settle_group(arguments: &Arguments, exists: bool) -> Result<Program, Stop> {
    let (name, gid) = (arguments.text_or_empty("name"), arguments.integer("gid"));
    refuse(&[
        ("non_unique", arguments.flag("non_unique")),
        ("gid_min", !exists && arguments.raw("gid_min").is_some()),
        ("gid_max", !exists && arguments.raw("gid_max").is_some()),
    ])?;
    match gid.filter(|_| exists) {
        Some(gid) if gid < 0 => Err(invalid("gid", gid).into()),
        Some(gid) => Ok(rewrite("/etc/group", name, 3, &gid.to_string())),
        None => Ok(Tools::BusyBox.command("addgroup").option("-g", gid).flag("-S", arguments.flag("system")).on(name)),
    }
}

pub(super) fn create(arguments: &Arguments, changes: &Changes<'_>) -> Result<Vec<Program>, Stop> {
    let name = arguments.text_or_empty("name");
    refuse(&["umask", "uid_min", "uid_max"].map(|name| (name, arguments.raw(name).is_some())))?;
    refuse(&[("non_unique", arguments.flag("non_unique"))])?;
    let words = Tools::BusyBox
        .command("adduser")
        .flag("-D", true)
        .option("-u", changes.uid)
        .option("-G", changes.group.as_ref().map(|group| group.name))
        .option("-g", changes.comment)
        .option("-h", changes.home)
        .option("-s", changes.shell)
        .option("-k", arguments.text("skeleton"))
        .flag("-H", !arguments.flag("create_home"))
        .flag("-S", arguments.flag("system"));
    Ok([words.on(name)].into_iter().chain(rest(name, changes)).collect())
}

pub(super) fn modify(arguments: &Arguments, changes: &Changes<'_>, old: &User) -> Result<Vec<Program>, Stop> {
    let (name, gid) = (arguments.text_or_empty("name"), changes.group.as_ref().map(|group| group.gid.to_string()));
    let is_moved = changes.home.is_some() && arguments.flag("move_home") && !old.home.is_empty();
    refuse(&[("uid", changes.uid.is_some()), ("move_home", is_moved)])?;
    let columns =
        [("group", gid.as_deref()), ("comment", changes.comment), ("home", changes.home), ("shell", changes.shell)];
    let mut steps = Vec::new();
    for (column, (parameter, value)) in (4..).zip(columns) {
        match value {
            Some(value) if value.contains([':', '\n']) => return Err(invalid(parameter, value).into()),
            Some(value) => steps.push(rewrite("/etc/passwd", name, column, value)),
            None => {}
        }
    }
    steps.extend(changes.lock.map(|lock| Program::new(&["passwd", if lock { "-l" } else { "-u" }, name])));
    steps.extend(rest(name, changes));
    Ok(steps)
}

fn rest(name: &str, changes: &Changes<'_>) -> Vec<Program> {
    let mut steps: Vec<_> = changes.password(name).into_iter().collect();
    for (column, days) in [(7, changes.inactivity), (8, changes.expiry)] {
        let text = days.map(|days| if days == NEVER { String::new() } else { days.to_string() });
        steps.extend(text.map(|text| rewrite("/etc/shadow", name, column, &text)));
    }
    steps.extend(changes.joined.iter().map(|group| Program::new(&["addgroup", name, group])));
    steps.extend(changes.left.iter().map(|group| Program::new(&["delgroup", name, group])));
    steps
}

fn rewrite(file: &str, name: &str, column: u8, value: &str) -> Program {
    Program::new(&["sh", "-c", REWRITE, "sh", file, name, &column.to_string(), value])
}

fn refuse(parameters: &[(&str, bool)]) -> Result<(), Stop> {
    let asked = parameters.iter().find(|(_, is_asked)| *is_asked);
    asked.map_or(Ok(()), |(name, _)| Err(message!("account-needs-shadow", name = *name).into()))
}
