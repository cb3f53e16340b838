//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;

pub(crate) fn offer() -> Vec<Operation> {
    vec![
        Operation::new("docs_search", "GET /docs/search", "docs search")
            .takes(&["q=query", "limit", "repo=repos"])
            .gives(&["results[]"]),
    ]
}
