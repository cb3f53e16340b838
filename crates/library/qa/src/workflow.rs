//! A workflow that runs `core qa` under GitHub's or Forgejo's Actions.

use core_i18n::Diagnostic;

use crate::config::Config;
use crate::{Plan, Stage};

/// The top of the repository, where a workflow belongs.
pub fn root(directory: &std::path::Path) -> &std::path::Path {
    core_git::checkout_around(directory).unwrap_or(directory)
}

/// `plan` is for [`root`]. `install` is a shell line that puts core on PATH.
pub fn text(plan: &Plan, runner: &str, install: Option<&str>) -> Result<String, Diagnostic> {
    let events = Config::governing(root(plan.places.directory()))?.events;
    let [push, request] =
        [events.push, events.pull_request].map(|stages| stages.into_iter().max().unwrap_or(Stage::Standard).name());
    let stage = match push == request {
        true => push.to_owned(),
        false => format!("${{{{ github.event_name == 'pull_request' && '{request}' || '{push}' }}}}"),
    };
    // JSON's strings are YAML's too.
    let quoted = |text: &str| serde_json::json!(text).to_string();
    let install = install.map_or(FROM_SOURCE.to_owned(), |line| format!("        run: {}\n", quoted(line)));
    let step = |(project, line): &(String, String)| {
        let folder = if project == "." {
            String::new()
        } else {
            format!("        working-directory: {}\n", quoted(&project.replace("${{", "${{ '${{' }}")))
        };
        format!("      - run: {}\n{folder}", quoted(line))
    };
    let setup: String = plan.setup.iter().map(step).collect();
    Ok(format!(
        "name: QA

on: [push, pull_request]

permissions:
  contents: read

jobs:
  qa:
    runs-on: {runner}
    steps:
      - uses: actions/checkout@v4
      - name: Install core
{install}{setup}      - uses: actions/cache@v4
        with:
          path: ~/.core/cache/qa
          key: core-qa-${{{{ runner.os }}}}-${{{{ github.sha }}}}
          restore-keys: core-qa-${{{{ runner.os }}}}-
      - run: core qa --stage {stage}
"
    ))
}

const FROM_SOURCE: &str = r#"        env:
          CORE_SOURCE: ${{ vars.CORE_SOURCE }}
        run: command -v core || cargo install --locked --features ci --git "${CORE_SOURCE:?set this variable to the address of a clone of core}" core-cli
"#;
