//! `serve`.

use std::sync::Mutex;

use clap::Args;
use core_command_line::{Context, Outcome};
use core_docs::Site;
use core_http::Server;
use core_i18n::{Diagnostic, message};
use serde_json::json;

use crate::warn;
use crate::writing::warn_of_links;

#[derive(Args)]
pub(crate) struct Serve {
    #[arg(short, long, default_value = "8000", value_name = "PORT")]
    port: u16,
}

impl Serve {
    pub(crate) fn run(
        &self,
        context: &Context,
        read: &(dyn Fn() -> Result<Site, Diagnostic> + Sync),
    ) -> Result<Outcome, Diagnostic> {
        let (server, output) = (Server::on_loopback(self.port)?, &context.output);
        let unannounced = Mutex::new(Some(format!("http://{}/", server.address())));
        let report = |site: Result<&Site, Diagnostic>| {
            let Ok(site) = site.inspect_err(|error| output.error(error)) else { return };
            warn(context, site);
            warn_of_links(context, site);
            let pages = site.topics().count();
            match unannounced.lock().ok().and_then(|mut url| url.take()) {
                Some(url) if output.wants_json() => output.json_line(&json!({"url": url, "pages": pages})),
                Some(url) => output.line(output.text(&message!("serving", pages = pages, url = url))),
                None => output.note(&message!("rebuilt", pages = pages)),
            }
        };
        core_docs::serve(server, read()?, read, &report, context.kernel.cancellation())?;
        // Being stopped is how a server ends, and is no interruption.
        Ok(Outcome::Code(0))
    }
}
