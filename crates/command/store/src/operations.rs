//! What `core serve` and `core mcp` may run.

use core_command_line::operations::Operation;
use core_i18n::message;

pub(crate) fn offer() -> Vec<Operation> {
    let of_key = |operation: Operation| operation.takes(&["group", "key"]);
    let entry = &["group", "key", "value", "expires_at"];
    vec![
        Operation::new("store_groups", "GET /store", "store groups").takes(&["prefix"]).gives(&["groups[]"]).paged(),
        Operation::new("store_list", "GET /store/{group}", "store list")
            .takes(&["group"])
            .gives(&["entries[]", "total"])
            .paged(),
        of_key(Operation::new("store_get", "GET /store/{group}/{key}", "store get"))
            .described(message!("operation-get"))
            .gives(entry)
            .fails_if_absent(),
        of_key(Operation::new("store_set", "PUT /store/{group}/{key}", "store set"))
            .takes(&["value", "ttl"])
            .gives(entry),
        of_key(Operation::new("store_delete", "DELETE /store/{group}/{key}", "store delete"))
            .described(message!("operation-delete"))
            .gives(&["deleted"])
            .fails_if_absent(),
    ]
    .into_iter()
    .map(|operation| operation.takes(&["namespace"]).quick())
    .collect()
}
