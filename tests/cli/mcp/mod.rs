//! Through the official Python client. Each scenario is a function of client.py.

use crate::serve::Team;

fn converse(team: &Team, scenario: &str) {
    let python = std::env::var("MCP_PYTHON").expect("tests/run sets MCP_PYTHON");
    team.shell(&format!("'{python}' '{}/tests/cli/mcp/client.py' {scenario}", env!("CARGO_MANIFEST_DIR")));
}

#[test]
#[ignore = "needs git and the Python client"]
fn each_tool_gives_what_its_command_prints_good() {
    converse(&Team::new(), "read");
}

#[test]
#[ignore = "needs git and the Python client"]
fn mistakes_and_changes_are_refused_and_the_conversation_goes_on_bad() {
    converse(&Team::new(), "refuse");
}

#[test]
#[ignore = "needs git and the Python client"]
fn allow_write_runs_checks_and_daemons_and_a_call_can_be_cancelled_good() {
    let team = Team::new();
    team.hanging_script("../hang");
    converse(&team, "write");
    assert!(!team.is_running("../pids"));
}

#[test]
fn it_ends_with_its_input_and_prints_nothing_else_ugly() {
    assert_eq!(crate::support::Sandbox::new().core("mcp -vv").exits(0).stdout, "");
}
