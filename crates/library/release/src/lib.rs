//! Works out a version and its changelog, tags it and publishes what was built.
//!
//! Keeps no record of how far a release got: each step looks at what is there and does what is missing, so
//! any machine can finish what another began. Planning asks no server.

mod assets;
mod changelog;
mod commit;
mod history;
mod publishers;
mod release;
mod remote;
mod settings;
mod snapshot;
mod version;

pub use changelog::{Changelog, Range};
pub use history::History;
pub use publishers::{Delivery, Destination};
pub use release::{Options, Release};
pub use settings::Settings;
pub use version::{Choice, Next};

core_i18n::catalogue!();

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.trim().is_empty())
}
