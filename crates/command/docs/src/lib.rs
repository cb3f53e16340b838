//! `core docs`, and `core help` for our own manual.

mod deploying;
mod help;
mod operations;
mod reading;
mod serving;
mod writing;

use std::path::PathBuf;

use clap::{Args, Subcommand};
use core_command_line::{
    Command, Context, FileCheck, FileChecks, FileKind, FileKinds, Outcome, Registration, register,
};
use core_docs::{Collection, Layout, Scope, Settings, Site};
use core_i18n::Diagnostic;
use core_io::Places;
use core_kernel::Bundle;

core_i18n::catalogue!();

register!(Registration::new::<Docs>("docs", &CATALOGUE).contributes(contribute).offers(operations::offer));
register!(Registration::new::<help::Help>("help", &CATALOGUE).tolerates_broken_config());

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![FileKind::new("docs", ".core/docs.yaml", core_docs::Settings::schema)]))
    });
    bundle.on_query(|kernel, _: &FileChecks| {
        let places = kernel.get::<Places>()?;
        let root = places.directory().ancestors().find(|root| Settings::file(root).exists());
        Ok(root.map(|root| {
            vec![FileCheck::new(Settings::file(root), Settings::read(root).map(|settings| settings.warnings))]
        }))
    });
}

#[derive(Args)]
struct Docs {
    #[arg(long, global = true, value_name = "FILE")]
    registry: Option<PathBuf>,
    #[arg(long, alias = "repo", global = true, value_name = "REPO", value_delimiter = ',')]
    repos: Vec<String>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    List,
    Collect(writing::Collect),
    Sync(writing::Sync),
    Build(writing::Build),
    Search(reading::Search),
    Check,
    Serve(serving::Serve),
    Deploy(deploying::Deploy),
}

/// The pages that a command is about.
struct Subject<'a> {
    context: &'a Context,
    scope: Scope,
}

impl Subject<'_> {
    fn collection(&self) -> Result<Collection, Diagnostic> {
        Collection::find(&self.context.places, &self.scope)
    }

    fn read(&self, layout: Layout) -> Result<Site, Diagnostic> {
        let site = Site::read(self.collection()?.with_forges(self.context.kernel.cancellation()), layout)?;
        site.require_pages().inspect_err(|_| warn(self.context, &site)).map(|()| site)
    }
}

fn warn(context: &Context, site: &Site) {
    site.warnings().for_each(|warning| context.output.warn(warning));
}

impl Command for Docs {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let mut scope = Scope::default();
        (scope.registry, scope.repositories) = (self.registry.clone(), self.repos.clone());
        let subject = Subject { context, scope };
        match &self.action {
            Action::List => reading::list(&subject),
            Action::Collect(command) => command.run(&subject),
            Action::Sync(command) => command.run(&subject),
            Action::Build(command) => command.run(subject),
            Action::Search(command) => {
                let site = Site::read(subject.collection()?, Layout::Site)?;
                warn(context, &site);
                site.require_pages()?;
                Ok(command.run(context, &site, |hit| context.output.path(&hit.topic.file())))
            }
            Action::Check => reading::check(&subject),
            Action::Serve(command) => command.run(context, &|| subject.read(Layout::Site)),
            Action::Deploy(command) => command.run(subject),
        }
    }
}
