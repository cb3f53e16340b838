//! `/openapi.json`, from the operations that this server permits.

use core_command_line::operations::{Offer, Parameter};
use serde_json::{Value, json};

use crate::App;
use crate::tasks::LONGEST_WAIT;

const FAILURES: [(u16, &str); 11] = [
    (400, "A parameter or the body is wrong"),
    (401, "The token is missing or wrong"),
    (403, "A path outside the workspace, or a foreign host or origin"),
    (404, "There is no such thing"),
    (408, "The body came too slowly"),
    (409, "The change cannot be made as things stand"),
    (413, "The body is over 1 MiB"),
    (422, "The command refused its input, as with exit code 2"),
    (429, "Too many tasks are running"),
    (500, "The command failed"),
    (503, "The server is stopping"),
];

pub(crate) fn document(app: &App) -> Value {
    let mut paths = own_paths();
    for offer in app.gateway.permitted() {
        if let Some((method, path)) = offer.route() {
            paths[format!("/v1{path}")][method.to_lowercase()] = operation(offer, method, path);
        }
    }
    let failure = |(status, description): &(u16, &str)| (status.to_string(), response(description, named("Failure")));
    json!({
        "openapi": "3.1.0",
        "info": {
            "title": "core",
            "version": app.version,
            "description": "`data` is what the command prints under `--json`. `core help serving` has the rest, and the WebSocket.",
        },
        "security": [{ "token": [] }],
        "paths": paths,
        "components": {
            "securitySchemes": { "token": { "type": "http", "scheme": "bearer" } },
            "responses": FAILURES.iter().map(failure).collect::<Value>(),
            "schemas": schemas(),
        },
    })
}

fn operation(offer: &Offer, method: &str, path: &str) -> Value {
    let is_in_path = |parameter: &Parameter| path.contains(&format!("{{{}}}", parameter.name));
    let is_in_body = |parameter: &Parameter| matches!(method, "POST" | "PUT") && !is_in_path(parameter);
    let described = |parameter: &Parameter| {
        let place = if is_in_path(parameter) { "path" } else { "query" };
        json!({
            "name": parameter.name, "in": place, "required": parameter.is_required,
            "description": parameter.description, "schema": parameter.schema(),
        })
    };
    let (status, data) = if offer.writes() && !offer.is_quick() {
        (
            202,
            json!({ "allOf": [named("Task"), { "properties": { "result": { "anyOf": [offer.output_schema(), { "type": "null" }] } } }] }),
        )
    } else {
        (200, offer.output_schema())
    };
    let mut operation = outline(offer.name(), offer.description(), status, &data);
    operation["description"] = format!("As `core {} --json`.", offer.line()).into();
    operation["parameters"] = offer.parameters().iter().filter(|one| !is_in_body(one)).map(described).collect();
    if offer.parameters().iter().any(is_in_body) {
        let is_required = offer.parameters().iter().any(|one| is_in_body(one) && one.is_required);
        operation["requestBody"] = json!({ "required": is_required, "content": { "application/json": { "schema": offer.input_schema(is_in_body) } } });
    }
    operation
}

/// `name` begins with its group.
fn outline(name: &str, summary: &str, status: u16, data: &Value) -> Value {
    let envelope = object(json!({ "success": { "const": true }, "data": data, "meta": named("Meta") }));
    let success = response(if status == 202 { "The task has started" } else { "It ran to its end" }, envelope);
    let failures =
        FAILURES.map(|(status, _)| (status.to_string(), json!({ "$ref": format!("#/components/responses/{status}") })));
    let responses: Value = [(status.to_string(), success)].into_iter().chain(failures).collect();
    json!({ "operationId": name, "tags": [name.split('_').next()], "summary": summary, "responses": responses })
}

fn own_paths() -> Value {
    let open = |name, summary| {
        let mut operation = outline(name, summary, 200, &object(json!({ "status": { "type": "string" } })));
        operation["security"] = json!([]);
        json!({ "get": operation })
    };
    let list = |items| json!({ "type": "array", "items": items });
    let text = json!({ "type": "string" });
    let index = object(json!({
        "version": text, "directory": text, "allow_write": { "type": "boolean" }, "operations": list(text.clone()),
        "channels": list(text.clone()), "projects": list(object(json!({ "name": text, "path": text }))),
        "problem": { "type": ["object", "null"] },
    }));
    let mut show = outline("tasks_show", "Show a task, with its result once it has ended", 200, &named("Task"));
    show["parameters"] = json!([{
        "name": "wait", "in": "query", "description": "Wait up to this many seconds for its end",
        "schema": { "type": "integer", "minimum": 0, "maximum": LONGEST_WAIT },
    }]);
    let tasks = object(json!({ "tasks": list(named("Task")) }));
    json!({
        "/health": open("server_health", "Whether the server is there"),
        "/ready": open("server_ready", "Whether it can take work"),
        "/v1": { "get": outline("server_index", "What this server offers, and where", 200, &index) },
        "/v1/tasks": { "get": outline("tasks_list", "List the latest tasks, without their results", 200, &tasks) },
        "/v1/tasks/{id}": {
            "parameters": [{ "name": "id", "in": "path", "required": true, "schema": text }],
            "get": show,
            "delete": outline("tasks_cancel", "Cancel a task, and wait for its end", 200, &named("Task")),
        },
    })
}

fn schemas() -> Value {
    let (text, optional) = (json!({ "type": "string" }), |kind: &str| json!({ "type": [kind, "null"] }));
    let warnings = json!({ "type": "array", "items": { "type": "object" } });
    json!({
        "Meta": object(json!({
            "request_id": text, "duration": text, "page": optional("integer"), "per_page": optional("integer"),
            "total": optional("integer"), "exit_code": optional("integer"), "warnings": warnings,
        })),
        "Error": object(json!({ "code": text, "message": text, "details": { "type": "object" } })),
        "Failure": object(json!({ "success": { "const": false }, "error": named("Error") })),
        "Task": object(json!({
            "id": text, "operation": text, "parameters": { "type": "object" },
            "state": { "enum": ["running", "done", "failed", "cancelled"] },
            "started": text, "ended": optional("string"), "progress": optional("object"), "exit_code": optional("integer"),
            "warnings": warnings, "error": { "anyOf": [named("Error"), { "type": "null" }] },
        })),
    })
}

/// Every property is always there.
fn object(properties: Value) -> Value {
    let required: Vec<_> = properties.as_object().into_iter().flat_map(|all| all.keys().cloned()).collect();
    json!({ "type": "object", "properties": properties, "required": required })
}

fn named(schema: &str) -> Value {
    json!({ "$ref": format!("#/components/schemas/{schema}") })
}

fn response(description: &str, schema: Value) -> Value {
    json!({ "description": description, "content": { "application/json": { "schema": schema } } })
}
