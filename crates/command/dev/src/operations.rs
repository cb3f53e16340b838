//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;

const CHOICE: &[&str] = &["repo=names", "type=kinds", "tag=tags"];

pub(crate) fn offer() -> Vec<Operation> {
    let batch = |operation: Operation| operation.takes(CHOICE).gives(&["repos[]", "summary{}"]);
    vec![
        batch(Operation::new("dev_status", "GET /dev/status", "dev status")).takes(&["dirty", "attention"]).paged(),
        Operation::new("dev_graph", "GET /dev/graph", "dev graph").takes(CHOICE).gives(&["repos[]", "order[]"]),
        Operation::new("dev_impact", "GET /dev/impact/{repo}", "dev impact").takes(&["repo=changed"]).gives(&[
            "repo",
            "direct[]",
            "transitive[]",
            "order[]",
        ]),
        batch(Operation::new("dev_fetch", "POST /dev/fetch", "dev fetch")).takes(&["prune", "dry_run"]).alone(),
        batch(Operation::new("dev_pull", "POST /dev/pull", "dev pull")).takes(&["rebase", "dry_run"]).alone(),
    ]
}
