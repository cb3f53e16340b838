use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use core_command_line::Context;
use core_i18n::{Diagnostic, message};
use core_io::Visibility;
use core_playbook::Vault;
use serde_json::{Value, json};

use crate::flags::{self, Secrets};
use crate::printer::Printer;

#[derive(Subcommand)]
pub(crate) enum Action {
    Encrypt {
        #[command(flatten)]
        files: Files,
        #[arg(long, value_name = "LABEL")]
        encrypt_vault_id: Option<String>,
    },
    Decrypt(Files),
    View {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        secrets: Secrets,
    },
    #[command(name = "encrypt_string", alias = "encrypt-string")]
    EncryptString(Text),
}

#[derive(Args)]
pub(crate) struct Files {
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    secrets: Secrets,
}

#[derive(Args)]
pub(crate) struct Text {
    #[arg(value_name = "TEXT", conflicts_with = "prompt")]
    texts: Vec<String>,
    #[arg(short, long, alias = "stdin-name", value_name = "NAME")]
    name: Vec<String>,
    #[arg(short, long)]
    prompt: bool,
    #[arg(long, value_name = "LABEL")]
    encrypt_vault_id: Option<String>,
    #[command(flatten)]
    secrets: Secrets,
}

fn read(file: &Path) -> Result<Vec<u8>, Diagnostic> {
    let mut piped = Vec::new();
    let content =
        if file == "-" { std::io::stdin().read_to_end(&mut piped).map(|_| piped) } else { std::fs::read(file) };
    content.map_err(|error| Diagnostic::input(message!("file-unreadable")).with_cause(&error).in_file(file))
}

fn open(secrets: &Secrets, context: &Context, is_new: bool) -> Result<Vault, Diagnostic> {
    let options = flags::options(context)?;
    secrets.open(context, &options.settings, &Printer::new(context, &options, false), true, is_new)
}

/// No file is written until all have been changed in memory.
fn convert(
    context: &Context,
    files: &[PathBuf],
    output: Option<&Path>,
    change: impl Fn(&[u8]) -> Result<Vec<u8>, Diagnostic>,
) -> Result<(), Diagnostic> {
    if files.len() > 1 && output.is_some_and(|output| output != "-") {
        return Err(Diagnostic::input(message!("output-for-one")));
    }
    let (contents, mut documents) = (
        files
            .iter()
            .map(|file| change(&read(file)?).map_err(|error| error.in_file(file)))
            .collect::<Result<Vec<_>, _>>()?,
        Vec::new(),
    );
    for (file, content) in files.iter().map(|file| output.unwrap_or(file)).zip(contents) {
        let is_printed = file == "-";
        documents.push(json!({"file": (!is_printed).then(|| file.to_string_lossy()), "content": is_printed.then(|| String::from_utf8_lossy(&content))}));
        if !is_printed {
            // Before the content, so that what is now plain is never open to others.
            std::fs::set_permissions(file, std::os::unix::fs::PermissionsExt::from_mode(0o600)).ok();
            core_io::replace_file(file, &content, Visibility::Private)?;
            context.output.note(&message!("written", file = file));
        } else if !context.output.wants_json() {
            context.output.data(content);
        }
    }
    if context.output.wants_json() {
        context.output.json(&json!({ "files": documents }));
    }
    Ok(())
}

impl Action {
    pub(crate) fn run(&self, context: &Context) -> Result<(), Diagnostic> {
        let decrypt = |files, output, secrets| {
            open(secrets, context, false)
                .and_then(|vault| convert(context, files, output, |content| vault.decrypt(content)))
        };
        match self {
            Self::Encrypt { files: Files { files, output, secrets }, encrypt_vault_id } => {
                let vault = open(secrets, context, true)?;
                convert(context, files, output.as_deref(), |plain| match Vault::is_vault(plain) {
                    true => Err(Diagnostic::input(message!("already-encrypted"))),
                    false => vault.encrypt(plain, encrypt_vault_id.as_deref()).map(String::into_bytes),
                })
            }
            Self::Decrypt(Files { files, output, secrets }) => decrypt(files, output.as_deref(), secrets),
            Self::View { files, secrets } => decrypt(files, Some(Path::new("-")), secrets),
            Self::EncryptString(text) => text.run(context),
        }
    }
}

impl Text {
    fn run(&self, context: &Context) -> Result<(), Diagnostic> {
        let (vault, output) = (open(&self.secrets, context, true)?, &context.output);
        let plain = match &self.texts[..] {
            [] if self.prompt => vec![
                output
                    .ask("String to encrypt: ", true, context.kernel.cancellation())?
                    .ok_or_else(|| Diagnostic::input(message!("terminal-absent")))?
                    .into(),
            ],
            [] => vec![read(Path::new("-"))?],
            texts => texts.iter().map(|text| text.clone().into_bytes()).collect(),
        };
        if plain.iter().any(Vec::is_empty) || self.name.len() > plain.len() {
            return Err(Diagnostic::input(message!("text-absent")));
        }
        let (mut documents, mut yaml) = (Vec::new(), String::new());
        for (index, text) in plain.iter().enumerate() {
            let (name, vault) = (self.name.get(index), vault.encrypt(text, self.encrypt_vault_id.as_deref())?);
            yaml += &format!("{}!vault |\n", name.map(|name| format!("{name}: ")).unwrap_or_default());
            yaml.extend(vault.lines().map(|line| format!("          {line}\n")));
            documents.push(json!({"name": name, "vault": vault}));
        }
        if output.wants_json() {
            output.json(&json!({"values": Value::from(documents)}))
        } else {
            output.data(yaml)
        }
        Ok(())
    }
}
