//! The Markdown of many repositories as one searchable site.
//!
//! A [`Collection`] finds the pages, a [`Site`] reads them and settles where each link leads, and [`Files`] is what
//! comes of that, for a folder, a branch, a storage zone or the server. Nothing is written before the last step.

mod address;
mod check;
mod export;
mod front_matter;
mod highlight;
mod layout;
mod links;
mod markdown;
mod output;
mod search;
mod serve;
mod settings;
mod site;
mod sources;
mod theme;
mod tree;

pub use check::Problem;
pub use layout::Layout;
pub use markdown::terminal::{Row, Style};
pub use output::{Changes, Destination, Files, Manner};
pub use search::{Hit, Index};
pub use serve::serve;
pub use settings::Settings;
pub use site::{Site, Topic};
pub use sources::{Collection, Holdings, Scope};

core_i18n::catalogue!();
