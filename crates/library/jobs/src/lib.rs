//! Commands that answer a forge's issues and pull requests, and the clock.
//!
//! Never prints. What a stranger wrote reaches a command on its standard input, and nowhere else.

mod attempt;
mod declaration;
mod filter;
mod journal;
mod ledger;
mod plan;
mod polling;
mod schedule;
mod signal;
mod worker;

pub use journal::{Entry, Status};
pub use ledger::Standing;
pub use plan::{Handler, Plan};
pub use signal::Signal;
pub use worker::{Event, Worker};

core_i18n::catalogue!();
