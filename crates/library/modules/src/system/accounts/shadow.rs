//! The commands of shadow, and those of libuser, which take nearly the same options.

use super::Tools;
use super::changes::Changes;
use super::records::Group;
use crate::arguments::Arguments;
use crate::host::path;
use crate::host::program::Program;
use crate::system::inquiry::Answers;

pub(super) fn create(arguments: &Arguments, changes: &Changes<'_>, answers: &Answers) -> Vec<Program> {
    let (name, tools) = (arguments.text_or_empty("name"), Tools::of(arguments, answers));
    let (is_shadow, has_home) = (tools == Tools::Shadow, arguments.flag("create_home"));
    let has_namesake = changes.group.is_none() && Group::named(answers.text("groups"), name).is_some();
    let words = common(tools.command("useradd"), arguments, changes, tools)
        .flag(if is_shadow { "-N" } else { "-n" }, has_namesake)
        .option("-G", Some(changes.groups.join(",")).filter(|groups| is_shadow && !groups.is_empty()))
        .flag("-m", has_home && is_shadow)
        .flag("-M", !has_home)
        .option("-k", arguments.text("skeleton").filter(|_| has_home))
        .option("-K", arguments.text("umask").filter(|_| has_home).map(|umask| format!("UMASK={umask}")))
        .flag("-r", arguments.flag("system"))
        .limit(arguments, "uid_min")
        .limit(arguments, "uid_max");
    // An old `useradd` makes only the last folder.
    let parent = changes.home.filter(|_| has_home && answers.has("parentless")).map(path::parent);
    let mut steps: Vec<_> = parent.map(|parent| Program::new(&["mkdir", "-p", "--", parent])).into_iter().collect();
    steps.push(words.on(name));
    steps.extend(rest(name, changes, tools));
    steps
}

pub(super) fn modify(arguments: &Arguments, changes: &Changes<'_>, tools: Tools) -> Vec<Program> {
    let name = arguments.text_or_empty("name");
    let mut words = common(tools.command("usermod"), arguments, changes, tools)
        .flag("-m", changes.home.is_some() && arguments.flag("move_home"))
        .flag("-L", changes.lock == Some(true))
        .flag("-U", changes.lock == Some(false));
    if tools == Tools::Shadow && !changes.left.is_empty() {
        words = words.option("-G", Some(changes.groups.join(",")));
    } else if tools == Tools::Shadow && !changes.joined.is_empty() {
        words = words.flag("-a", true).option("-G", Some(changes.joined.join(",")));
    }
    words.has_options().then(|| words.on(name)).into_iter().chain(rest(name, changes, tools)).collect()
}

fn common(words: super::Words, arguments: &Arguments, changes: &Changes<'_>, tools: Tools) -> super::Words {
    let is_shadow = tools == Tools::Shadow;
    words
        .option("-u", changes.uid)
        .flag("-o", changes.uid.is_some() && arguments.flag("non_unique"))
        .option("-g", changes.group.as_ref().map(|group| group.gid))
        .option("-c", changes.comment)
        .option("-d", changes.home)
        .option("-s", changes.shell)
        .option("-e", changes.expiry_date().filter(|_| is_shadow))
        .option("-f", changes.inactivity.filter(|_| is_shadow))
}

/// What the main command cannot do.
fn rest(name: &str, changes: &Changes<'_>, tools: Tools) -> Vec<Program> {
    let mut steps: Vec<_> = changes.password(name).into_iter().collect();
    if tools == Tools::Libuser {
        let ageing = tools.command("chage").option("-E", changes.expiry).option("-I", changes.inactivity);
        steps.extend(ageing.has_options().then(|| ageing.on(name)));
        steps.extend(changes.joined.iter().map(|group| Program::new(&["lgroupmod", "-M", name, group])));
        steps.extend(changes.left.iter().map(|group| Program::new(&["lgroupmod", "-m", name, group])));
    }
    steps
}
