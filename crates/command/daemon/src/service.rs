//! `core daemon install` and `uninstall`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use core_command_line::{Command, Context, Outcome};
use core_daemon::service::{Definition, Destination, Manager, invoking_user};
use core_daemon::{Project, Registry};
use core_i18n::{Diagnostic, message};
use serde_json::{Value, json};

use crate::services::open_project;
use crate::start::Choice;

#[derive(Args)]
struct Where {
    #[arg(long)]
    user: bool,
    #[arg(long, value_parser = PossibleValuesParser::new(Manager::ALL.map(Manager::name)).map(manager))]
    manager: Option<Manager>,
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    root: Option<PathBuf>,
    #[arg(long, visible_alias = "dry-run")]
    print: bool,
}

fn manager(name: String) -> Manager {
    Manager::ALL.into_iter().find(|manager| manager.name() == name).unwrap_or(Manager::Systemd)
}

impl Where {
    fn destination(&self, Context { places, .. }: &Context) -> Result<Destination, Diagnostic> {
        let root = self.root.as_ref().map(|root| places.resolve(places.directory(), root));
        Destination::new(places, self.manager.unwrap_or_else(Manager::detect), self.user, root.as_deref())
    }
}

#[derive(Args)]
pub(crate) struct Install {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    place: Where,
    #[arg(long, value_name = "USER", conflicts_with = "user")]
    run_as: Option<String>,
}

impl Command for Install {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let Context { kernel, output, places, .. } = context;
        let (project, destination, print) =
            (open_project(context)?, self.place.destination(context)?, self.place.print);
        let names = project.choose(&self.choice.names, self.choice.all)?;
        let user = self.run_as.clone().unwrap_or_else(|| invoking_user(kernel.cancellation()));
        let mut definitions = destination.define(&project, &names, &user, places)?;
        // So that the output for one daemon is one file.
        definitions.retain(|definition| !print || names.contains(&definition.daemon));
        definitions.iter().flat_map(|definition| &definition.warnings).for_each(|warning| output.warn(warning));
        if !print {
            let running = kernel.get::<Registry>()?.of_project(&project.root)?;
            let clashes = |name: &String| {
                self.place.root.is_none() && definitions.iter().any(|definition| definition.daemon == *name)
            };
            if let Some(name) =
                running.iter().filter(|entry| entry.pid.is_some()).map(|entry| &entry.daemon).find(|name| clashes(name))
            {
                return Err(Diagnostic::failed(message!("in-background", name = name))
                    .with_hint(message!("hint-stop", name = name)));
            }
            destination.install(&definitions, kernel.cancellation())?;
        }
        for (position, Definition { daemon, path, text, .. }) in definitions.iter().enumerate() {
            if !print {
                output.done(&message!("installed", name = daemon, path = output.path(path)));
            } else if !output.wants_json() {
                output.data(if definitions.len() > 1 {
                    format!("{}==> {} <==\n{text}", if position > 0 { "\n" } else { "" }, path.display())
                } else {
                    text.clone()
                });
            }
        }
        if output.wants_json() {
            let row = |Definition { daemon, service, path, text, .. }: &Definition| json!({ "daemon": daemon, "service": service, "path": path.to_string_lossy(), "text": print.then_some(text) });
            output.json(&json!({ "services": definitions.iter().map(row).collect::<Value>(), "changed": !print }));
        }
        Ok(Outcome::Success)
    }
}

#[derive(Args)]
pub(crate) struct Uninstall {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    place: Where,
}

impl Command for Uninstall {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (destination, names, output, here) =
            (self.place.destination(context)?, &self.choice.names, &context.output, context.places.directory());
        // Up to the manifest, or to the top if that is gone.
        let top = Project::root_of(here).and_then(|root| root.parent());
        let folders = here.ancestors().take_while(|folder| Some(*folder) != top);
        let mut installed =
            folders.map(|folder| destination.installed(folder)).find(|found| !found.is_empty()).unwrap_or_default();
        if let Some(name) = names.iter().find(|name| installed.iter().all(|(daemon, _)| daemon != *name)) {
            return Err(Diagnostic::failed(message!("not-installed", name = name)).with_hint(message!("hint-where")));
        }
        let staying: Vec<_> = installed
            .extract_if(.., |(daemon, _)| !names.is_empty() && !names.contains(daemon))
            .map(|(daemon, _)| daemon)
            .collect();
        // What comes after another goes first, as far as the manifest still tells.
        if let Ok(project) = context.kernel.get::<Project>() {
            let mut needs = project.daemons.iter().filter(|daemon| staying.iter().any(|name| name == daemon.name()));
            if let Some((user, used)) =
                needs.find_map(|daemon| Some((daemon.name(), daemon.after().iter().find(|name| names.contains(name))?)))
            {
                return Err(Diagnostic::failed(message!("still-needed", name = used, other = user)));
            }
            installed.sort_by_key(|(name, _)| project.daemons.iter().rev().position(|daemon| daemon.name() == name));
        }
        for (daemon, path) in &installed {
            if !self.place.print {
                destination.uninstall(path, context.kernel.cancellation())?;
                output.done(&message!("uninstalled", name = daemon, path = output.path(path)));
            } else if !output.wants_json() {
                output.data(format!("{}\n", path.display()));
            }
        }
        if installed.is_empty() {
            output.note(&message!("nothing-installed"));
        }
        if output.wants_json() {
            let rows: Value = installed
                .iter()
                .map(|(daemon, path)| json!({ "daemon": daemon, "path": path.to_string_lossy() }))
                .collect();
            output.json(&json!({ "services": rows, "changed": !self.place.print && !installed.is_empty() }));
        }
        Ok(Outcome::Success)
    }
}
