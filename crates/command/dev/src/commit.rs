//! `core dev commit`.

use std::time::Duration;

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Output, Tone};
use core_config::{Kind, Setting};
use core_git::{ChangedFile, Wording};
use core_i18n::{Diagnostic, Intent, Message, message};
use core_kernel::Bundle;
use core_process::Stream;
use serde_json::json;

use crate::batch::{Batch, Change, Options, Place, Remote, Report, Step, Target, Verdict, permit};
use crate::program::{self, Program};

/// A shell line, so a cloned project must not be able to set it.
pub(crate) const COMMIT_COMMAND: Setting = Setting::new("dev.commit_command", Kind::Text).user_only();

const FILES_SHOWN: usize = 30;

#[derive(Args)]
pub(crate) struct Commit {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    content: Content,
    #[arg(short, long, alias = "all")]
    yes: bool,
}

#[derive(Args)]
pub(crate) struct Content {
    #[arg(short, long, value_parser = worded, allow_hyphen_values = true)]
    message: Option<String>,
    #[arg(long)]
    staged: bool,
}

pub(crate) fn worded(text: &str) -> Result<String, Diagnostic> {
    if text.trim().is_empty() { Err(Diagnostic::input(message!("commit-empty-message"))) } else { Ok(text.to_owned()) }
}

#[derive(Clone)]
pub(crate) struct Record {
    pub(crate) files: Vec<ChangedFile>,
    pub(crate) wording: Wording,
}

impl Change for Record {
    type Output = String;

    fn apply(&self, place: &Place<'_>) -> Step<String> {
        Ok(place.checkout.commit(&self.files, &self.wording, place.access)?)
    }
}

impl Command for Commit {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Record>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch = self.options.batch(context, &Remote::default())?;
        Ok(self.content.commit(context, batch, self.yes)?.finish(&context.output))
    }
}

impl Content {
    pub(crate) fn commit(&self, context: &Context, batch: Batch<'_>, yes: bool) -> Result<Report, Diagnostic> {
        let batch = batch.then(message!("progress-planning"), |target, ()| self.files(target))?;
        batch.pending().for_each(|(repository, files)| show_files(&context.output, &repository.name, files));
        let batch = batch.unless_dry_run(|_, files| verdict(files, None));

        let (count, writer) =
            (batch.pending().count(), context.config()?.text(&COMMIT_COMMAND)?.filter(|line| !line.trim().is_empty()));
        let uses_editor = self.message.is_none() && writer.is_none();
        let has_editor = || ["GIT_EDITOR", "VISUAL", "EDITOR"].iter().any(|name| std::env::var_os(name).is_some());
        if count > 0 && !context.is_interactive() {
            // Find out now, not after the program has been paid to write messages.
            context.confirm(&Intent::new(message!("commit", count = count)), yes)?;
            if uses_editor && !has_editor() {
                return Err(Diagnostic::input(message!("commit-no-message")).with_hint(message!("hint-message")));
            }
        }
        let batch = batch.each(|target, files| {
            let wording = match (&self.message, &writer) {
                (Some(given), _) => Wording::Given(given.clone()),
                (None, Some(writer)) => Wording::Given(ask_writer(target, writer, &files)?),
                (None, None) => Wording::Editor,
            };
            Ok(Record { files, wording })
        });
        let batch = batch.with_consent(|count| message!("commit", count = count), yes)?;
        let record =
            |target: &Target<'_>, record: &Record| Ok(verdict(&record.files, Some(&target.perform(record.clone())?)));
        Ok(if uses_editor {
            batch.each(|target, planned| record(target, &planned))
        } else {
            batch.then(message!("progress-committing"), record)?
        }
        .report())
    }

    fn files(&self, target: &Target<'_>) -> Step<Vec<ChangedFile>> {
        let status = target.status()?;
        let mut files = if status.changes.any() { target.checkout()?.changed_files()? } else { Vec::new() };
        // Whoever hides untracked files, as in a repository of dotfiles, does not want them all added.
        files.retain(|file| status.changes.untracked > 0 || !file.is_untracked());
        if self.staged {
            files = files.iter().filter_map(ChangedFile::staged_part).collect();
        }
        if files.is_empty() {
            return Err(Verdict::unchanged(message!("commit-nothing")));
        }
        status.require_branch()?;
        Ok(files)
    }
}

fn show_files(output: &Output, name: &str, files: &[ChangedFile]) {
    output.plan(Line::new(Tone::Strong, name));
    let shown = if output.is_verbose() { files.len() } else { files.len().min(FILES_SHOWN) };
    for file in &files[..shown] {
        output.plan(
            Line::new(Tone::Warning, format!("  {} ", file.code())).then(Tone::Plain, file.path().to_string_lossy()),
        );
    }
    if files.len() > shown {
        output.plan(Line::new(
            Tone::Faint,
            format!("  {}", output.text(&message!("and-more-files", count = files.len() - shown))),
        ));
    }
    output.plan("");
}

/// Gives the diff to `dev.commit_command`, and shows the message as it is written.
fn ask_writer(target: &Target<'_>, writer: &str, files: &[ChangedFile]) -> Step<String> {
    let Context { kernel, output, .. } = target.context;
    let command = Program::shell(writer).command(target.repository, kernel.cancellation());
    let mut stream = output.stream();
    stream.write(&format!("{}: ", target.repository.name));
    let finished =
        command.input(target.checkout()?.diff(files)?).timeout(Duration::from_secs(300)).stream(|from, line| {
            if from == Stream::Stdout {
                stream.write(&format!("{}\n", String::from_utf8_lossy(line)));
            }
        })?;
    let failed = |cause: Message| {
        Diagnostic::failed(message!("commit-writer-failed")).with_cause(cause).with_hint(message!("hint-message"))
    };
    match finished.stdout.text().trim() {
        _ if !finished.succeeded() => Err(program::failure(&finished, &finished.stderr, |ending| {
            message!("commit-writer-ended", ending = ending)
        })),
        "" => Err(failed(message!("commit-empty-message")).into()),
        _ if finished.stdout.dropped() > 0 => Err(failed(message!("commit-long-message")).into()),
        text => Ok(text.to_owned()),
    }
}

fn verdict(files: &[ChangedFile], commit: Option<&str>) -> Verdict {
    let what = match commit {
        Some(commit) => message!("commit-done", count = files.len(), commit = format!("{commit:.7}")),
        None => message!("files", count = files.len()),
    };
    Verdict::done(what).with(json!({ "commit": commit, "files": files.iter().map(|file| file.path().to_string_lossy()).collect::<Vec<_>>() }))
}
