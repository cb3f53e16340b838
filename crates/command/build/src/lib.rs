//! `core build`.

mod flags;
mod report;

use std::path::PathBuf;

use clap::{Args, Subcommand};
use core_build::{Plan, Recipe, Stamp};
use core_command_line::{
    Command, Context, FileCheck, FileChecks, FileKind, FileKinds, Outcome, Registration, register,
};
use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Bundle;

core_i18n::catalogue!();

register!(Registration::new::<Build>("build", &CATALOGUE).keeps_options().contributes(contribute));

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| Ok(Some(vec![FileKind::new("build", ".core/build.yaml", Recipe::schema)])));
    bundle.on_query(|kernel, _: &FileChecks| {
        let places = kernel.get::<Places>()?;
        let file = Some(core_build::root_of(&places).join(".core/build.yaml")).filter(|file| file.exists());
        Ok(file.map(|file| vec![FileCheck::new(file, Recipe::open(&places, None).map(|recipe| recipe.warnings))]))
    });
}

#[derive(Args)]
struct Build {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    place: Place,
    #[command(flatten)]
    flags: flags::Flags,
    #[arg(long, visible_alias = "tag", value_name = "VERSION")]
    version: Option<String>,
    #[arg(short, long, value_name = "N", value_parser = core_config::parse_count)]
    jobs: Option<usize>,
    #[arg(long)]
    dry_run: bool,
}

#[derive(Subcommand)]
enum Action {
    Clean(Place),
}

#[derive(Args)]
struct Place {
    #[arg(short, long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

impl Place {
    fn recipe(&self, places: &Places) -> Result<Recipe, Diagnostic> {
        let mut recipe = Recipe::open(places, self.config.as_deref())?;
        recipe.output = self.output.as_ref().map_or(recipe.output, |folder| places.resolve(places.directory(), folder));
        Ok(recipe)
    }
}

impl Command for Build {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (output, cancellation) = (&context.output, context.kernel.cancellation());
        if let Some(Action::Clean(place)) = &self.action {
            let count = core_build::clean(&place.recipe(&context.places)?.output)?;
            if output.wants_json() {
                output.json(&serde_json::json!({ "removed": count }));
            }
            output.done(&message!("cleaned", count = count));
            return Ok(Outcome::Success);
        }
        let mut recipe = self.place.recipe(&context.places)?;
        self.flags.apply(&mut recipe)?;
        let stamp = Stamp::read(&recipe.root, self.version.as_deref(), cancellation)?;
        let plan = Plan::new(recipe, stamp, &context.places, cancellation)?;
        plan.recipe.warnings.iter().for_each(|warning| output.warn(warning));
        if self.dry_run {
            return report::plan(output, &plan).map(|()| Outcome::Success);
        }
        // The first is what ends the command.
        plan.obstacles.iter().skip(1).for_each(|obstacle| output.error(obstacle));
        let activity = context.kernel.begin(message!("building"), plan.targets.len());
        let jobs = self.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
        let built = plan.run(jobs, |target, is_over| {
            if is_over { activity.advance(&target.to_string()) } else { activity.begin(&target.to_string()) }
        })?;
        drop(activity);
        report::result(output, &plan, &built);
        Ok(Outcome::failed_if(!built.failures.is_empty()))
    }
}
