//! Keeps URLs that hold credentials off pip's command line, where every user of the host could read them.

use crate::host::program::Program;

const OPTIONS: &[(&[&str], &str)] = &[
    (&["-i", "--index-url"], "PIP_INDEX_URL"),
    (&["--extra-index-url"], "PIP_EXTRA_INDEX_URL"),
    (&["-f", "--find-links"], "PIP_FIND_LINKS"),
    (&["--proxy"], "PIP_PROXY"),
];
/// The pipe is made here, since one that another user made cannot be opened by its name.
const RUN: &str = r#"[ -z "$1" ] || umask "$1"; PATH=${2:+$2/bin:}$PATH; shift 2; cat | "$@""#;

fn has_credentials(word: &str) -> bool {
    let Some((scheme, rest)) = word.split_once("://") else { return false };
    let user = rest.split('/').next().and_then(|authority| authority.rsplit_once('@'));
    user.is_some_and(|(user, _)| user.contains(':') || !scheme.ends_with("ssh"))
}

/// The words to run, with the variables and the requirements file that stand in for the rest.
fn conceal(words: &[String]) -> (Vec<&str>, Vec<(&'static str, String)>, String) {
    let (mut kept, mut variables, mut requirements) = (Vec::new(), Vec::<(_, String)>::new(), String::new());
    let variable_of = |option: &str| OPTIONS.iter().find(|(names, _)| names.contains(&option)).map(|(_, name)| *name);
    for word in words {
        let joined = word.split_once('=').and_then(|(option, value)| Some((variable_of(option)?, value)));
        let (name, value) = match joined.or_else(|| Some((variable_of(kept.last().copied()?)?, word.as_str()))) {
            Some(found) => found,
            None if has_credentials(word) && kept.last().is_none_or(|last| !["-r", "-c"].contains(last)) => {
                let editable = kept.pop_if(|last| *last == "-e").map_or("", |_| "-e ");
                requirements.push_str(&format!("{editable}{word}\n"));
                continue;
            }
            None => {
                kept.push(word.as_str());
                continue;
            }
        };
        // An option on the command line would override the variable, so all its values go the same way.
        if !words.iter().any(|word| has_credentials(word)) {
            kept.push(word);
            continue;
        }
        kept.pop_if(|_| joined.is_none());
        match variables.iter_mut().find(|(known, _)| *known == name) {
            Some((_, values)) if matches!(name, "PIP_EXTRA_INDEX_URL" | "PIP_FIND_LINKS") => {
                values.extend([" ", value])
            }
            Some((_, earlier)) => value.clone_into(earlier),
            None => variables.push((name, value.to_owned())),
        }
    }
    if !requirements.is_empty() {
        kept.extend(["-r", "/dev/stdin"]);
    }
    (kept, variables, requirements)
}

/// The programs of a virtual `environment` come first on the path, for the sake of what pip builds.
pub(super) fn program(words: &[String], umask: &str, environment: &str) -> Program {
    let (kept, variables, requirements) = conceal(words);
    let program = Program::new(&[&["sh", "-c", RUN, "sh", umask, environment], &kept[..]].concat()).input(requirements);
    variables.iter().fold(program, |program, (name, value)| program.variable(name, value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_leave_the_command_line_good() {
        let line = "pip install -i http://a:b@h --extra-index-url=http://h/1 --extra-index-url http://t@h \
                    -e git+https://t@h/x git+ssh://git@h/y";
        let words: Vec<_> = line.split(' ').map(String::from).collect();
        let (kept, variables, requirements) = conceal(&words);
        assert_eq!(kept, ["pip", "install", "git+ssh://git@h/y", "-r", "/dev/stdin"]);
        assert_eq!(variables[0], ("PIP_INDEX_URL", "http://a:b@h".to_owned()));
        assert_eq!(variables[1], ("PIP_EXTRA_INDEX_URL", "http://h/1 http://t@h".to_owned()));
        assert_eq!(requirements, "-e git+https://t@h/x\n");
    }
}
