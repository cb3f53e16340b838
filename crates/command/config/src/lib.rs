//! `core config`: read and change settings.

mod read;
mod schema;
mod write;

use clap::{Args, Subcommand, ValueHint};
use core_command_line::{Command, Context, FileCheck, FileChecks, FileKinds, Outcome, Registration, register};
use core_config::{Config, Scope};
use core_i18n::Diagnostic;
use core_io::Places;
use core_kernel::{Bundle, Kernel};

core_i18n::catalogue!();

// `path` is how one finds a broken file, and `set` may be how one mends it.
register!(Registration::new::<Arguments>("config", &CATALOGUE).contributes(contribute).tolerates_broken_config());

#[derive(Args)]
struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Get {
        #[arg(value_hint = ValueHint::Other)]
        key: String,
    },
    Set {
        #[arg(value_hint = ValueHint::Other)]
        key: String,
        #[arg(allow_negative_numbers = true)]
        value: String,
        #[command(flatten)]
        file: Which,
    },
    Unset {
        #[arg(value_hint = ValueHint::Other)]
        key: String,
        #[command(flatten)]
        file: Which,
    },
    List,
    Path(Which),
    Schema {
        #[arg(value_hint = ValueHint::Other)]
        kind: Option<String>,
    },
}

#[derive(Args)]
struct Which {
    #[arg(long)]
    project: bool,
}

impl Which {
    fn scope(&self) -> Scope {
        if self.project { Scope::Project } else { Scope::User }
    }
}

impl Command for Arguments {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        match &self.action {
            Action::Get { key } => read::get(context, key),
            Action::Set { key, value, file } => write::set(context, file.scope(), key, value),
            Action::Unset { key, file } => write::unset(context, file.scope(), key),
            Action::Schema { kind } => schema::run(context, kind.as_deref()),
            Action::List => read::list(context),
            Action::Path(file) => Ok(read::path(context, file.scope())),
        }
    }
}

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| Ok(Some(vec![schema::own()])));
    bundle.on_query(|kernel, _: &FileChecks| check_files(kernel).map(Some));
}

fn check_files(kernel: &Kernel) -> Result<Vec<FileCheck>, Diagnostic> {
    let places = kernel.get::<Places>()?;
    let check = |scope: Scope| {
        let path = Some(scope.path(&places)).filter(|path| path.exists())?;
        let config = Config::of_file(&places, &core_command_line::settings(), scope);
        let errors: Vec<_> = config.iter().flat_map(Config::invalid).map(Diagnostic::from).collect();
        let mut check = FileCheck::new(path, config.map(|config| config.warnings().to_vec()).map_err(Diagnostic::from));
        check.errors.extend(errors);
        Some(check)
    };
    let project = places.project_folders().next().map(|_| Scope::Project);
    Ok([Scope::User].into_iter().chain(project).filter_map(check).collect())
}
