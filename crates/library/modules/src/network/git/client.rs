//! How the host's git is run for one task.

use serde_json::Value;
use url::Url;

use crate::arguments::{Arguments, invalid};
use crate::expansion::expand;
use crate::host::path;
use crate::host::program::{Program, Ran, ask, ask_all};
use crate::network::http::unescaped;
use crate::outcome::Stop;
use crate::task::Task;

const HELPER: &str = r#"!f() { printf 'username=%s\npassword=%s\n' "$CORE_GIT_USER" "$CORE_GIT_PASSWORD"; }; f"#;
/// UMASK, then the program. Our options for ssh go after any command that the host's environment names.
const START: &str = r#"[ -z "$1" ] || umask "$1"; shift
if [ -n "${GIT_SSH-}" ]; then usual='"$GIT_SSH"'; else usual=ssh; fi
export GIT_SSH_COMMAND="${GIT_SSH_COMMAND:-$usual} $CORE_GIT_SSH"
command -v -- "$1" >/dev/null || exit 127
exec "$@""#;

pub(super) struct Git<'a> {
    pub(super) arguments: &'a Arguments,
    /// Without a login, which git would put on its helpers' command lines.
    pub(super) url: String,
    /// Absolute, or empty.
    pub(super) folder: String,
    pub(super) apart: Option<String>,
    pub(super) version: &'a str,
    pub(super) remote: &'a str,
    pub(super) depth: Option<String>,
    umask: String,
    program: Vec<String>,
    variables: Vec<(&'static str, String)>,
}

impl<'a> Git<'a> {
    pub(super) fn new(task: &mut Task<'_>, arguments: &'a Arguments) -> Result<Self, Stop> {
        let given = arguments.text_or_empty("repo");
        let given = if given.starts_with('~') { expand(task, given)? } else { given.to_owned() };
        // A plain path would be cloned whole, whatever the depth.
        let (url, login) = without_login(&if given.starts_with('/') { format!("file://{given}") } else { given });
        let mut program = vec![arguments.filled("executable").unwrap_or("git").to_owned()];
        let mut variables = vec![
            ("CORE_GIT_SSH", ssh_options(arguments)),
            ("GIT_TERMINAL_PROMPT", "0".to_owned()),
            ("GIT_OPTIONAL_LOCKS", "0".to_owned()),
        ];
        if let Some([site, user, password]) = login {
            // The empty one keeps the host's own helpers from storing the password.
            program.extend(
                ["", HELPER]
                    .into_iter()
                    .flat_map(|helper| ["-c".to_owned(), format!("credential.{site}.helper={helper}")]),
            );
            variables.extend([("CORE_GIT_USER", user), ("CORE_GIT_PASSWORD", password)]);
        }
        let mut whole = |name| arguments.filled(name).map(|path| absolute(task, path)).transpose();
        Ok(Self {
            arguments,
            url,
            folder: whole("dest")?.unwrap_or_default(),
            apart: whole("separate_git_dir")?,
            version: arguments.text_or_empty("version"),
            remote: arguments.text_or_empty("remote"),
            depth: arguments.integer("depth").filter(|depth| *depth > 0).map(|depth| format!("--depth={depth}")),
            umask: arguments.raw("umask").map(umask).transpose()?.unwrap_or_default(),
            program,
            variables,
        })
    }

    pub(super) fn is_origin(&self, url: &str) -> bool {
        let plain = |url: &str| without_login(url).0.trim_start_matches("file://").to_owned();
        plain(url) == plain(&self.url)
    }

    /// A command in the checkout.
    pub(super) fn words(&self, words: &[&str]) -> Vec<String> {
        self.anywhere(&[&["-C", self.folder.as_str()], words].concat())
    }

    pub(super) fn anywhere(&self, words: &[&str]) -> Vec<String> {
        self.program.iter().cloned().chain(words.iter().map(|word| (*word).to_owned())).collect()
    }

    /// The words for a command that may reach another machine or write files.
    pub(super) fn prepared(&self, command: Vec<String>) -> Vec<String> {
        ["sh", "-c", START, "sh", &self.umask].map(str::to_owned).into_iter().chain(command).collect()
    }

    pub(super) fn run(&self, task: &mut Task<'_>, words: &[&str]) -> Result<Ran, Stop> {
        self.require(task, self.words(words))
    }

    pub(super) fn require(&self, task: &mut Task<'_>, command: Vec<String>) -> Result<Ran, Stop> {
        let program = Program::new(&self.prepared(command)).untranslated().watched();
        let program = self.variables.iter().fold(program, |program, (name, value)| program.variable(name, value));
        self.named(program.run(task)?).require()
    }

    pub(super) fn ask<const COUNT: usize>(
        &self,
        task: &mut Task<'_>,
        questions: [&[&str]; COUNT],
    ) -> Result<[Ran; COUNT], Stop> {
        self.ask_host(task, questions.map(|words| self.words(words)))
    }

    /// One round trip, for commands of any kind.
    pub(super) fn ask_host<const COUNT: usize>(
        &self,
        task: &mut Task<'_>,
        questions: [Vec<String>; COUNT],
    ) -> Result<[Ran; COUNT], Stop> {
        let settings = self.variables.iter().map(|(name, value)| format!("{name}={value}"));
        let export = ["export".to_owned()].into_iter().chain(settings).collect();
        let all: Vec<Vec<String>> = [export].into_iter().chain(questions).collect();
        let mut answers = ask_all(task, &all)?.into_iter().skip(1);
        Ok(std::array::from_fn(|_| self.named(answers.next().unwrap_or_default())))
    }

    fn named(&self, ran: Ran) -> Ran {
        Ran { program: self.program.first().cloned().unwrap_or_default(), ..ran }
    }
}

pub(super) fn absolute(task: &mut Task<'_>, path: &str) -> Result<String, Stop> {
    let here = if path.starts_with('/') { Default::default() } else { ask(task, [&["pwd"]])? };
    Ok(path::normalise(&path::join(here[0].stdout.trim_end_matches('\n'), path)))
}

/// And the site, the user and the password that it had.
fn without_login(address: &str) -> (String, Option<[String; 3]>) {
    let url = Url::parse(address).ok().filter(|url| url.scheme().starts_with("http"));
    let Some(mut url) = url.filter(|url| !url.username().is_empty() || url.password().is_some()) else {
        return (address.to_owned(), None);
    };
    let login =
        [url.origin().ascii_serialization(), unescaped(url.username()), unescaped(url.password().unwrap_or_default())];
    url.set_username("").and_then(|()| url.set_password(None)).ok();
    (url.into(), Some(login))
}

/// Shell text, as `ssh_opts` is meant to be.
fn ssh_options(arguments: &Arguments) -> String {
    let mut options = vec![arguments.text_or_empty("ssh_opts").to_owned()];
    options.extend(arguments.flag("accept_hostkey").then(|| "-o StrictHostKeyChecking=no".to_owned()));
    options.extend(arguments.flag("accept_newhostkey").then(|| "-o StrictHostKeyChecking=accept-new".to_owned()));
    let key = arguments.filled("key_file").map(|file| file.replace('\'', r"'\''"));
    options.extend(key.map(|file| format!("-i '{file}' -o IdentitiesOnly=yes")));
    options.push("-o BatchMode=yes".to_owned());
    options.join(" ")
}

/// YAML has made a number of `0022` already.
fn umask(given: &Value) -> Result<String, Stop> {
    let bits = given.as_u64().or_else(|| u64::from_str_radix(given.as_str()?.trim_start_matches("0o"), 8).ok());
    Ok(format!("{:03o}", bits.filter(|bits| *bits <= 0o777).ok_or_else(|| invalid("umask", given))?))
}
