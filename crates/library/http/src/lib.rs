//! Listening, limits, and the guard against other sites' pages. Knows no route.

mod connections;
mod guard;

use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::time::Duration;

use axum::Router;
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;

pub use guard::{Foreign, Guard};

core_i18n::catalogue!();

pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    guard: Guard,
    idle_limit: Duration,
    grace: Duration,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(address: SocketAddr) -> Result<Self, Diagnostic> {
        let bind = || {
            let listener = TcpListener::bind(address)?;
            listener.set_nonblocking(true)?;
            let (guard, idle_limit) = (Guard::default(), Duration::from_secs(30));
            Ok(Self { address: listener.local_addr()?, listener, guard, idle_limit, grace: Duration::ZERO })
        };
        bind().map_err(|error: std::io::Error| {
            Diagnostic::failed(message!("cannot-listen", address = address.to_string())).with_cause(&error)
        })
    }

    pub fn on_loopback(port: u16) -> Result<Self, Diagnostic> {
        Self::bind((Ipv4Addr::LOCALHOST, port).into()).map_err(|error| error.with_hint(message!("hint-port")))
    }

    #[must_use]
    pub fn guarded_by(self, guard: Guard) -> Self {
        Self { guard, ..self }
    }

    /// How long a client may take over a request's head, or leave an answer unread.
    #[must_use]
    pub fn idle_limit(self, idle_limit: Duration) -> Self {
        Self { idle_limit, ..self }
    }

    /// How long the requests under way may take once the server is cancelled.
    #[must_use]
    pub fn grace(self, grace: Duration) -> Self {
        Self { grace, ..self }
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Until it is cancelled. It does not wait for blocking work that a route has started.
    pub fn run(self, router: Router, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        let failure = |error: std::io::Error| Diagnostic::failed(message!("server-failed")).with_cause(&error);
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failure)?;
        let served = runtime.block_on(connections::serve(self, router, cancellation));
        runtime.shutdown_background();
        served.map_err(failure)
    }
}
