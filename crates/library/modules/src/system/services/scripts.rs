//! Init scripts, and the links that start them at boot.

use core_i18n::message;

use crate::arguments::Arguments;
use crate::host::program::{Program, Ran};
use crate::outcome::Stop;
use crate::system::inquiry::Answers;

/// The codes that the LSB gives to a service that is not running, and one from `sysexits.h`.
const DOWN: [i32; 5] = [1, 2, 3, 4, 69];

pub(super) fn extra_words(arguments: &Arguments) -> Result<Vec<String>, Stop> {
    Ok(shlex::split(arguments.text_or_empty("arguments")).ok_or_else(|| message!("open-quote"))?)
}

/// `kind` is `S` for a link that starts it, and `K` for one that stops it.
pub(super) fn has_link(answers: &Answers, kind: char, runlevel: Option<&str>) -> bool {
    let start = runlevel.map_or_else(|| format!(".d/{kind}"), |runlevel| format!("/rc{runlevel}.d/{kind}"));
    answers.text("links").contains(&start)
}

/// A session of its own keeps a careless daemon alive when the connection closes.
pub(super) fn detached(words: &[impl AsRef<str>]) -> Program {
    let start = ["sh", "-c", r#"! command -v setsid >/dev/null || set -- setsid "$@"; "$@"; exit"#, "sh"];
    Program::new(&start.into_iter().chain(words.iter().map(AsRef::as_ref)).collect::<Vec<_>>())
}

pub(super) fn is_listed(answers: &Answers, pattern: &str) -> Result<bool, Stop> {
    let processes = answers.get("ps").clone().require()?.stdout;
    Ok(processes.lines().skip(1).any(|line| line.contains(pattern)))
}

pub(super) fn by_code(status: &Ran) -> Option<bool> {
    DOWN.contains(&status.code).then_some(false)
}

/// Many a script ends with 0 whatever it has found, and says so in a line.
pub(super) fn by_words(status: &Ran, name: &str) -> Option<bool> {
    if status.stdout.matches('\n').count() > 1 {
        return None;
    }
    let said = status.stdout.to_lowercase().replace(&name.to_lowercase(), "");
    let says = |words: &[&str]| words.iter().any(|word| said.contains(word));
    if says(&["stop", "is dead ", "dead but ", "could not access pid file", "inactive"]) {
        return Some(false);
    }
    says(&["run", "start", "active"]).then(|| !says(&["not "]))
}

/// With no `runlevels`, those that the script names.
pub(super) fn enabling(answers: &Answers, name: &str, wanted: bool, runlevels: &[&str]) -> Result<Vec<Program>, Stop> {
    let levels = runlevels.concat();
    if answers.has("update-rc.d") {
        let is_new = wanted && answers.text("links").is_empty();
        let switch = [&["update-rc.d", name, if wanted { "enable" } else { "disable" }], runlevels].concat();
        let first = is_new.then(|| Program::new(&["update-rc.d", name, "defaults"]));
        Ok(first.into_iter().chain([Program::new(&switch)]).collect())
    } else if answers.has("chkconfig") {
        let chosen: &[&str] = if runlevels.is_empty() { &[] } else { &["--level", &levels] };
        let switch = [&["chkconfig"], chosen, &[name, if wanted { "on" } else { "off" }]].concat();
        let first = answers.text("links").is_empty().then(|| Program::new(&["chkconfig", "--add", name]));
        Ok(first.into_iter().chain([Program::new(&switch)]).collect())
    } else if answers.has("insserv") && runlevels.is_empty() {
        Ok(vec![if wanted { Program::new(&["insserv", name]) } else { Program::new(&["insserv", "-r", name]) }])
    } else {
        Err(message!("program-absent", program = "update-rc.d").into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_status_line_is_read_without_the_name_ugly() {
        let said = |text: &str, name| by_words(&Ran { stdout: text.to_owned(), ..Ran::default() }, name);
        assert_eq!(said("stopwatch is running\n", "stopwatch"), Some(true));
        assert_eq!(said("runner is not running\n", "runner"), Some(false));
        assert_eq!(said("runner\n", "runner"), None);
        assert_eq!(said("one stopped\ntwo running\n", "many"), None);
    }
}
