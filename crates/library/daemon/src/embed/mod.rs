//! For a daemon written in Rust: be the only one, say how you are, and end when asked.
//!
//! ```no_run
//! use core_daemon::embed::{HealthServer, Lifecycle, PidFile, Request};
//!
//! let _only_one = PidFile::acquire("widget.pid".as_ref())?;
//! let lifecycle = Lifecycle::listen(&Default::default())?;
//! let health = HealthServer::bind(&std::env::var("CORE_HEALTH_ADDR")?)?;
//! health.set_ready(true);
//! while lifecycle.wait() == Request::Reload {
//!     // Read the config again.
//! }
//! health.set_ready(false);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod health_server;
mod lifecycle;
mod pid_file;

pub use health_server::HealthServer;
pub use lifecycle::{Lifecycle, Request};
pub use pid_file::{PidFile, PidFileError};
