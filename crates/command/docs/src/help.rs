//! `core help`, for all but the help of a command, which the dispatcher gives.

use clap::{Args, Subcommand};
use core_command_line::{Column, Command, Context, Line, Outcome, Table, Tone};
use core_docs::{Collection, Layout, Site, Style, Topic};
use core_i18n::{Diagnostic, did_you_mean, message};
use serde_json::{Value, json};

use crate::reading::Search;
use crate::serving::Serve;

const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));
const WIDEST: usize = 100;

#[derive(Args)]
pub(crate) struct Help {
    #[arg(value_name = "TOPIC")]
    topic: Vec<String>,
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    Search(Search),
    Serve(Serve),
}

fn manual() -> Result<Site, Diagnostic> {
    Site::read(Collection::embedded("core", PAGES), Layout::Site)
}

/// What to type for it. A bare word that is a command's name shows that command's help.
fn name(topic: Topic<'_>) -> String {
    let is_command = core_command_line::is_command(topic.id()) || ["search", "serve"].contains(&topic.id());
    format!("{}{}", topic.id(), if is_command { ".md" } else { "" })
}

impl Command for Help {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        match &self.action {
            Some(Action::Search(command)) => {
                Ok(command.run(context, &manual()?, |hit| format!("core help {}", name(hit.topic))))
            }
            Some(Action::Serve(command)) => command.run(context, &manual),
            None if self.topic.is_empty() => Ok(list(context, &manual()?)),
            None => show(context, &manual()?, &self.topic.join("-")),
        }
    }
}

fn list(context: &Context, manual: &Site) -> Outcome {
    let output = &context.output;
    if output.wants_json() {
        output.json(&json!({"topics": manual.topics().map(Topic::summary_json).collect::<Value>()}));
        return Outcome::Success;
    }
    let mut table = Table::new([Column::text(message!("column-topic")), Column::text(message!("column-subject"))]);
    manual.topics().for_each(|topic| table.row([Line::new(Tone::Accent, name(topic)), topic.title().into()]));
    output.line("");
    output.table(&table);
    output.hint(&message!("hint-topics"));
    Outcome::Success
}

fn show(context: &Context, manual: &Site, wanted: &str) -> Result<Outcome, Diagnostic> {
    let (id, anchor) = wanted.split_once('#').map_or((wanted, None), |(id, anchor)| (id, Some(anchor)));
    let (id, output) = (id.trim_end_matches(".md").to_lowercase(), &context.output);
    let absent = || {
        let (definition, names) =
            (core_command_line::full_definition(output.language()), manual.topics().map(name).collect::<Vec<_>>());
        let known = definition.get_subcommands().map(clap::Command::get_name).chain(names.iter().map(String::as_str));
        let hint = did_you_mean(&id, known).unwrap_or_else(|| message!("hint-search", words = id.replace('-', " ")));
        Diagnostic::input(message!("no-topic", topic = wanted)).with_hint(hint)
    };
    let topic = manual.topic(if id == "readme" { "index" } else { &id }).ok_or_else(absent)?;
    let rows = topic.rows(anchor, output.width().unwrap_or(WIDEST).min(WIDEST), !output.is_terminal());
    let rows = rows
        .ok_or_else(|| Diagnostic::input(message!("no-section", topic = &id, anchor = anchor.unwrap_or_default())))?;
    let tone = |style| match style {
        Style::Strong => Tone::Strong,
        Style::Faint => Tone::Faint,
        Style::Code => Tone::Accent,
        Style::Literal => Tone::Good,
        _ => Tone::Plain,
    };
    if output.wants_json() {
        output.json(&topic.json());
    } else {
        output.lines(
            rows.into_iter()
                .map(|row| row.into_iter().fold(Line::default(), |line, (style, text)| line.then(tone(style), text))),
        );
    }
    Ok(Outcome::Success)
}
