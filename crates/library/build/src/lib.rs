//! Builds a project for its targets, and packs it so that the same commit gives the same bytes.
//!
//! Nothing appears in the output folder until it is whole, and nothing is removed from it that its ledger
//! does not list. Knows nothing of tags to make or places to publish to.

mod archive;
mod builders;
mod checksums;
mod naming;
mod output;
mod package;
mod plan;
mod recipe;
mod running;
mod stamp;
mod target;
mod tool;

pub use archive::{Format, Member, pack};
pub use builders::Kind;
pub use checksums::{digest_of, read_checksums};
pub use naming::{tag_prefix, triggering_tag, version_after};
pub use output::{Artefact, ArtefactKind, Ledger, clean};
pub use plan::{Plan, Step};
pub use recipe::{Image, Recipe, root_of};
pub use running::Built;
pub use stamp::{Stamp, version_in};
pub use target::{Target, is_shared_library};
pub use tool::Tool;

core_i18n::catalogue!();

use core_i18n::{Diagnostic, message};

/// For `map_err`, on a file that cannot be read or written.
pub fn unusable(file: &std::path::Path) -> impl Fn(std::io::Error) -> Diagnostic + use<> {
    let file = file.to_owned();
    move |error| match error.kind() {
        std::io::ErrorKind::ConnectionAborted => Diagnostic::interrupted(),
        _ => Diagnostic::failed(message!("file-unusable")).with_cause(&error).in_file(&file),
    }
}
