use core_i18n::{Diagnostic, Message, message};
use core_kernel::{Bundle, Progress};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

/// Logs to stderr as `CORE_LOG` says, or everything down to debug for `-vv`.
pub(super) fn start(verbosity: u8) -> Result<(), Diagnostic> {
    let chosen = std::env::var("CORE_LOG").ok().filter(|filter| !filter.is_empty());
    let Some(filter) = chosen.or_else(|| (verbosity > 1).then(|| "debug".to_owned())) else { return Ok(()) };
    let targets = filter.parse::<Targets>().map_err(|error| {
        let invalid = Diagnostic::input(message!("usage-invalid-value", value = &filter, argument = "CORE_LOG"));
        invalid.with_cause(Message::verbatim(error.to_string())).with_hint(message!("hint-log"))
    })?;
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).log_internal_errors(false);
    // A binary that set up its own subscriber keeps it.
    tracing_subscriber::registry().with(lines).with(targets).try_init().ok();
    Ok(())
}

pub(super) fn subscribe(bundle: &mut Bundle) {
    bundle.on_action(|_, event: &Progress| {
        tracing::debug!(?event);
        Ok(())
    });
}
