//! Naming a command crate links it, and linking it registers it.

#[cfg(any(feature = "ansible", every_command))]
use core_ansible_command as _;
#[cfg(any(feature = "build", every_command))]
use core_build_command as _;
use core_command_line::Build;
use core_completions_command as _;
use core_config_command as _;
#[cfg(any(feature = "daemon", every_command))]
use core_daemon_command as _;
#[cfg(any(feature = "dev", every_command))]
use core_dev_command as _;
#[cfg(any(feature = "docs", every_command))]
use core_docs_command as _;
use core_doctor_command as _;
#[cfg(any(feature = "jobs", every_command))]
use core_jobs_command as _;
#[cfg(any(feature = "lint", every_command))]
use core_lint_command as _;
#[cfg(any(feature = "mcp", every_command))]
use core_mcp_command as _;
#[cfg(any(feature = "qa", every_command))]
use core_qa_command as _;
#[cfg(any(feature = "release", every_command))]
use core_release_command as _;
#[cfg(any(feature = "serve", every_command))]
use core_serve_command as _;
#[cfg(any(feature = "store", every_command))]
use core_store_command as _;

const BUILD: Build = Build::new(env!("CARGO_PKG_VERSION"), env!("CORE_COMMIT"), env!("CORE_VARIANT")).with_features(&[
    ("ansible", &["ansible"]),
    ("build", &["build"]),
    ("daemon", &["daemon", "list", "logs", "restart", "start", "stop"]),
    ("dev", &["dev", "git", "setup"]),
    ("docs", &["docs"]),
    ("jobs", &["jobs"]),
    ("lint", &["lint"]),
    ("mcp", &["mcp"]),
    ("qa", &["qa"]),
    ("release", &["ci", "release"]),
    ("serve", &["serve"]),
    ("store", &["store"]),
]);

fn main() -> std::process::ExitCode {
    core_command_line::run(BUILD, std::env::args_os())
}
