//! The outside linters that need no declaring.

use super::parse::{self, Parse};
use super::sarif;
use crate::Language::{self, Dockerfile, Go, JavaScript, Php, Python, Rust, Shell, TypeScript};
use crate::project::DeclaredTool;

#[derive(Clone)]
pub(super) struct Tool<'a> {
    pub(super) name: &'a str,
    /// None means all.
    pub(super) languages: &'a [Language],
    pub(super) is_security: bool,
    /// `{files}` stands for the chosen files, and `{output}` for a file that the report is written to.
    pub(super) command: Vec<&'a str>,
    /// With the program, and what must be installed for it to work.
    pub(super) version: &'a [&'a str],
    /// It runs in the nearest folder that has one of these.
    pub(super) markers: &'a [&'a str],
    /// Without one, it has nothing to go on.
    pub(super) needs_marker: bool,
    /// Any other exit code means that it did not do its job. None means that any may come with findings.
    pub(super) normal_codes: &'a [i32],
    pub(super) merges_output: bool,
    pub(super) parse: Parse,
}

const ESLINT_FILES: [&str; 10] = [
    "eslint.config.js",
    "eslint.config.mjs",
    "eslint.config.cjs",
    "eslint.config.ts",
    "eslint.config.mts",
    ".eslintrc",
    ".eslintrc.js",
    ".eslintrc.cjs",
    ".eslintrc.json",
    ".eslintrc.yml",
];

pub(super) fn all(declared: &[DeclaredTool]) -> Vec<Tool<'_>> {
    let tool = |name, languages, command: &'static str, normal_codes, parse| Tool {
        name,
        languages,
        is_security: false,
        command: command.split(' ').collect(),
        version: &["--version"],
        markers: &[],
        needs_marker: false,
        normal_codes,
        merges_output: false,
        parse,
    };
    let in_module = |tool| Tool { markers: &["go.mod"], needs_marker: true, ..tool };
    let mut all = vec![
        Tool {
            version: &["clippy", "--version"],
            markers: &["Cargo.toml"],
            needs_marker: true,
            ..tool(
                "clippy",
                &[Rust],
                "cargo clippy --workspace --all-targets --quiet --message-format json",
                &[0, 101],
                parse::clippy as Parse,
            )
        },
        Tool {
            version: &["version"],
            merges_output: true,
            ..in_module(tool("govet", &[Go], "go vet -json ./...", &[0, 1], parse::vet))
        },
        Tool {
            is_security: true,
            version: &[],
            ..in_module(tool("govulncheck", &[Go], "govulncheck -json ./...", &[0], parse::govulncheck))
        },
        tool(
            "ruff",
            &[Python],
            "ruff check --output-format json --no-fix --no-cache --force-exclude {files}",
            &[0, 1],
            parse::ruff,
        ),
        Tool {
            is_security: true,
            ..tool(
                "bandit",
                &[Python],
                "bandit --quiet --format sarif --output {output} {files}",
                &[0, 1],
                sarif::parse,
            )
        },
        Tool {
            markers: &ESLINT_FILES,
            needs_marker: true,
            ..tool("eslint", &[JavaScript, TypeScript], "eslint --format json {files}", &[0, 1], parse::eslint)
        },
        tool("shellcheck", &[Shell], "shellcheck --format json1 {files}", &[0, 1], parse::shellcheck),
        tool("hadolint", &[Dockerfile], "hadolint --format sarif {files}", &[0, 1], sarif::parse),
        Tool {
            markers: &["phpcs.xml", "phpcs.xml.dist", ".phpcs.xml", ".phpcs.xml.dist", "composer.json"],
            ..tool("phpcs", &[Php], "phpcs -q --report=json {files}", &[0, 1, 2, 3], parse::phpcs)
        },
        Tool {
            markers: &["phpstan.neon", "phpstan.neon.dist", "phpstan.dist.neon", "composer.json"],
            ..tool(
                "phpstan",
                &[Php],
                "phpstan analyse --no-progress --error-format=json {files}",
                &[0, 1],
                parse::phpstan,
            )
        },
    ];
    all.retain(|known| declared.iter().all(|own| own.name != known.name));
    all.extend(declared.iter().map(|own| Tool {
        is_security: own.is_security,
        command: own.command.iter().map(String::as_str).collect(),
        version: &[],
        ..tool(&own.name, &own.languages, "", &[], sarif::parse)
    }));
    all
}

impl Tool<'_> {
    /// The groups of `.core/lint.yaml` that it is in, unless that file says otherwise.
    pub(super) fn groups(&self) -> Vec<&'static str> {
        self.languages
            .iter()
            .map(|language| group_of(*language))
            .chain(self.is_security.then_some("security"))
            .collect()
    }
}

pub(super) fn group_of(language: Language) -> &'static str {
    match language {
        Go | JavaScript | Php | Python | Rust | TypeScript | Language::Cpp => language.name(),
        _ => "infra",
    }
}
