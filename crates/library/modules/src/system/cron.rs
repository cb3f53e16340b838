use core_i18n::message;
use core_io::lossless::bytes_of;
use serde_json::json;

use super::crontab::{Crontab, Place};
use super::input::{operand, single_lines};
use super::inquiry::inquire;
use super::writing::write;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::editing::STATE;
use crate::host::path;
use crate::host::program::{Program, Ran};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").required(),
    STATE,
    Parameter::text("job").aliases(&["value"]),
    Parameter::text("user"),
    Parameter::path("cron_file"),
    Parameter::text("minute").default("*"),
    Parameter::text("hour").default("*"),
    Parameter::text("day").aliases(&["dom"]).default("*"),
    Parameter::text("month").default("*"),
    Parameter::text("weekday").aliases(&["dow"]).default("*"),
    Parameter::text("special_time").choices(&["annually", "daily", "hourly", "monthly", "reboot", "weekly", "yearly"]),
    Parameter::flag("disabled", false),
    Parameter::flag("backup", false),
    Parameter::flag("env", false),
    Parameter::text("insertafter"),
    Parameter::text("insertbefore"),
];
const TIMES: [&str; 5] = ["minute", "hour", "day", "month", "weekday"];

pub(super) const MODULE: Module =
    Module::new("cron", &[PARAMETERS], run).exclusive(&[&["insertafter", "insertbefore"]]).looking_first();

/// Only root may say `-u`, even of itself.
const LIST: &str = r#"if [ -n "$1" ] && [ "$1" != "$(id -un)" ]; then note other; set -- -u "$1"; else set --; fi
ask crontab crontab "$@" -l"#;
const BACK_UP: &str = r#"file=$(mktemp "${TMPDIR:-/tmp}/crontabXXXXXXXX") && cat >"$file" && printf %s "$file""#;

enum Store {
    File(String),
    /// The words that name it to `crontab`.
    User(Vec<String>),
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    check(task, arguments)?;
    let (store, before) = read(task, arguments)?;
    let mut crontab = if matches!(store, Store::File(_)) { Crontab::new(&before) } else { Crontab::listed(&before) };
    let untouched = crontab.text();
    edit(&mut crontab, arguments)?;
    let after = crontab.text();
    // cron passes over a last line that has no end.
    let is_changed = after != untouched || !before.is_empty() && !before.ends_with(['\n', '\r']);
    let is_emptied = is_changed && after.trim().is_empty() && !arguments.flag("env");
    let mut result = fields(json!({"changed": is_changed}));
    if is_changed && arguments.flag("backup") && !task.is_check {
        let saved = Program::new(&["sh", "-c", BACK_UP]).input(bytes_of(&before)).run(task)?.require()?;
        result.insert("backup_file".to_owned(), saved.stdout.into());
    }
    match &store {
        _ if !is_changed || task.is_check => {}
        Store::File(file) if is_emptied => drop(Program::new(&["rm", "-f", "--", file]).run(task)?.require()?),
        Store::File(file) => write(task, file, &after)?,
        Store::User(words) => drop(Program::new(words).input(bytes_of(&after)).run(task)?.require()?),
    }
    let header = match (&store, arguments.filled("user")) {
        (Store::File(file), _) => file.clone(),
        (_, Some(user)) => format!("crontab for user \"{user}\""),
        _ => "crontab".to_owned(),
    };
    if is_changed && task.wants_diff {
        let diff = json!({"before": before, "after": after, "before_header": header, "after_header": header});
        result.insert("diff".to_owned(), diff);
    }
    result.extend(arguments.filled("cron_file").map(|file| ("cron_file".to_owned(), file.into())));
    result.extend(fields(match store {
        Store::File(_) if is_emptied => json!({"state": "absent"}),
        _ => json!({"jobs": crontab.jobs(), "envs": crontab.variables()}),
    }));
    Ok(result)
}

fn check(task: &mut Task<'_>, arguments: &Arguments) -> Result<(), Stop> {
    let (name, is_variable) = (arguments.text_or_empty("name"), arguments.flag("env"));
    single_lines(arguments, &TIMES)?;
    single_lines(arguments, &["job"])?;
    if name.contains(['\n', '\r']) || is_variable && (name.is_empty() || name.contains([' ', '='])) {
        return Err(invalid("name", name).into());
    }
    if arguments.filled("user").is_some() {
        operand(arguments, "user")?;
    }
    let time = TIMES.iter().find(|name| arguments.text(name) != Some("*"));
    if let Some(time) = time.filter(|_| arguments.raw("special_time").is_some()) {
        return Err(message!("exclusive-parameters", names = format!("special_time, {time}")).into());
    }
    let is_wanted = arguments.text("state") == Some("present");
    let is_placed = arguments.filled("insertafter").or(arguments.filled("insertbefore")).is_some();
    let needs = [
        ("job", arguments.text("job").is_none()),
        ("env", is_placed && !is_variable),
        ("user", arguments.filled("cron_file").is_some() && arguments.filled("user").is_none() && !is_variable),
    ];
    if let Some((name, _)) = needs.iter().find(|(_, is_lacking)| is_wanted && *is_lacking) {
        return Err(message!("missing-parameter", name = *name).into());
    }
    let is_plain = |character: char| character.is_ascii_alphanumeric() || "_-".contains(character);
    match arguments.filled("cron_file") {
        Some("/etc/crontab") => return Err(message!("cron-system-table").into()),
        Some(file) if !path::name(file).chars().all(is_plain) => {
            task.warnings.push(message!("cron-odd-file", name = file))
        }
        _ => {}
    }
    Ok(())
}

fn read(task: &mut Task<'_>, arguments: &Arguments) -> Result<(Store, String), Stop> {
    if let Some(file) = arguments.filled("cron_file") {
        let file = path::join("/etc/cron.d", file);
        let text =
            inquire(task, r#"ask file show "$1""#, &[&file])?.file("file", &file)?.unwrap_or_default().to_owned();
        return Ok((Store::File(file), text));
    }
    let user = arguments.text_or_empty("user");
    let answers = inquire(task, LIST, &[user])?;
    let words: &[&str] = if answers.has("other") { &["crontab", "-u", user, "-"] } else { &["crontab", "-"] };
    let text = match answers.get("crontab") {
        Ran { code: 0, stdout, .. } => stdout.clone(),
        // In a check, an earlier task may be about to make the user.
        Ran { code: 1, stderr, .. } if is_about_no_table(stderr) || task.is_check && stderr.contains("unknown") => {
            String::new()
        }
        failed => failed.clone().require()?.stdout,
    };
    Ok((Store::User(words.iter().map(|word| (*word).to_owned()).collect()), text))
}

/// Any other failure must not be taken for an empty table, which would then replace the real one.
fn is_about_no_table(errors: &str) -> bool {
    errors.trim().is_empty() || ["no crontab", "No such file"].iter().any(|words| errors.contains(words))
}

fn edit(crontab: &mut Crontab, arguments: &Arguments) -> Result<(), Stop> {
    let (name, job) = (arguments.text_or_empty("name"), arguments.text_or_empty("job").trim_matches(['\r', '\n']));
    match (arguments.flag("env"), arguments.text("state") == Some("present")) {
        (true, true) => {
            let place = arguments.filled("insertafter").map(Place::After);
            let place = place.or(arguments.filled("insertbefore").map(Place::Before)).unwrap_or(Place::Top);
            crontab.set_variable(name, job, &place).map_err(|other| message!("cron-variable-absent", name = other))?;
        }
        (true, false) => crontab.remove_variable(name),
        (false, true) => {
            let times = || TIMES.map(|name| arguments.text_or_empty(name).trim()).join(" ");
            let time = arguments.text("special_time").map_or_else(times, |special| format!("@{special}"));
            let user = arguments.filled("cron_file").and(arguments.text("user")).map(|user| format!("{user} "));
            let start = if arguments.flag("disabled") { "#" } else { "" };
            crontab.set_job(name, &format!("{start}{time} {}{job}", user.unwrap_or_default()));
        }
        (false, false) => crontab.remove_job(name),
    }
    Ok(())
}
