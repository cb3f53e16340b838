mod greet;

use core_command_line::Build;
use core_config_command as _;

core_i18n::catalogue!();

fn main() -> std::process::ExitCode {
    core_command_line::run(Build::new(env!("CARGO_PKG_VERSION"), "unknown", "ours"), std::env::args_os())
}
