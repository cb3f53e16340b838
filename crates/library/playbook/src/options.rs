use crate::Settings;

/// What the command line says. It goes over [`Settings`], and under a playbook's keywords and variables.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub settings: Settings,
    /// A host to add if the inventory has none of this name.
    pub assumed_host: Option<String>,
    pub limit: Option<String>,
    /// Each is `k=v …`, JSON or YAML, or `@file`.
    pub extra_variables: Vec<String>,
    pub is_check: bool,
    pub is_live: bool,
    /// Lets values from vaults be shown.
    pub reveals_vaults: bool,
    pub verbosity: u8,
    pub start_at_task: Option<String>,
    pub password: Option<String>,
    pub become_password: Option<String>,
}
