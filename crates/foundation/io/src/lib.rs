//! The one way in and out for users' files.
//!
//! Everything that decodes text, parses YAML or replaces a file is here, so every command accepts the
//! same files and refuses the same ones. Only [`Places::from_environment`] reads the environment.

mod charset;
pub mod dotenv;
mod error;
pub mod lossless;
mod places;
mod text;
mod write;
pub mod yaml;

pub use charset::Charset;
pub use error::{FileError, Problem};
pub use places::{Places, normalise, real, relative};
pub use text::TextFile;
pub use write::{Visibility, lock_folder, replace_file, update_text};

core_i18n::catalogue!();
