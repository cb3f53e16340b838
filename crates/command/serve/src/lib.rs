//! `core serve`: the operations of this binary's commands over HTTP, and a dashboard. Names no other command.

mod arguments;
mod envelope;
mod events;
mod openapi;
mod operations;
mod pages;
mod routes;
mod sharing;
mod socket;
mod tasks;
mod token;

use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use core_command_line::operations::Gateway;
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_http::{Guard, Server};
use core_i18n::{Diagnostic, message};
use core_kernel::{Bundle, Cancellation, Kernel};
use serde_json::json;
use url::Url;

use events::Events;
use sharing::Readings;
use tasks::Tasks;
use token::Token;

core_i18n::catalogue!();

register!(Registration::new::<Serve>("serve", &CATALOGUE));

/// With the time that children get, it stays within the ten seconds that `core stop` allows.
const GRACE: Duration = Duration::from_secs(4);

#[derive(Args)]
struct Serve {
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080", value_parser = address)]
    addr: SocketAddr,
    #[arg(long)]
    allow_write: bool,
    #[arg(long, value_name = "ORIGIN", value_delimiter = ',', value_parser = origin)]
    allow_origin: Vec<String>,
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = host)]
    allow_host: Vec<String>,
    #[arg(long, value_name = "TIME", default_value = "30s", value_parser = core_config::parse_duration)]
    idle_timeout: Duration,
}

/// What every route shares.
struct App {
    gateway: Gateway,
    kernel: Kernel,
    token: Token,
    events: Arc<Events>,
    tasks: Arc<Tasks>,
    readings: Arc<Readings>,
    /// Later than the kernel's, so that a request under way can finish.
    requests: Cancellation,
    directory: std::path::PathBuf,
    version: &'static str,
    idle_limit: Duration,
}

impl Command for Serve {
    fn permit(&self, bundle: &mut Bundle) {
        Gateway::permit(bundle, self.allow_write);
        bundle.instance("events", Events::default());
        bundle.instance("readings", Readings::default());
        tasks::contribute(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (kernel, output) = (&context.kernel, &context.output);
        let server = Server::bind(self.addr).map_err(|error| error.with_hint(message!("hint-address")))?;
        let token = Token::find(&context.places, output)?;
        keep_from_children();
        let idle_limit = self.idle_timeout.min(Duration::from_secs(86_400));
        let app = Arc::new(App {
            gateway: Gateway::new(context)?,
            kernel: kernel.clone(),
            events: kernel.get()?,
            tasks: kernel.get()?,
            readings: kernel.get()?,
            requests: Cancellation::new(),
            directory: context.places.directory().to_owned(),
            version: context.version,
            token,
            idle_limit,
        });
        self.announce(context, server.address(), &app.token);
        let guard = Guard::new(self.allow_host.clone(), self.allow_origin.clone(), envelope::foreign);
        let server = server.guarded_by(guard).idle_limit(idle_limit).grace(GRACE);
        let served = server.run(routes::router(&app), kernel.cancellation());
        app.requests.cancel();
        app.readings.wait();
        // Being stopped is how a server ends, and is no interruption.
        served.map(|()| Outcome::Code(0))
    }
}

impl Serve {
    fn announce(&self, context: &Context, mut address: SocketAddr, token: &Token) {
        let output = &context.output;
        if !address.ip().is_loopback() {
            output.warn(&Diagnostic::input(message!("unencrypted")).with_hint(message!("hint-proxy")));
        }
        if address.ip().is_unspecified() {
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        let (url, file) = (format!("http://{address}/"), token.file());
        let link = format!("{url}#code={}", token.code());
        if output.wants_json() {
            let file = file.map(|file| file.to_string_lossy());
            return output
                .json_line(&json!({ "url": url, "link": link, "token_file": file, "allow_write": self.allow_write }));
        }
        let mode = if self.allow_write { message!("mode-writing") } else { message!("mode-reading") };
        output.line(output.text(&message!("serving", mode = mode, link = link)));
        file.into_iter().for_each(|file| output.note(&message!("token-at", file = output.path(file))));
    }
}

/// A check must not print the token, and a daemon that is started from here must not take this one's port for its own.
#[allow(unsafe_code, reason = "the standard library has no other way to change the environment")]
fn keep_from_children() {
    let own = std::env::var_os("CORE_DAEMON").map(|_| ["PORT", "CORE_HEALTH_ADDR"]);
    for name in own.into_iter().flatten().chain([token::VARIABLE]) {
        // SAFETY: the only other thread so far waits for signals, and reads no variable.
        unsafe { std::env::remove_var(name) };
    }
}

/// A bare port, with or without its colon, is on loopback.
fn address(text: &str) -> Result<SocketAddr, Diagnostic> {
    let port = text.strip_prefix("localhost:").or(text.strip_prefix(':')).unwrap_or(text).parse::<u16>();
    port.map(|port| (Ipv4Addr::LOCALHOST, port).into())
        .or_else(|_| text.parse())
        .map_err(|_| Diagnostic::input(message!("not-an-address")))
}

fn origin(text: &str) -> Result<String, Diagnostic> {
    let is_bare = |url: &Url| matches!(url.scheme(), "http" | "https") && url[url::Position::AfterPort..] == *"/";
    let url = Url::parse(text).ok().filter(|url| is_bare(url) && !text.contains(['*', '@']));
    url.map(|url| url.origin().ascii_serialization()).ok_or_else(|| Diagnostic::input(message!("not-an-origin")))
}

fn host(text: &str) -> Result<String, Diagnostic> {
    let host = url::Host::parse(text).ok().filter(|_| !text.contains('*'));
    host.map(|host| host.to_string()).ok_or_else(|| Diagnostic::input(message!("not-a-host")))
}
