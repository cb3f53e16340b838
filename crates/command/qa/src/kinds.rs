//! `core qa fmt`, `test` and the like: one kind of check, with the flags that its programs take.

use clap::{Args, Subcommand};
use core_command_line::{Context, Outcome};
use core_i18n::Diagnostic;
use core_lint::Severity;
use core_qa::{Kind, Request};

use crate::percentage;
use crate::running::Running;

#[derive(Subcommand)]
pub(crate) enum OneKind {
    Fmt(With<Diff>),
    Lint(Running),
    Test(With<Test>),
    Audit(Running),
    Security(With<Security>),
    Stan(With<Stan>),
    Psalm(With<Psalm>),
    Rector(With<Rector>),
    Infection(With<Infection>),
}

#[derive(Args)]
pub(crate) struct With<T: Args> {
    #[command(flatten)]
    own: T,
    #[command(flatten)]
    running: Running,
}

#[derive(Args)]
pub(crate) struct Diff {
    #[arg(long)]
    diff: bool,
}

#[derive(Args)]
pub(crate) struct Test {
    #[arg(long, value_name = "PATTERN")]
    filter: Option<String>,
    #[arg(long, value_name = "GROUP")]
    group: Option<String>,
    #[arg(short, long, value_name = "NAME")]
    name: Option<String>,
    #[arg(long)]
    parallel: bool,
    #[arg(long)]
    coverage: bool,
}

#[derive(Args)]
pub(crate) struct Security {
    #[arg(short, long, value_name = "LEVEL")]
    severity: Option<Severity>,
    #[arg(long, value_name = "URL")]
    url: Option<String>,
}

#[derive(Args)]
pub(crate) struct Stan {
    #[arg(long, value_name = "LEVEL")]
    level: Option<String>,
    #[arg(long, value_name = "SIZE")]
    memory: Option<String>,
}

#[derive(Args)]
pub(crate) struct Psalm {
    #[arg(long, value_name = "LEVEL")]
    level: Option<String>,
    #[arg(long)]
    baseline: bool,
    #[arg(long)]
    show_info: bool,
}

#[derive(Args)]
pub(crate) struct Rector {
    #[arg(long)]
    diff: bool,
    #[arg(long)]
    clear_cache: bool,
}

#[derive(Args)]
pub(crate) struct Infection {
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    min_msi: Option<f64>,
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    min_covered_msi: Option<f64>,
    #[arg(long, value_name = "N", value_parser = core_config::parse_count)]
    threads: Option<usize>,
    #[arg(long, value_name = "PATTERN")]
    filter: Option<String>,
    #[arg(long)]
    only_covered: bool,
}

fn switch(flag: &'static str, is_on: bool) -> (&'static str, Option<String>) {
    (flag, is_on.then(String::new))
}

fn value(flag: &'static str, value: &Option<impl ToString>) -> (&'static str, Option<String>) {
    (flag, value.as_ref().map(ToString::to_string))
}

impl OneKind {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (kind, running, flags) = match self {
            Self::Fmt(With { own, running }) => (Kind::Format, running, vec![switch("--diff", own.diff)]),
            Self::Lint(running) => (Kind::Lint, running, Vec::new()),
            Self::Test(With { own, running }) => (
                Kind::Test,
                running,
                vec![
                    value("--filter", &own.filter),
                    value("--group", &own.group),
                    value("--name", &own.name),
                    switch("--parallel", own.parallel),
                    switch("--coverage", own.coverage),
                ],
            ),
            Self::Audit(running) => (Kind::Audit, running, Vec::new()),
            Self::Security(With { own, running }) => (
                Kind::Security,
                running,
                vec![value("--severity", &own.severity.map(Severity::name)), value("--url", &own.url)],
            ),
            Self::Stan(With { own, running }) => {
                (Kind::Stan, running, vec![value("--level", &own.level), value("--memory", &own.memory)])
            }
            Self::Psalm(With { own, running }) => (
                Kind::Psalm,
                running,
                vec![
                    value("--level", &own.level),
                    switch("--baseline", own.baseline),
                    switch("--show-info", own.show_info),
                ],
            ),
            Self::Rector(With { own, running }) => {
                (Kind::Rector, running, vec![switch("--diff", own.diff), switch("--clear-cache", own.clear_cache)])
            }
            Self::Infection(With { own, running }) => (
                Kind::Infection,
                running,
                vec![
                    value("--min-msi", &own.min_msi),
                    value("--min-covered-msi", &own.min_covered_msi),
                    value("--threads", &own.threads),
                    value("--filter", &own.filter),
                    switch("--only-covered", own.only_covered),
                ],
            ),
        };
        let mut request = Request::default();
        let given =
            flags.into_iter().chain([switch("--fix", running.fix)]).filter_map(|(flag, value)| Some((flag, value?)));
        (request.kind, request.flags) = (Some(kind), given.collect());
        running.run(context, request)
    }
}
