use std::collections::BTreeMap;

use core_i18n::{Diagnostic, Message, message};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Skip {
    Vendored,
    Generated,
    Binary,
    Hidden,
    Excluded,
    /// A link, which is not followed, or a device, pipe or socket.
    Special,
    TooLarge,
    /// A report, catalogue or baseline of ours.
    Own,
}

impl Skip {
    pub fn describe(self) -> Message {
        match self {
            Self::Vendored => message!("skip-vendored"),
            Self::Generated => message!("skip-generated"),
            Self::Binary => message!("skip-binary"),
            Self::Hidden => message!("skip-hidden"),
            Self::Excluded => message!("skip-excluded"),
            Self::Special => message!("skip-special"),
            Self::TooLarge => message!("skip-too-large"),
            Self::Own => message!("skip-own"),
        }
    }
}

/// All that a run has to say besides its findings.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    pub files: usize,
    /// A folder counts once, since it is not entered.
    pub skipped: Vec<(String, Skip)>,
    /// Files too large or too tangled for the rules that need their syntax.
    pub unparsed: usize,
    pub ignored: usize,
    pub baselined: usize,
    pub fixed: usize,
    pub warnings: Vec<Diagnostic>,
    /// With any of these, the result is not to be trusted.
    pub errors: Vec<Diagnostic>,
}

impl Tally {
    pub fn skip_counts(&self) -> BTreeMap<Skip, usize> {
        let mut counts = BTreeMap::new();
        self.skipped.iter().for_each(|(_, why)| *counts.entry(*why).or_default() += 1);
        counts
    }

    pub(crate) fn add(&mut self, other: Self) {
        self.files += other.files;
        self.unparsed += other.unparsed;
        self.ignored += other.ignored;
        self.baselined += other.baselined;
        self.fixed += other.fixed;
        self.skipped.extend(other.skipped);
        self.warnings.extend(other.warnings);
        self.errors.extend(other.errors);
    }
}
