//! `core store`.

mod connection;
mod operations;
mod reading;
mod writing;

use std::path::PathBuf;

use clap::{Args, Subcommand};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::{Diagnostic, message};
use core_store::Store;

core_i18n::catalogue!();

register!(Registration::new::<Arguments>("store", &CATALOGUE).offers(operations::offer));

#[derive(Args)]
struct Arguments {
    #[arg(long, global = true, value_name = "FILE")]
    db: Option<PathBuf>,
    #[arg(short, long, global = true, value_name = "NAME")]
    namespace: Option<String>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Get(reading::Get),
    Set(writing::Set),
    Delete(writing::Delete),
    List(reading::List),
    Groups(reading::Groups),
    Render(reading::Render),
    Purge,
    Quota(writing::Limits),
}

impl Command for Arguments {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let path = self.db.clone().unwrap_or_else(|| context.places.core_home().join("store.db"));
        let file = path.metadata().ok();
        // A mistyped path must not leave an empty store behind.
        let is_needed = file.is_some() || matches!(self.action, Action::Set(_) | Action::Quota(_));
        if matches!(self.action, Action::Quota(_)) && self.namespace.is_none() {
            return Err(Diagnostic::input(message!("quota-without-namespace")).with_hint(message!("hint-namespace")));
        }
        let whole = match (&self.action, file) {
            (Action::Get(_) | Action::List(_) | Action::Groups(_), Some(file)) => {
                connection::for_reading(&context.kernel, &path, &file)?
            }
            _ if is_needed => Store::open(&path)?,
            _ => Store::in_memory()?,
        };
        let store = &self.namespace.as_ref().map_or(Ok(whole.clone()), |name| whole.namespace(name))?;
        if !is_needed && self.db.is_some() {
            context.output.warn(&Diagnostic::input(message!("no-file", file = &path)));
        }
        match &self.action {
            Action::Get(command) => command.run(context, store),
            Action::Set(command) => command.run(context, store),
            Action::Delete(command) => command.run(context, store),
            Action::List(command) => command.run(context, store),
            Action::Groups(command) => command.run(context, store),
            Action::Render(command) => command.run(context, store),
            Action::Purge => writing::purge(context, store),
            Action::Quota(command) => command.run(context, store),
        }
    }
}
