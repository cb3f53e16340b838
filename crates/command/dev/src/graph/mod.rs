//! `core dev graph` and `core dev impact`.

mod draw;

use std::collections::BTreeSet;

use clap::{Args, ValueEnum};
use core_command_line::{Column, Command, Context, Line, Outcome, Table};
use core_i18n::{Diagnostic, message};
use core_workspace::{Filter, Repository, Workspace};
use serde_json::{Value, json};

use crate::selection::Selection;

#[derive(Args)]
pub(crate) struct Graph {
    #[command(flatten)]
    selection: Selection,
    #[arg(long, default_value = "tree", conflicts_with = "json")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Tree,
    Dot,
    Mermaid,
}

impl Command for Graph {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (chosen, workspace) = (self.selection.choose(context, |_| {})?, context.kernel.get::<Workspace>()?);
        let dependencies = workspace.dependencies()?;
        // What the chosen ones need is drawn too, or their arrows would point at nothing.
        let mut names: BTreeSet<_> = chosen.iter().map(|repository| repository.name.as_str()).collect();
        if chosen.len() < workspace.repositories.len() {
            names.extend(chosen.iter().flat_map(|repository| dependencies.needs(&repository.name)));
        }
        let drawn: Vec<_> = workspace
            .repositories
            .iter()
            .filter(|repository| names.contains(repository.name.as_str()))
            .cloned()
            .collect();
        if context.output.wants_json() {
            let node = |repository: &Repository| json!({ "name": repository.name, "type": repository.kind, "depends_on": repository.depends_on });
            let order: Value = dependencies.in_order(&drawn).into_iter().map(|repository| repository.name).collect();
            context.output.json(&json!({ "repos": drawn.iter().map(node).collect::<Value>(), "order": order }));
            return Ok(Outcome::Success);
        }
        let lines = match self.format {
            Format::Tree => draw::tree(&drawn),
            Format::Dot => draw::dot(&drawn),
            Format::Mermaid => draw::mermaid(&drawn),
        };
        lines.into_iter().for_each(|line| context.output.line(line));
        Ok(Outcome::Success)
    }
}

#[derive(Args)]
pub(crate) struct Impact {
    #[arg(value_name = "CHANGED")]
    changed: String,
    #[command(flatten)]
    selection: Selection,
}

impl Command for Impact {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (chosen, workspace, output) =
            (self.selection.choose(context, |_| {})?, context.kernel.get::<Workspace>()?, &context.output);
        let mut filter = Filter::default();
        filter.patterns.push(self.changed.clone());
        let [changed] = &filter.select(&workspace, &context.places)?[..] else {
            return Err(Diagnostic::input(message!("impact-several", pattern = &self.changed)));
        };
        let dependencies = workspace.dependencies()?;
        let through = dependencies.dependants(&changed.name);
        let affected: Vec<_> =
            chosen.into_iter().filter(|repository| through.contains_key(repository.name.as_str())).collect();
        let (direct, transitive): (Vec<_>, Vec<_>) =
            affected.iter().map(|repository| repository.name.as_str()).partition(|name| through[name] == changed.name);
        if output.wants_json() {
            let order: Value = dependencies.in_order(&affected).into_iter().map(|repository| repository.name).collect();
            output.json(&json!({ "repo": changed.name, "direct": direct, "transitive": transitive, "order": order }));
            return Ok(Outcome::Success);
        }
        let mut table = Table::new([message!("column-repository"), message!("column-depends")].map(Column::text));
        for name in direct.iter().chain(&transitive) {
            let how = if through[name] == changed.name {
                message!("impact-directly")
            } else {
                message!("impact-through", name = through[name])
            };
            table.row([Line::from(name), output.text(&how).into()]);
        }
        if !affected.is_empty() {
            output.table(&table);
            output.line("");
        }
        output.line(output.text(&message!(
            "impact-summary",
            name = &changed.name,
            count = affected.len(),
            direct = direct.len()
        )));
        Ok(Outcome::Success)
    }
}
