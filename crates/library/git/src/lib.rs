//! One git repository at a time. Knows nothing of workspaces.
//!
//! Reading is done in process wherever that is sure to give git's answer. Everything else goes through
//! the git program, so the user's hooks, filters, ssh config and credential helpers apply.

mod error;
mod layout;
mod obstacle;
mod program;
mod remote;
mod status;
mod work;

pub use error::GitError;
pub use layout::{checkout_around, is_checkout};
pub use obstacle::Obstacle;
pub use program::{Checkout, Git};
pub use remote::{Address, without_credentials};
pub use status::{Changes, Head, Operation, Status};
pub use work::{Access, ChangedFile, Draft, Integration, Move, Outgoing, Overwrite, Wording, is_valid_branch};

core_i18n::catalogue!();
