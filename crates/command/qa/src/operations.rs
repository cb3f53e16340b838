//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;
use core_i18n::message;

pub(crate) fn offer() -> Vec<Operation> {
    let planned = |operation: Operation| operation.in_project().takes(&["stage", "changed", "workspace"]);
    vec![
        planned(Operation::new("qa_plan", "GET /qa/plan", "qa --list"))
            .described(message!("operation-plan"))
            .gives(&["checks[]"]),
        Operation::new("qa_last", "GET /qa/last", "qa last")
            .in_project()
            .takes(&["workspace"])
            .gives(&["runs[]"])
            .paged(),
        planned(Operation::new("qa_run", "POST /qa/run", "qa"))
            .takes(&["no_cache"])
            .gives(&["checks[]", "summary{}"])
            .alone(),
    ]
}
