//! GitHub, Forgejo and Gitea, through their REST APIs; a Chocolatey feed; and Bunny storage.
//!
//! A token is tied to one server when [`Forges`] is made, from the user's own config and environment.
//! Nothing that a repository, a registry or a server says afterwards can send it anywhere else.

mod checks;
mod error;
mod feed;
mod forges;
mod issues;
mod paging;
mod pull_requests;
mod releases;
mod request;
mod server;
mod transport;
mod zone;

pub use checks::{Check, CheckState, Checks};
pub use error::ForgeError;
pub use feed::Feed;
pub use forges::{Forges, Project, SETTINGS};
pub use issues::{Issue, Issues};
pub use pull_requests::{PullRequest, Review};
pub use releases::{Asset, Publication, Published};
pub use zone::Zone;

core_i18n::catalogue!();
