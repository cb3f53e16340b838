//! Child processes that cannot hang their caller, flood its memory or outlive it.
//!
//! Arguments reach the program as a vector; nothing here starts a shell. The calls block, and may be
//! made from any number of threads, but not from inside an asynchronous task.
//!
//! ```
//! # use core_process::Command;
//! let finished = Command::new("tr", &Default::default()).arguments(["a-z", "A-Z"]).input("quiet").run()?;
//! assert_eq!(finished.stdout.text(), "QUIET");
//! # Ok::<(), core_process::ProcessError>(())
//! ```

mod capture;
mod child;
mod command;
mod error;
mod graph;
mod group;
mod runner;

pub use capture::{Captured, Stream};
pub use child::{Child, Ending, Finished};
pub use command::{Command, Terminal};
pub use error::ProcessError;
pub use graph::{Graph, GraphError, Job};
pub use group::{Signal, isolate};
pub use runner::{JobEnd, Runner, Skip};

core_i18n::catalogue!();
