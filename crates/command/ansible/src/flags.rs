//! The flags that several of the commands share, and the engine that they make.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use core_command_line::Context;
use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use core_playbook::{Engine, Observer, Options, Settings, Vault};

use crate::printer::Printer;

#[derive(Args)]
pub(crate) struct Secrets {
    #[arg(long, value_name = "[LABEL@]SOURCE")]
    vault_id: Vec<String>,
    #[arg(long, alias = "vault-pass-file", value_name = "FILE")]
    vault_password_file: Vec<String>,
    #[arg(short = 'J', long, alias = "ask-vault-password")]
    ask_vault_pass: bool,
}

#[derive(Args)]
pub(crate) struct Sources {
    #[arg(short, long, alias = "inventory-file", value_name = "SOURCE")]
    pub(crate) inventory: Vec<String>,
    #[arg(short, long, value_name = "PATTERN")]
    limit: Option<String>,
    #[command(flatten)]
    secrets: Secrets,
}

#[derive(Args)]
pub(crate) struct Access {
    #[arg(short, long, value_name = "NAME")]
    user: Option<String>,
    #[arg(short, long, value_name = "KIND")]
    connection: Option<String>,
    #[arg(long, aliases = ["key-file", "key"], value_name = "FILE")]
    private_key: Option<PathBuf>,
    #[arg(short = 'k', long)]
    ask_pass: bool,
    #[arg(long, alias = "conn-pass-file", value_name = "FILE", conflicts_with = "ask_pass")]
    connection_password_file: Option<PathBuf>,
    #[arg(short = 'T', long, value_name = "SECONDS")]
    timeout: Option<u64>,
    #[arg(long, value_name = "ARGUMENTS", allow_hyphen_values = true)]
    ssh_common_args: Option<String>,
    #[arg(long, value_name = "ARGUMENTS", allow_hyphen_values = true)]
    ssh_extra_args: Option<String>,
    #[arg(short = 'b', long = "become")]
    becomes: bool,
    #[arg(long, value_name = "NAME")]
    become_user: Option<String>,
    #[arg(long, value_name = "METHOD")]
    become_method: Option<String>,
    #[arg(short = 'K', long)]
    ask_become_pass: bool,
    #[arg(long, alias = "become-pass-file", value_name = "FILE", conflicts_with = "ask_become_pass")]
    become_password_file: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Manner {
    #[arg(short, long, value_name = "VARIABLES")]
    extra_vars: Vec<String>,
    #[arg(short = 'C', long)]
    check: bool,
    #[arg(short = 'D', long)]
    diff: bool,
    #[arg(short, long, value_name = "N", value_parser = core_config::parse_count)]
    forks: Option<usize>,
    #[arg(long)]
    live: bool,
    #[arg(long)]
    reveal_vault: bool,
}

/// From `ansible.cfg` and the environment.
pub(crate) fn options(context: &Context) -> Result<Options, Diagnostic> {
    let variables =
        std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    let mut options = Options::default();
    (options.settings, options.verbosity) = (Settings::load(&context.places, variables)?, context.output.verbosity());
    options.settings.warnings.iter().for_each(|warning| context.output.warn(warning));
    Ok(options)
}

impl Secrets {
    /// With `is_needed`, it asks if nothing else gives a password.
    pub(crate) fn open(
        &self,
        context: &Context,
        settings: &Settings,
        printer: &Printer,
        is_needed: bool,
        is_new: bool,
    ) -> Result<Vault, Diagnostic> {
        let mut sources = [&settings.vault_sources[..], &self.vault_id, &self.vault_password_file].concat();
        sources.dedup();
        sources.extend(
            (self.ask_vault_pass || settings.asks_vault_password || (is_needed && sources.is_empty()))
                .then(|| "prompt".to_owned()),
        );
        Vault::open(&sources, is_new, &context.places, printer, context.kernel.cancellation())
    }
}

impl Sources {
    pub(crate) fn engine(
        &self,
        context: &Context,
        mut options: Options,
        printer: &Arc<Printer>,
    ) -> Result<Engine, Diagnostic> {
        if !self.inventory.is_empty() {
            options.settings.inventory = self.inventory.clone();
        }
        options.limit = self.limit.clone();
        let vault = self.secrets.open(context, &options.settings, printer, false, false)?;
        Engine::new(options, vault, &context.places, printer.clone(), context.kernel.cancellation())
    }
}

impl Access {
    pub(crate) fn apply(&self, options: &mut Options, printer: &Printer) -> Result<(), Diagnostic> {
        let settings = &mut options.settings;
        let texts = [
            (&mut settings.remote_user, &self.user),
            (&mut settings.connection, &self.connection),
            (&mut settings.ssh_common_args, &self.ssh_common_args),
            (&mut settings.ssh_extra_args, &self.ssh_extra_args),
            (&mut settings.become_user, &self.become_user),
            (&mut settings.become_method, &self.become_method),
        ];
        texts.into_iter().filter(|(_, given)| given.is_some()).for_each(|(setting, given)| setting.clone_from(given));
        settings.private_key_file = self.private_key.clone().or(settings.private_key_file.take());
        settings.timeout = self.timeout.or(settings.timeout);
        settings.becomes |= self.becomes;
        let password = |file: &Option<PathBuf>, asks: bool, prompt: &str| match file {
            Some(file) => Ok(Some(TextFile::read(file)?.text().trim_end_matches(['\r', '\n']).to_owned())),
            None => asks
                .then(|| printer.ask(prompt, true)?.ok_or_else(|| Diagnostic::input(message!("terminal-absent"))))
                .transpose(),
        };
        options.password =
            password(&self.connection_password_file, self.ask_pass || settings.asks_password, "SSH password: ")?;
        let prompt = if options.password.is_some() {
            "BECOME password[defaults to SSH password]: "
        } else {
            "BECOME password: "
        };
        let answer =
            password(&self.become_password_file, self.ask_become_pass || settings.asks_become_password, prompt)?;
        options.become_password =
            answer.and_then(|answer| if answer.is_empty() { options.password.clone() } else { Some(answer) });
        Ok(())
    }
}

impl Manner {
    pub(crate) fn apply(&self, options: &mut Options) {
        (options.extra_variables, options.is_check) = (self.extra_vars.clone(), self.check);
        (options.is_live, options.reveals_vaults) = (self.live, self.reveal_vault);
        options.settings.wants_diff |= self.diff;
        options.settings.forks = self.forks.unwrap_or(options.settings.forks);
    }
}
