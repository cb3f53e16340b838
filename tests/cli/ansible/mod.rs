//! What Ansible cannot be asked about. tests/ansible holds the rest to its answers.

mod commands;
mod extensions;
mod faults;
mod refusals;
mod secrets;
mod watching;

use crate::support::Sandbox;

/// With `site.yml`, whose one play has these tasks, for the local hosts `a` and `b`.
fn with_tasks(tasks: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("ansible.cfg", "[defaults]\ninventory = hosts\ngathering = explicit\n");
    sandbox.write("hosts", "[web]\na\nb\n[web:vars]\nansible_connection=local\n");
    sandbox.write(
        "site.yml",
        format!("- hosts: web\n  tasks:\n{}", String::from_iter(tasks.lines().map(|line| format!("    {line}\n")))),
    );
    sandbox
}
