//! Projects to work on, and the real toolchains that build them.

use std::env;

use super::Sandbox;

impl Sandbox {
    /// With a copy of a folder of `fixtures/` as the working folder.
    pub(crate) fn with_fixture(name: &str) -> Self {
        let sandbox = Self::new();
        sandbox.lay_over(name);
        sandbox
    }

    pub(crate) fn lay_over(&self, fixture: &str) {
        self.shell(&format!("cp -R '{}/fixtures/{fixture}/.' .", env!("CARGO_MANIFEST_DIR")));
    }

    /// Lets cargo, go and npm work from the empty home, and keeps them off the network.
    pub(crate) fn with_toolchains(mut self) -> Self {
        let rustup = env::var("RUSTUP_HOME").unwrap_or_else(|_| env::var("HOME").unwrap() + "/.rustup");
        self.set("RUSTUP_HOME", rustup).set("CARGO_NET_OFFLINE", "true");
        self.set("GOCACHE", concat!(env!("CARGO_TARGET_TMPDIR"), "/go"))
            .set("GOPROXY", "off")
            .set("GOTOOLCHAIN", "local");
        self.set("npm_config_offline", "true").set("npm_config_update_notifier", "false");
        // A real one would ask the public database.
        self.script("../bin/govulncheck", r#"echo '{"config": {}}'"#);
        self
    }

    /// Runs a scenario of that command's browser.js.
    #[track_caller]
    pub(crate) fn browse(&mut self, command: &str, scenario: &str, address: &str) {
        self.set("NODE_PATH", env::var("NODE_PATH").expect("tests/run sets NODE_PATH"));
        self.shell(&format!(
            "node '{}/tests/cli/{command}/browser.js' {scenario} '{address}'",
            env!("CARGO_MANIFEST_DIR")
        ));
    }

    /// Holds a SARIF file to the schema that `tests/run` installs.
    #[track_caller]
    pub(crate) fn validate_sarif(&self, file: &str) {
        let schema = env::var("SARIF_SCHEMA").expect("tests/run sets SARIF_SCHEMA");
        self.shell(&format!("check-jsonschema --schemafile '{schema}' '{file}'"));
    }
}
