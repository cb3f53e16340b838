use core_i18n::message;
use serde_json::json;

use super::fstab::{self, Row};
use super::input::{operand, single_lines};
use super::inquiry::{Answers, inquire};
use super::mounting::Point;
use super::writing::{write, write_with};
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::path("path").aliases(&["name"]).required(),
    Parameter::text("state")
        .choices(&["absent", "absent_from_fstab", "mounted", "present", "unmounted", "remounted", "ephemeral"])
        .required(),
    Parameter::path("src"),
    Parameter::text("fstype"),
    Parameter::text("opts"),
    Parameter::flag("opts_no_log", false),
    Parameter::text("dump").default("0"),
    Parameter::text("passno").default("0"),
    Parameter::text("fstab"),
    Parameter::flag("boot", true),
    Parameter::flag("backup", false),
];

pub(super) const MODULE: Module = Module::new("mount", &[PARAMETERS], run).of_collection("ansible.posix");

const SURVEY: &str = r#"ask table show "$1"
[ -n "$4" ] || exit 0
ask mounts cat /proc/self/mountinfo
ask real readlink -f -- "$2"
[ ! -e "$2" ] || note exists
[ ! "$2" -ef "$3" ] || note bound"#;
const HIDDEN: &str = "VALUE_SPECIFIED_IN_NO_LOG_PARAMETER";

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (path, state) = (operand(arguments, "path")?, arguments.text_or_empty("state"));
    single_lines(arguments, &["src", "fstype", "opts", "dump", "passno"])?;
    if matches!(state, "present" | "mounted" | "ephemeral") {
        operand(arguments, "src").and(operand(arguments, "fstype"))?;
    }
    let mut options = arguments.filled("opts").unwrap_or("defaults").to_owned();
    let is_held_back = !arguments.flag("boot") && state != "ephemeral";
    options.extend(is_held_back.then_some(",noauto"));
    let [dump, pass] = ["dump", "passno"].map(|name| arguments.filled(name).unwrap_or("0"));
    let row = [arguments.text_or_empty("src"), path, arguments.text_or_empty("fstype"), &options, dump, pass];
    let file = arguments.filled("fstab").unwrap_or("/etc/fstab");
    let is_live = !matches!(state, "present" | "absent_from_fstab");
    let answers = inquire(task, SURVEY, &[file, path, row[0], super::input::switch(is_live)])?;
    let mut table = Table { file, answers: &answers, wants_backup: arguments.flag("backup"), backup: None };
    let is_changed = converge(task, arguments, &row, &mut table)?;
    let mut result = fields(json!({
        "changed": is_changed, "name": path, "opts": if arguments.flag("opts_no_log") { HIDDEN } else { &options },
        "dump": dump, "passno": pass, "fstab": file, "boot": if is_held_back { "no" } else { "yes" },
        "backup_file": table.backup.unwrap_or_default(),
    }));
    result.extend(["src", "fstype"].iter().filter_map(|name| Some(((*name).to_owned(), arguments.raw(name)?.clone()))));
    Ok(result)
}

fn converge(task: &mut Task<'_>, arguments: &Arguments, row: &Row<'_>, table: &mut Table<'_>) -> Result<bool, Stop> {
    let (point, acts) = (Point::new(arguments, table.answers, row), !task.is_check);
    let remove = |text: &str| fstab::without(text, row[1], arguments.text("src"));
    match arguments.text_or_empty("state") {
        "present" => table.edit(task, |text| fstab::with(text, row)),
        "absent_from_fstab" => table.edit(task, remove),
        "absent" => {
            // While it is busy the entry stays, so that the next run tries again.
            let is_listed = remove(table.text()?) != table.text()?;
            if is_listed && acts {
                point.remove(task)?;
            }
            table.edit(task, remove)
        }
        "unmounted" if point.source()?.is_none() => Ok(false),
        "mounted" => {
            let (is_mounted, is_edited) = (point.source()?.is_some(), table.edit(task, |text| fstab::with(text, row))?);
            let outcome = match is_mounted {
                false if acts => point.mount(task),
                true if acts && is_edited => point.remount(task),
                _ => Ok(()),
            };
            // An entry that cannot be mounted could stop the next boot.
            if is_edited && matches!(outcome, Err(Stop::Failed(_))) {
                write(task, table.file, table.text()?)?;
            }
            outcome.map(|()| is_edited || !is_mounted)
        }
        _ if !acts => Ok(true),
        "unmounted" => point.unmount(task).map(|()| true),
        "remounted" => point.remount(task).map(|()| true),
        _ => match point.source()? {
            None => point.mount(task).map(|()| true),
            Some(source) if source == fstab::escaped(row[0]) || table.answers.has("bound") => {
                point.remount(task).map(|()| true)
            }
            Some(source) => Err(message!("mount-other-source", path = row[1], source = source).into()),
        },
    }
}

struct Table<'a> {
    file: &'a str,
    answers: &'a Answers,
    wants_backup: bool,
    backup: Option<String>,
}

impl Table<'_> {
    /// As it was found.
    fn text(&self) -> Result<&str, Stop> {
        Ok(self.answers.file("table", self.file)?.unwrap_or_default())
    }

    fn edit(&mut self, task: &mut Task<'_>, change: impl Fn(&str) -> String) -> Result<bool, Stop> {
        let new = change(self.text()?);
        let is_changed = new != self.text()?;
        if is_changed && !task.is_check {
            self.backup =
                write_with(task, &Arguments::of(json!({"path": self.file, "backup": self.wants_backup})), &new)?;
        }
        Ok(is_changed)
    }
}
