//! Listening on loopback, for this machine's own pages only. Knows no route.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};

use axum::Router;
use axum::extract::Request;
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;

core_i18n::catalogue!();

pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn on_loopback(port: u16) -> Result<Self, Diagnostic> {
        let bind = || {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
            listener.set_nonblocking(true)?;
            Ok(Self { address: listener.local_addr()?, listener })
        };
        bind().map_err(|error: std::io::Error| {
            Diagnostic::failed(message!("cannot-listen", port = port.to_string()))
                .with_cause(&error)
                .with_hint(message!("hint-port"))
        })
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Until it is cancelled.
    pub fn run(self, router: Router, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        let serve = async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            tokio::select! {
                ended = axum::serve(listener, router.layer(middleware::from_fn(guard))).into_future() => ended,
                () = cancellation.cancelled() => Ok(()),
            }
        };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime
            .and_then(|runtime| runtime.block_on(serve))
            .map_err(|error| Diagnostic::failed(message!("server-failed")).with_cause(&error))
    }
}

/// Any website can point a name of its own at 127.0.0.1, and would then be let read our answers.
async fn guard(request: Request, next: Next) -> Response {
    let authority = request.headers().get(header::HOST).and_then(|host| Authority::try_from(host.as_bytes()).ok());
    let is_ours = |host: &str| {
        host.eq_ignore_ascii_case("localhost")
            || host.trim_matches(['[', ']']).parse().is_ok_and(|address: IpAddr| address.is_loopback())
    };
    if !authority.is_some_and(|authority| is_ours(authority.host())) {
        return (StatusCode::FORBIDDEN, "this server answers only to localhost\n").into_response();
    }
    let mut response = next.run(request).await;
    response.headers_mut().insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}
