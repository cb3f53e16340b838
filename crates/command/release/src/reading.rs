//! `init`, `version` and `changelog`.

use clap::Args;
use core_command_line::Context;
use core_git::Git;
use core_i18n::{Diagnostic, message};
use core_release::{Changelog, Choice, History, Range, Settings};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Numbering {
    #[arg(long, value_name = "NAME")]
    pre: Option<String>,
    #[arg(long, value_name = "TEXT")]
    prefix: Option<String>,
}

#[derive(Args)]
pub(crate) struct Naming {
    #[arg(long, visible_alias = "tag", value_name = "VERSION", conflicts_with = "pre")]
    version: Option<String>,
    #[command(flatten)]
    numbering: Numbering,
}

#[derive(Args)]
pub(crate) struct Log {
    #[arg(long, value_name = "REVISION")]
    from: Option<String>,
    #[arg(long, value_name = "REVISION")]
    to: Option<String>,
    #[arg(long, conflicts_with = "from")]
    all: bool,
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    naming: Naming,
}

fn open(context: &Context, choice: &Choice) -> Result<(Settings, History), Diagnostic> {
    let settings = Settings::open(&context.places)?;
    settings.warnings.iter().for_each(|warning| context.output.warn(warning));
    let history = History::open(
        &settings.recipe.root,
        choice.prefix().or(settings.tag_prefix.as_deref()),
        context.kernel.cancellation(),
    )?;
    Ok((settings, history))
}

impl Numbering {
    fn choice(&self) -> Choice {
        let mut choice = Choice::default();
        (choice.pre, choice.prefix) = (self.pre.clone(), self.prefix.clone());
        choice
    }

    pub(crate) fn run(&self, context: &Context) -> Result<(), Diagnostic> {
        let next = open(context, &self.choice())?.1.next(&self.choice())?;
        match context.output.wants_json() {
            true => context.output.json(&json!({"version": next.version(), "tag": next.tag, "previous": next.previous, "tagged": next.is_tagged})),
            false => context.output.line(next.version()),
        }
        Ok(())
    }
}

impl Naming {
    pub(crate) fn choice(&self) -> Choice {
        let mut choice = self.numbering.choice();
        choice.version = self.version.clone();
        choice
    }
}

impl Log {
    pub(crate) fn run(&self, context: &Context) -> Result<(), Diagnostic> {
        let (choice, mut range, output) = (self.naming.choice(), Range::default(), &context.output);
        (range.from, range.to, range.is_whole) = (self.from.clone(), self.to.clone(), self.all);
        let (settings, history) = open(context, &choice)?;
        let (changelog, file) =
            (Changelog::read(&history, &settings, &choice, &range)?, settings.recipe.root.join("CHANGELOG.md"));
        match self.write.then(|| changelog.write(&file)).transpose()? {
            written if output.wants_json() => output
                .json(&json!({"releases": changelog.to_json(), "markdown": changelog.markdown(), "written": written})),
            None => output.data(changelog.markdown()),
            Some(written) if written.is_empty() => output.done(&message!("changelog-kept", file = output.path(&file))),
            Some(written) => {
                output.done(&message!("changelog-written", file = output.path(&file), versions = written.join(", ")))
            }
        }
        Ok(())
    }
}

pub(crate) fn init(context: &Context) -> Result<(), Diagnostic> {
    let (recipe, file) = (core_build::Recipe::open(&context.places, None)?, Settings::file_in(&context.places));
    let top = core_git::checkout_around(&recipe.root);
    let remote = top.map(|top| Git::find(context.kernel.cancellation())?.at(top).address()).transpose()?.flatten();
    let is_new = !file.exists() && Settings::create(&file, &recipe.name(), remote.as_ref())?;
    if context.output.wants_json() {
        context.output.json(&json!({"file": file.to_string_lossy(), "created": is_new}));
    }
    let file = context.output.path(&file);
    context.output.done(&if is_new { message!("created", file = file) } else { message!("exists", file = file) });
    Ok(())
}
