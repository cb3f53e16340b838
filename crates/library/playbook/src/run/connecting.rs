//! How a host is reached and who runs the module there: its variables, over the task's keywords, over the settings.

use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_ssh::{Become, Connection, Settings};
use core_template::{Map, Value};

use crate::variables::{View, number, switch};
use crate::{items, lock};

struct Choices<'a> {
    task: &'a View,
    target: &'a View,
}

impl Choices<'_> {
    /// Of several names for one variable, the first that is set.
    fn value(&self, variables: &str, keyword: &str) -> Result<Option<Value>, Diagnostic> {
        let written = variables.split(' ').find_map(|name| self.target.written(&format!("ansible_{name}")));
        self.target.optional(written.as_ref())?.map_or_else(|| self.task.keyword(keyword), |value| Ok(Some(value)))
    }

    fn text(&self, variables: &str, keyword: &str, setting: Option<&String>) -> Result<Option<String>, Diagnostic> {
        Ok(self
            .value(variables, keyword)?
            .map(|value| value.to_string())
            .or(setting.cloned())
            .filter(|text| !text.is_empty()))
    }

    fn settings(&self) -> Result<Settings, Diagnostic> {
        let (world, mut settings) = (&self.task.world, Settings::default());
        let (options, own) = (&world.options, &world.options.settings);
        let kind = self.text("connection", "connection", own.connection.as_ref())?;
        settings.shell = self.text("shell_executable", "", None)?;
        match crate::model::short_name(kind.as_deref().unwrap_or("ssh")) {
            "local" => {
                (settings.is_local, settings.directory) =
                    (true, Some(core_modules::Controller::playbook_folder(self.task).to_owned()));
                return Ok(settings);
            }
            "ssh" | "smart" | "paramiko" | "paramiko_ssh" => {}
            other => {
                return Err(Diagnostic::input(message!(
                    "choice-unknown",
                    key = "connection",
                    value = other,
                    choices = "ssh, local"
                )));
            }
        }
        settings.host = self
            .text("ssh_host host", "", None)?
            .unwrap_or_else(|| self.target.host.as_deref().unwrap_or_default().to_owned());
        let port = self.value("ssh_port port", "port")?.map(|port| {
            port.to_string().parse().map_err(|_| Diagnostic::input(message!("number-expected", key = "ansible_port")))
        });
        settings.port = port.transpose()?.or(own.remote_port);
        settings.user = self.text("ssh_user user", "remote_user", own.remote_user.as_ref())?;
        settings.password = self.text("ssh_password ssh_pass password", "", options.password.as_ref())?;
        let key_file = self
            .text("ssh_private_key_file private_key_file", "", None)?
            .map(|file| world.places.resolve(world.places.directory(), file.as_ref()));
        settings.key_file = key_file.or(own.private_key_file.clone());
        for (name, setting) in [
            ("ssh_args", &own.ssh_args),
            ("ssh_common_args", &own.ssh_common_args),
            ("ssh_extra_args", &own.ssh_extra_args),
        ] {
            let line = self.text(name, "", setting.as_ref())?.unwrap_or_default();
            settings.ssh_arguments.extend(
                shlex::split(&line)
                    .ok_or_else(|| Diagnostic::input(message!("setting-invalid", key = name, value = &line)))?,
            );
        }
        let checks = self
            .value("ssh_host_key_checking host_key_checking", "")?
            .map(|value| switch(&value, "ansible_host_key_checking"))
            .transpose()?;
        settings.skips_host_key_check = !checks.unwrap_or(own.checks_host_keys);
        let seconds = self.value("ssh_timeout", "")?.map(|value| number(&value, "ansible_ssh_timeout")).transpose()?;
        settings.timeout = seconds.map(|seconds| seconds.max(1.0) as u64).or(own.timeout).map(Duration::from_secs);
        Ok(settings)
    }

    fn escalation(&self, settings: &Settings) -> Result<Option<Become>, Diagnostic> {
        let (options, mut escalation) = (&self.task.world.options, Become::default());
        let own = &options.settings;
        if !self.value("become", "become")?.map_or(Ok(own.becomes), |value| switch(&value, "become"))? {
            return Ok(None);
        }
        let method = self.text("become_method", "become_method", own.become_method.as_ref())?;
        let method = crate::model::short_name(method.as_deref().unwrap_or("sudo"));
        escalation.user = self
            .text(&format!("{method}_user become_user"), "become_user", own.become_user.as_ref())?
            .unwrap_or("root".into());
        escalation.password =
            self.text(&format!("{method}_pass become_pass become_password"), "", options.become_password.as_ref())?;
        escalation.program = self.text(&format!("{method}_exe become_exe"), "become_exe", own.become_exe.as_ref())?;
        escalation.flags =
            self.text(&format!("{method}_flags become_flags"), "become_flags", own.become_flags.as_ref())?;
        escalation.method = method.to_owned();
        let is_same = if settings.is_local {
            Some(&escalation.user) == local_user().as_ref()
        } else {
            settings.user.as_ref() == Some(&escalation.user)
        };
        Ok((!is_same).then_some(escalation))
    }
}

/// A variable may be left over from before `sudo` or `su`, which only root's own id can show.
fn local_user() -> Option<String> {
    let named =
        || ["LOGNAME", "USER"].into_iter().find_map(|name| std::env::var(name).ok()).filter(|name| name != "root");
    if rustix::process::geteuid().is_root() { Some("root".into()) } else { named() }
}

fn environment(view: &View) -> Result<Vec<(String, String)>, Diagnostic> {
    let mut all = indexmap::IndexMap::new();
    let is_early = |error: &core_template::Error| {
        error.is_undefined && error.diagnostic.message().to_string().contains("ansible_env")
    };
    for written in view.gathered("environment") {
        let apart = written
            .as_map()
            .map(|pairs| Vec::from_iter(pairs.entries.clone().into_iter().map(|pair| Map::from_iter([pair]).into())));
        for part in apart.unwrap_or(vec![written.clone()]) {
            let value = match view.evaluate(&part) {
                // It may be meant to add to the very facts that are being gathered.
                Err(error) if is_early(&error) => continue,
                other => other?,
            };
            for part in items(&value).iter().filter(|part| !matches!(part, Value::Omit)) {
                let pairs = part.as_map().ok_or_else(|| {
                    crate::reject(written.location(), message!("mapping-expected", key = "environment"))
                })?;
                all.extend(pairs.entries.iter().map(|(name, value)| (name.to_string(), value.to_string())));
            }
        }
    }
    Ok(all.into_iter().collect())
}

/// Where a module runs, as whom, and among which variables.
#[derive(Clone)]
pub(super) struct Route {
    pub(super) settings: Settings,
    pub(super) escalation: Option<Become>,
    pub(super) environment: Vec<(String, String)>,
}

impl Route {
    pub(super) fn of(view: &View) -> Result<Self, Diagnostic> {
        let choices = Choices { task: view, target: view.target() };
        let settings = choices.settings()?;
        Ok(Self { escalation: choices.escalation(&settings)?, environment: environment(view)?, settings })
    }
}

pub(crate) fn delegator(view: &View) -> Result<Option<Settings>, Diagnostic> {
    (!std::ptr::eq(view, view.target())).then(|| Choices { task: view, target: view }.settings()).transpose()
}

/// Lends one that the host's earlier tasks opened with these settings, or a new one.
pub(super) fn with_connection<T>(view: &View, settings: &Settings, work: impl FnOnce(&mut Connection) -> T) -> T {
    let (world, host) = (&view.world, view.host.clone().unwrap_or_default());
    let idle = lock(&world.connections)
        .get_mut(&host)
        .and_then(|idle| Some(idle.swap_remove(idle.iter().position(|one| one.settings() == settings)?)));
    let mut connection = idle.unwrap_or_else(|| Connection::new(settings.clone(), &world.files.cancellation));
    let outcome = work(&mut connection);
    lock(&world.connections).entry(host).or_default().push(connection);
    outcome
}
