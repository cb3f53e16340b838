//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;

pub(crate) fn offer() -> Vec<Operation> {
    vec![
        Operation::new("lint_check", "GET /lint/check", "lint check")
            .takes_paths(&["path=paths"])
            .takes(&["lang", "severity", "rule", "changed", "staged", "fail_on", "no_baseline"])
            .gives(&["findings[]", "summary{}", "errors[]", "notices[]"])
            .paged(),
        Operation::new("lint_catalog", "GET /lint/catalog", "lint catalog list")
            .takes(&["lang"])
            .gives(&["rules[]"])
            .paged(),
        Operation::new("lint_rule", "GET /lint/catalog/{id}", "lint catalog show")
            .takes(&["id"])
            .gives(&["id", "title", "severity"]),
    ]
    .into_iter()
    .map(Operation::in_project)
    .collect()
}
