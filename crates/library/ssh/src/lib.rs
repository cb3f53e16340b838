//! A lasting shell on a host, here or over SSH.
//!
//! A [`Connection`] keeps one POSIX shell open for each user that it becomes, and runs each [`Call`] in a subshell
//! of it. It knows nothing of playbooks or modules. The calls block: give each host a thread.
//!
//! ```
//! use core_ssh::{Call, Connection, Input, Settings};
//!
//! let mut settings = Settings::default();
//! settings.is_local = true;
//! let mut connection = Connection::new(settings, &Default::default());
//! let arguments = vec![b"a-z".to_vec(), b"A-Z".to_vec()];
//! let call = Call { script: r#"exec tr "$@""#, arguments, input: Input::Bytes(b"quiet"), ..Call::default() };
//! assert_eq!(connection.run(call)?.stdout, b"QUIET");
//! # Ok::<(), core_ssh::Error>(())
//! ```

mod authentication;
mod call;
mod channel;
mod config;
mod connection;
mod conversation;
mod escalation;
mod exchange;
mod greeting;
mod host_key;
pub mod known_hosts;
mod link;
mod marks;
mod pipes;
mod request;
mod session;
mod settings;
mod shell;
mod system;
mod transport;

pub use call::{Call, Error, Input, Reply, Watcher};
pub use connection::Connection;
pub use conversation::Conversation;
pub use settings::{Become, Settings};

core_i18n::catalogue!();
