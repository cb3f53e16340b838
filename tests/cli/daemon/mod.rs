mod declaring;
mod foreground;
mod lifecycle;
mod logs;
mod registry;
mod services;
mod supervision;

use std::ops::{Deref, DerefMut};

use serde_json::Value;

use crate::support::{Sandbox, wait_until};

/// A sandbox whose daemons end with it, even when the test fails.
struct Project(Sandbox);

/// The keys of a daemon that runs `server.py` on a free port.
fn server(name: &str) -> String {
    format!("binary: python3, args: [server.py, {name}], health: '127.0.0.1:0'")
}

/// The keys of a daemon that runs `script`, and is healthy once that has created the file `up`.
fn script(script: &str) -> String {
    format!("binary: sh, args: [-c, {}], health: {{command: [test, -e, up]}}", Value::from(script))
}

impl Project {
    /// Each daemon is a name and its keys.
    fn new(daemons: &[(&str, &str)]) -> Self {
        let project = Self(Sandbox::new());
        project.write("server.py", include_str!("server.py"));
        project.declare("", "shop", daemons);
        project
    }

    fn declare(&self, folder: &str, code: &str, daemons: &[(&str, &str)]) {
        let entries: String = daemons.iter().map(|(name, keys)| format!("  {name}: {{{keys}}}\n")).collect();
        self.write(
            format!("./{folder}/.core/manifest.yaml"),
            format!("code: {code}\nname: Shop\nversion: 2.3.0\ndaemons:\n{entries}"),
        );
    }

    #[track_caller]
    fn listed(&self) -> Vec<Value> {
        self.core("list --json").exits(0).json()["daemons"].as_array().unwrap().clone()
    }

    /// Each listed daemon as `name:status`.
    #[track_caller]
    fn statuses(&self) -> String {
        self.listed()
            .iter()
            .map(|entry| format!("{}:{}", entry["daemon"], entry["status"]).replace('"', ""))
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[track_caller]
    fn wait_for(&self, statuses: &str) {
        wait_until(&format!("the daemons are `{statuses}`"), || self.statuses() == statuses);
    }

    fn events(&self) -> String {
        std::fs::read_to_string(self.path("events")).unwrap_or_default().trim().replace('\n', ", ")
    }

    /// Kills a process that the test's own daemon reported.
    fn kill(&self, pid: &Value) {
        self.shell(&format!("kill -9 {}", pid.as_u64().unwrap()));
    }
}

impl Deref for Project {
    type Target = Sandbox;

    fn deref(&self) -> &Sandbox {
        &self.0
    }
}

impl DerefMut for Project {
    fn deref_mut(&mut self) -> &mut Sandbox {
        &mut self.0
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        self.command("stop --everywhere").output().ok();
    }
}
