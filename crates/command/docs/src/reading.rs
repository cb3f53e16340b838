//! `list`, `search` and `check`.

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_docs::{Hit, Index, Layout, Problem, Site};
use core_i18n::{Diagnostic, Message, message};
use serde_json::{Value, json};

use crate::Subject;

pub(crate) fn list(subject: &Subject<'_>) -> Result<Outcome, Diagnostic> {
    let (collection, output) = (subject.collection()?, &subject.context.output);
    collection.warnings().iter().for_each(|warning| output.warn(warning));
    let all = collection.holdings();
    if output.wants_json() {
        output.json(&json!({"repos": all}));
        return Ok(Outcome::Success);
    }
    let files = ["README", "CLAUDE.md", "CHANGELOG"].map(|name| Column::text(Message::verbatim(name)));
    let folders = ["docs/", "KB/"].map(|name| Column::number(Message::verbatim(name), Message::verbatim(name)));
    let mut table = Table::new([Column::text(message!("column-repository"))].into_iter().chain(files).chain(folders));
    let (none, mut pages) = (|| Line::new(Tone::Faint, "-"), 0);
    for one in &all {
        let (name, files) = (Line::new(Tone::Strong, &one.name), [one.readme, one.claude, one.changelog]);
        pages += one.docs + one.kb + files.iter().filter(|is_there| **is_there).count();
        let files = files.map(|is_there| if is_there { Line::new(Tone::Good, "✓") } else { none() });
        let counts = [one.docs, one.kb].map(|count| if count > 0 { count.to_string().into() } else { none() });
        if one.cloned {
            table.row([name].into_iter().chain(files).chain(counts));
        } else {
            table.row([name, Line::new(Tone::Faint, output.text(&message!("not-cloned")))]);
        }
    }
    output.table(&table);
    output.line("");
    output.line(output.text(&message!("listed", pages = pages, repositories = all.len())));
    Ok(Outcome::Success)
}

#[derive(Args)]
pub(crate) struct Search {
    #[arg(required = true, value_name = "QUERY")]
    query: Vec<String>,
    #[arg(short, long, default_value = "10", value_name = "N")]
    limit: usize,
}

impl Search {
    /// `place` says where a reader finds the page.
    pub(crate) fn run(&self, context: &Context, site: &Site, place: impl Fn(&Hit<'_>) -> String) -> Outcome {
        let (query, output) = (self.query.join(" "), &context.output);
        let hits = Index::of(site).search(site, &query, self.limit);
        if output.wants_json() {
            output.json(&json!({"results": hits.iter().map(Hit::json).collect::<Value>()}));
            return Outcome::Success;
        }
        for (number, hit) in hits.iter().enumerate() {
            let mut title = Line::new(Tone::Strong, hit.topic.title());
            let mut place = place(hit);
            if !hit.heading.is_empty() {
                title = title.then(Tone::Faint, " › ").then(Tone::Strong, hit.heading);
                place.extend(["#", hit.anchor]);
            }
            let tone = |is_match| if is_match { Tone::Warning } else { Tone::Plain };
            let snippet =
                hit.snippet.iter().fold(Line::from("  "), |line, (is_match, text)| line.then(tone(*is_match), text));
            let lines =
                (number > 0).then(Line::default).into_iter().chain([title, Line::from("  ").then(Tone::Accent, place)]);
            output.lines(lines.chain(Some(snippet).filter(|line| line.width() > 2)));
        }
        if hits.is_empty() {
            output.note(&message!("nothing-found", query = query));
        }
        Outcome::Success
    }
}

pub(crate) fn check(subject: &Subject<'_>) -> Result<Outcome, Diagnostic> {
    let (site, output) = (subject.read(Layout::Site)?, &subject.context.output);
    site.remarks().for_each(|warning| output.warn(warning));
    let (problems, pages, links) = (site.problems(), site.topics().count(), site.link_count());
    if output.wants_json() {
        output.json(
            &json!({"pages": pages, "links": links, "problems": problems.iter().map(Problem::json).collect::<Value>()}),
        );
    } else {
        output.lines(problems.iter().map(|problem| described(subject.context, &problem.diagnostic)));
        output.note(&message!("checked", pages = pages, links = links, problems = problems.len()));
    }
    Ok(Outcome::failed_if(!problems.is_empty()))
}

/// As editors read it: `file:line:column: what`.
fn described(context: &Context, problem: &Diagnostic) -> Line {
    let (output, location) = (&context.output, problem.location());
    let mut place = location.map(|location| output.path(&location.file)).unwrap_or_default();
    place.extend(
        location
            .and_then(|location| location.position)
            .map(|position| format!(":{}:{}", position.line, position.column)),
    );
    let line = Line::new(Tone::Strong, place).then(Tone::Plain, ": ").then(Tone::Bad, output.text(problem.message()));
    problem
        .cause()
        .into_iter()
        .chain(problem.hint())
        .fold(line, |line, more| line.then(Tone::Plain, format!(": {}", output.text(more))))
}
