//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;

pub(crate) fn offer() -> Vec<Operation> {
    let control = |operation: Operation| operation.in_project().takes(&["name=names", "all"]).gives(&["daemons[]"]);
    let logs = |operation: Operation| operation.in_project().takes(&["name=names", "lines"]);
    vec![
        Operation::new("daemons_list", "GET /daemons", "list").gives(&["daemons[]"]).paged().quick(),
        logs(Operation::new("daemons_logs", "GET /daemons/logs", "logs")).gives(&["lines[]"]).quick(),
        logs(Operation::stream("logs", "logs --follow")),
        control(Operation::new("daemons_start", "POST /daemons/start", "start")),
        control(Operation::new("daemons_stop", "POST /daemons/stop", "stop")),
        control(Operation::new("daemons_restart", "POST /daemons/restart", "restart")),
    ]
}
