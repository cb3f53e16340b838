use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_io::{Places, TextFile, dotenv};
use rustix::process::Signal;
use serde::{Deserialize, Serialize};

use super::{Daemon, Project, Restart, binary};
use crate::health::Health;

const SIGNALS: [(&str, Signal); 8] = [
    ("TERM", Signal::TERM),
    ("INT", Signal::INT),
    ("QUIT", Signal::QUIT),
    ("HUP", Signal::HUP),
    ("USR1", Signal::USR1),
    ("USR2", Signal::USR2),
    ("WINCH", Signal::WINCH),
    ("KILL", Signal::KILL),
];

/// By name, without `SIG`, since the numbers differ between systems.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StopSignal(pub(crate) String);

impl Default for StopSignal {
    fn default() -> Self {
        Self("TERM".to_owned())
    }
}

impl StopSignal {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_uppercase();
        SIGNALS
            .iter()
            .find(|(name, _)| *name == text.trim_start_matches("SIG"))
            .map(|(name, _)| Self((*name).to_owned()))
    }

    pub(super) fn names() -> String {
        SIGNALS.map(|(name, _)| name).join(", ")
    }

    pub(crate) fn signal(&self) -> Signal {
        SIGNALS.iter().find(|(name, _)| *name == self.0).map_or(Signal::TERM, |(_, signal)| *signal)
    }
}

/// A daemon with every file read and every path found. It holds secrets, so it is never stored.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Launch {
    pub(crate) code: String,
    pub(crate) name: String,
    pub(crate) project: PathBuf,
    pub(crate) binary: PathBuf,
    pub(crate) arguments: Vec<String>,
    pub(crate) directory: PathBuf,
    /// On top of the environment of whoever starts it.
    pub(crate) variables: BTreeMap<String, String>,
    pub(crate) has_variable_files: bool,
    pub(crate) health: Option<Health>,
    pub(crate) after: Vec<String>,
    pub(crate) restart: Restart,
    pub(crate) start_timeout: Duration,
    pub(crate) stop_timeout: Duration,
    pub(crate) stop_signal: StopSignal,
    pub(crate) watch: Vec<String>,
}

impl Launch {
    pub(super) fn prepare(project: &Project, daemon: &Daemon, places: &Places) -> Result<Self, Diagnostic> {
        let (root, name) = (&project.root, &daemon.name);
        let refusal = |why| Diagnostic::input(why).at(daemon.location.clone());
        let directory = daemon.directory.as_ref().map_or_else(|| root.clone(), |written| places.resolve(root, written));
        if !directory.is_dir() {
            return Err(refusal(message!("no-directory", name = name, directory = &directory)));
        }
        let mut variables = BTreeMap::new();
        for file in &daemon.variable_files {
            variables.extend(dotenv::parse(&TextFile::read(&places.resolve(root, file))?)?);
        }
        variables.extend(daemon.variables.clone());
        variables.insert("CORE_DAEMON".to_owned(), "1".to_owned());

        let search_path = variables.get("PATH").map(Into::into).or_else(|| std::env::var_os("PATH"));
        let find = |written: &Path| match written.to_string_lossy().contains('/') {
            true => [&directory, root].into_iter().find_map(|base| which::which(places.resolve(base, written)).ok()),
            false => {
                which::which_in(written, search_path.as_ref(), &directory).ok().or_else(|| binary::built(root, written))
            }
        };
        let require = |written: &Path| {
            find(written).ok_or_else(|| {
                refusal(message!("no-program", name = name, program = written)).with_hint(message!("hint-program"))
            })
        };
        let binary = match &daemon.binary {
            Some(written) => require(written)?,
            None => {
                let names = binary::own_names(project);
                let unbuilt = || {
                    refusal(message!("not-built", name = name, program = &names[0])).with_hint(message!("hint-build"))
                };
                names.iter().find_map(|own| binary::built(root, own.as_ref())).ok_or_else(unbuilt)?
            }
        };
        let mut health = daemon.health.clone();
        if let Some(Health::Command(words)) = &mut health {
            words[0] = require(words[0].as_ref())
                .map_err(|error| error.with_hint(message!("hint-check")))?
                .to_string_lossy()
                .into_owned();
        }
        if [root, &directory, &binary].iter().any(|path| path.to_str().is_none()) {
            return Err(refusal(message!("path-not-utf8", name = name)));
        }
        let has_port = matches!(health, Some(Health::Network(_)))
            || variables.contains_key("PORT")
            || std::env::var_os("PORT").is_some();
        if !has_port
            && daemon.arguments.iter().any(|argument| {
                argument == "${PORT}" || argument.ends_with(":${PORT}") || argument.ends_with("=${PORT}")
            })
        {
            return Err(refusal(message!("no-port", name = name)).with_hint(message!("hint-port")));
        }
        Ok(Self {
            code: project.code.clone(),
            name: name.clone(),
            project: root.clone(),
            binary,
            arguments: daemon.arguments.clone(),
            directory,
            variables,
            has_variable_files: !daemon.variable_files.is_empty(),
            health,
            after: daemon.after.clone(),
            restart: daemon.restart,
            start_timeout: daemon.start_timeout,
            stop_timeout: daemon.stop_timeout,
            stop_signal: daemon.stop_signal.clone(),
            watch: daemon.watch.clone(),
        })
    }

    /// Replaces port 0 with `earlier` or a free one, and tells the program of it. Returns the port if one was picked.
    pub(crate) fn settle_port(&mut self, earlier: Option<u16>) -> io::Result<Option<u16>> {
        let (mut picked, mut fixed) = (None, None);
        if let Some(Health::Network(endpoint)) = &mut self.health {
            if endpoint.port == 0 {
                match earlier {
                    Some(port) => endpoint.port = port,
                    None => endpoint.pick_port()?,
                }
                picked = Some(endpoint.port);
                self.variables.insert("PORT".to_owned(), endpoint.port.to_string());
            }
            // A fixed health port may not be the one that the program serves on, so `PORT` is left alone.
            fixed = Some(endpoint.port.to_string());
            self.variables.insert("CORE_HEALTH_ADDR".to_owned(), endpoint.address());
        }
        let declared = self.variables.get("PORT").filter(|port| *port != "${PORT}").cloned();
        if let Some(port) = declared.or(fixed).or_else(|| std::env::var("PORT").ok()) {
            let check = if let Some(Health::Command(words)) = &mut self.health { &mut words[1..] } else { &mut [] };
            for text in self.arguments.iter_mut().chain(self.variables.values_mut()).chain(check) {
                *text = text.replace("${PORT}", &port);
            }
        }
        Ok(picked)
    }
}
