//! Playbooks, one task by itself, and trying a host.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use core_command_line::{Context, diagnostic_json};
use core_i18n::{Diagnostic, Fault, message};
use core_playbook::{Engine, Playbook};
use serde_json::{Value, json};

use crate::flags::{self, Access, Manner, Sources};
use crate::listing::Lists;
use crate::printer::Printer;
use crate::{ERROR, INTERRUPTED, UNREADABLE};

#[derive(Args)]
pub(crate) struct Run {
    #[arg(required = true, value_name = "PLAYBOOK")]
    playbooks: Vec<PathBuf>,
    #[command(flatten)]
    sources: Sources,
    #[arg(short, long, value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    skip_tags: Vec<String>,
    #[arg(long, value_name = "NAME")]
    start_at_task: Option<String>,
    #[arg(long)]
    force_handlers: bool,
    #[arg(long)]
    profile: bool,
    #[command(flatten)]
    manner: Manner,
    #[command(flatten)]
    lists: Lists,
    #[command(flatten)]
    access: Access,
}

#[derive(Args)]
pub(crate) struct Adhoc {
    pattern: String,
    #[arg(short, long = "module-name", value_name = "MODULE", default_value = "command")]
    module: String,
    #[arg(short, long = "args", value_name = "ARGUMENTS", default_value = "", allow_hyphen_values = true)]
    arguments: String,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    manner: Manner,
    #[command(flatten)]
    access: Access,
}

#[derive(Args)]
pub(crate) struct Test {
    host: String,
    #[arg(long, value_name = "PORT")]
    port: Option<u16>,
    #[command(flatten)]
    sources: Sources,
    #[command(flatten)]
    access: Access,
}

impl Run {
    pub(crate) fn run(&self, context: &Context) -> Result<u8, Diagnostic> {
        let mut options = flags::options(context)?;
        let (printer, settings) =
            (Arc::new(Printer::new(context, &options, false).with_profile(self.profile)), &mut options.settings);
        for (setting, given) in [(&mut settings.tags, &self.tags), (&mut settings.skip_tags, &self.skip_tags)] {
            setting.extend(given.iter().map(|tag| tag.trim().to_owned()));
        }
        settings.forces_handlers |= self.force_handlers;
        options.start_at_task = self.start_at_task.clone();
        self.manner.apply(&mut options);
        if !self.lists.is_any() {
            self.access.apply(&mut options, &printer)?;
        }
        require_playbooks(&self.playbooks)?;
        let engine = self.sources.engine(context, options, &printer)?;
        let playbooks =
            match checked(context, &engine, self.playbooks.iter().map(|file| engine.load(file)).collect(), &self.lists)
            {
                Ok(playbooks) => playbooks,
                Err(code) => return Ok(code),
            };
        if self.lists.is_any() {
            return self.lists.show(&context.output, &engine, self.playbooks.iter().zip(&playbooks)).map(|()| 0);
        }
        let code = carry_out(context, &engine, &playbooks, &printer);
        if let Some(name) = self.start_at_task.as_ref().filter(|_| engine.is_waiting()) {
            context.output.error(&Diagnostic::input(message!("start-absent", name = name)));
        }
        Ok(code)
    }
}

pub(crate) fn require_playbooks(files: &[PathBuf]) -> Result<(), Diagnostic> {
    let absent = files.iter().find(|file| !file.exists() || file.is_dir());
    absent.map_or(Ok(()), |file| Err(Diagnostic::input(message!("playbook-absent", file = file))))
}

/// The exit code, after saying why, if they cannot be read or the run would meet what core does not have.
fn checked(
    context: &Context,
    engine: &Engine,
    playbooks: Result<Vec<Playbook>, Diagnostic>,
    lists: &Lists,
) -> Result<Vec<Playbook>, u8> {
    let survey = |playbooks: &[Playbook]| {
        if lists.is_any() && !lists.syntax_check {
            Ok(Vec::new())
        } else {
            engine.survey(playbooks, !lists.syntax_check)
        }
    };
    let (problems, playbooks) = playbooks
        .and_then(|playbooks| Ok((survey(&playbooks)?, playbooks)))
        .inspect_err(|error| context.output.fail(error))
        .map_err(|error| if error.fault() == Fault::Input { UNREADABLE } else { ERROR })?;
    if problems.is_empty() {
        return Ok(playbooks);
    }
    let refusal =
        Diagnostic::input(message!("unsupported", count = problems.len())).with_hint(message!("hint-modules"));
    problems.iter().chain([&refusal]).for_each(|problem| context.output.error(problem));
    if context.output.wants_json() {
        context.output.json(&json!({"error": diagnostic_json(&refusal), "unsupported": Value::from_iter(problems.iter().map(diagnostic_json))}));
    }
    Err(UNREADABLE)
}

/// As in Ansible, an error outside any task ends the run without a recap.
fn carry_out(context: &Context, engine: &Engine, playbooks: &[Playbook], printer: &Printer) -> u8 {
    let result = playbooks.iter().enumerate().try_fold(true, |goes_on, (index, playbook)| {
        if goes_on && index > 0 && !context.output.wants_json() {
            printer.end(Some(&engine.summary()), None);
        }
        Ok::<_, Diagnostic>(goes_on && engine.run(playbook)?)
    });
    let (summary, error) = (engine.summary(), result.err());
    error.iter().for_each(|error| context.output.error(error));
    printer.end(
        Some(&summary).filter(|_| error.as_ref().is_none_or(|error| error.fault() == Fault::Interrupted)),
        error.as_ref(),
    );
    printer.afterword();
    error.map_or(summary.exit_code, |error| if error.fault() == Fault::Interrupted { INTERRUPTED } else { ERROR })
}

impl Adhoc {
    pub(crate) fn run(&self, context: &Context) -> Result<u8, Diagnostic> {
        let mut options = flags::options(context)?;
        self.manner.apply(&mut options);
        let printer = Arc::new(Printer::new(context, &options, true));
        self.access.apply(&mut options, &printer)?;
        let engine = self.sources.engine(context, options, &printer)?;
        let playbook = engine.one_task(&self.pattern, &self.module, &self.arguments).map(|playbook| vec![playbook]);
        Ok(checked(context, &engine, playbook, &Lists::default())
            .map_or_else(|code| code, |playbooks| carry_out(context, &engine, &playbooks, &printer)))
    }
}

impl Test {
    /// The host need not be in any inventory.
    pub(crate) fn run(&self, context: &Context) -> Result<u8, Diagnostic> {
        let mut options = flags::options(context)?;
        let printer = Arc::new(Printer::new(context, &options, true));
        self.access.apply(&mut options, &printer)?;
        options.extra_variables.extend(self.port.map(|port| format!("ansible_port={port}")));
        options.assumed_host = Some(self.host.clone());
        let engine = self.sources.engine(context, options, &printer)?;
        let facts = "gather_subset=!all filter=ansible_user_id,ansible_hostname,ansible_distribution,ansible_distribution_version,ansible_kernel,ansible_architecture";
        Ok(carry_out(context, &engine, &[engine.one_task(&self.host, "setup", facts)?], &printer))
    }
}
