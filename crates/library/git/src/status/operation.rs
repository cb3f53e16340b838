use crate::layout::{Layout, read_or_empty};
use crate::{Checkout, GitError};

/// Something begun in git and neither finished nor aborted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    Merge,
    Rebase,
    CherryPick,
    Revert,
    ApplyMailbox,
    Bisect,
}

impl Operation {
    /// The git command that continues or aborts it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Merge => "merge",
            Self::Rebase => "rebase",
            Self::CherryPick => "cherry-pick",
            Self::Revert => "revert",
            Self::ApplyMailbox => "am",
            Self::Bisect => "bisect",
        }
    }
}

pub(super) fn unfinished(checkout: &Checkout<'_>, layout: &Layout) -> Result<Option<Operation>, GitError> {
    // With reftable these two are rows in the table, not files.
    let has_reference = |name| match layout.shares("reftable") {
        true => Ok::<_, GitError>(checkout.optional_text(&["rev-parse", "--quiet", "--verify", name])?.is_some()),
        false => Ok(layout.has(name)),
    };
    // Between the picks of a series, only the list of remaining steps is left.
    let steps = layout.has("sequencer").then(|| read_or_empty(&layout.own.join("sequencer/todo")).unwrap_or_default());
    let next_step_is = |verb: &[u8]| steps.as_ref().is_some_and(|steps| steps.starts_with(verb));
    Ok(if layout.has("rebase-apply") && layout.own.join("rebase-apply/applying").exists() {
        Some(Operation::ApplyMailbox)
    } else if layout.has("rebase-merge") || layout.has("rebase-apply") {
        Some(Operation::Rebase)
    } else if layout.has("MERGE_HEAD") {
        Some(Operation::Merge)
    } else if next_step_is(b"pick") || has_reference("CHERRY_PICK_HEAD")? {
        Some(Operation::CherryPick)
    } else if next_step_is(b"revert") || has_reference("REVERT_HEAD")? {
        Some(Operation::Revert)
    } else {
        layout.has("BISECT_LOG").then_some(Operation::Bisect)
    })
}
