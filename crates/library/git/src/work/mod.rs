//! What changes a repository or reaches a remote. All of it goes through the git program.

mod access;
mod clone;
mod commit;
mod draft;
mod files;
mod moving;
mod pull;
mod push;
mod switch;
mod tag;
mod throttle;

pub use access::Access;
pub use commit::Wording;
pub use draft::Draft;
pub use files::{ChangedFile, Overwrite};
pub use pull::Integration;
pub use push::Outgoing;
pub use switch::{Move, is_valid_branch};
pub(crate) use throttle::Throttle;
