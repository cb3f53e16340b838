//! What only reads: the lists of a playbook, the inventory, and the modules.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use clap::{ArgGroup, Args};
use core_command_line::{Context, Line, Output, Tone};
use core_i18n::Diagnostic;
use core_playbook::{Engine, Listing, Playbook};
use serde_json::{Value, json};

use crate::flags::{self, Sources};
use crate::printer::{Printer, dump};

#[derive(Args, Default, PartialEq)]
pub(crate) struct Lists {
    #[arg(long)]
    pub(crate) syntax_check: bool,
    #[arg(long)]
    list_hosts: bool,
    #[arg(long)]
    list_tasks: bool,
    #[arg(long)]
    list_tags: bool,
}

#[derive(Args)]
#[command(group(ArgGroup::new("view").required(true)))]
pub(crate) struct Inventory {
    #[arg(long, group = "view")]
    list: bool,
    #[arg(long, group = "view", value_name = "GROUP", num_args = 0..=1, default_missing_value = "all", conflicts_with = "limit")]
    graph: Option<String>,
    #[arg(long, group = "view", value_name = "NAME", conflicts_with = "limit")]
    host: Option<String>,
    #[arg(long, value_name = "DIR")]
    playbook_dir: Option<PathBuf>,
    #[command(flatten)]
    sources: Sources,
}

impl Lists {
    pub(crate) fn is_any(&self) -> bool {
        *self != Self::default()
    }

    pub(crate) fn show<'a>(
        &self,
        output: &Output,
        engine: &Engine,
        playbooks: impl Iterator<Item = (&'a PathBuf, &'a Playbook)>,
    ) -> Result<(), Diagnostic> {
        let mut documents = Vec::new();
        for (file, playbook) in playbooks {
            let plays =
                if self.list_hosts || self.list_tasks || self.list_tags { engine.list(playbook)? } else { Vec::new() };
            let task = |(name, tags): &(String, Vec<String>)| json!({"name": name, "tags": tags});
            let play = |play: &Listing| json!({"name": play.name, "pattern": play.patterns, "hosts": play.hosts, "tags": play.tags, "tasks": Value::from_iter(play.tasks.iter().map(task))});
            documents.push(json!({"file": file.to_string_lossy(), "plays": Value::from_iter(plays.iter().map(play))}));
            if !output.wants_json() {
                output.data(format!(
                    "\nplaybook: {}\n{}",
                    file.display(),
                    String::from_iter(plays.iter().zip(1..).map(|(play, number)| self.text(play, number)))
                ));
            }
        }
        if output.wants_json() {
            output.json(&json!({ "playbooks": documents }));
        }
        Ok(())
    }

    fn text(&self, Listing { name, patterns, hosts, tags, tasks, .. }: &Listing, number: usize) -> String {
        let mut text = format!("\n  play #{number} ({}): {name}\tTAGS: [{}]\n", patterns.join(","), tags.join(","));
        if self.list_hosts {
            text += &format!("    pattern: ['{}']\n    hosts ({}):\n", patterns.join("', '"), hosts.len());
            text.extend(hosts.iter().map(|host| format!("      {host}\n")));
        }
        if self.list_tasks {
            text += "    tasks:\n";
            text.extend(tasks.iter().map(|(name, tags)| format!("      {name}\tTAGS: [{}]\n", tags.join(", "))));
        }
        let all = BTreeSet::from_iter(tags.iter().chain(tasks.iter().flat_map(|(_, tags)| tags)).map(String::as_str));
        text.extend(self.list_tags.then(|| format!("      TASK TAGS: [{}]\n", Vec::from_iter(all).join(", "))));
        text
    }
}

impl Inventory {
    pub(crate) fn run(&self, context: &Context) -> Result<(), Diagnostic> {
        let (options, output) = (flags::options(context)?, &context.output);
        let printer = Arc::new(Printer::new(context, &options, false));
        let engine = self.sources.engine(context, options, &printer)?;
        self.playbook_dir
            .iter()
            .for_each(|folder| engine.set_playbook_folder(&context.places.resolve(context.places.directory(), folder)));
        match (&self.graph, &self.host) {
            (Some(group), _) if output.wants_json() => output.json(&json!({ "graph": engine.graph(group)? })),
            (Some(group), _) => output.lines(engine.graph(group)?.into_iter().map(Line::from)),
            (_, host) => output.json_part(
                &(dump(&host.as_ref().map_or_else(|| engine.inventory(), |host| engine.host_variables(host))?, true)
                    + "\n"),
            ),
        }
        Ok(())
    }
}

pub(crate) fn modules(output: &Output) {
    let all = core_playbook::modules();
    if output.wants_json() {
        return output.json(&json!({"modules": Value::from_iter(all.iter().map(|(name, parameters)| json!({"name": name, "parameters": parameters})))}));
    }
    output.lines(all.iter().map(|(name, parameters)| {
        Line::new(Tone::Strong, format!("{name:24}")).then(Tone::Plain, parameters.join(" "))
    }));
}
