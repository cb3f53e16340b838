//! `core mcp`: the operations of this binary's commands as Model Context Protocol tools, on stdin and stdout.

mod tools;

use std::sync::Arc;

use clap::Args;
use core_command_line::operations::Gateway;
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use rmcp::ServiceExt;
use rmcp::service::ServerInitializeError;

use tools::Tools;

core_i18n::catalogue!();

register!(Registration::new::<Mcp>("mcp", &CATALOGUE));

#[derive(Args)]
struct Mcp {
    #[arg(long)]
    allow_write: bool,
}

impl Command for Mcp {
    fn permit(&self, bundle: &mut Bundle) {
        Gateway::permit(bundle, self.allow_write);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        if context.is_interactive() {
            context.output.note(&message!("waiting"));
        }
        let failure =
            |cause: String| Diagnostic::failed(message!("conversation-failed")).with_cause(Message::verbatim(cause));
        let (tools, cancellation) = (Arc::new(Tools::new(context)?), context.kernel.cancellation());
        let converse = async {
            match tools.clone().serve(rmcp::transport::stdio()).await {
                Ok(service) => service.waiting().await.map(drop).map_err(|error| failure(error.to_string())),
                Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
                Err(error) => Err(failure(error.to_string())),
            }
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| failure(error.to_string()))?;
        let ended = runtime.block_on(async {
            tokio::select! {
                ended = converse => ended,
                () = cancellation.cancelled() => Ok(()),
            }
        });
        // A read of stdin cannot be interrupted, so it is left behind.
        runtime.shutdown_background();
        cancellation.cancel();
        tools.wait();
        ended.map(|()| Outcome::Code(0))
    }
}
