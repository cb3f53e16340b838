use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    #[default]
    Info,
    Low,
    Medium,
    High,
    Critical,
}

/// The coarser scale that outside linters and CI services use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Info,
    Warning,
    Error,
}

/// The least severity that fails a run, if any does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threshold(Option<Severity>);

impl Severity {
    pub const ALL: [Self; 5] = [Self::Critical, Self::High, Self::Medium, Self::Low, Self::Info];

    pub fn name(self) -> &'static str {
        ["info", "low", "medium", "high", "critical"][self as usize]
    }

    pub fn level(self) -> Level {
        match self {
            Self::Info => Level::Info,
            Self::Low | Self::Medium => Level::Warning,
            Self::High | Self::Critical => Level::Error,
        }
    }
}

impl Level {
    pub fn name(self) -> &'static str {
        ["info", "warning", "error"][self as usize]
    }
}

/// A level stands for the least of its severities.
impl FromStr for Severity {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let wanted = name.trim().to_lowercase();
        let mut rising = Self::ALL.into_iter().rev();
        rising.find(|severity| [severity.name(), severity.level().name()].contains(&&*wanted)).ok_or_else(|| {
            Diagnostic::input(message!("severity-unknown", name = name))
                .with_hint(message!("hint-choices", choices = "info, low, medium, high, critical, warning, error"))
        })
    }
}

impl Threshold {
    pub fn is_reached_by(self, severity: Severity) -> bool {
        self.0.is_some_and(|least| severity >= least)
    }
}

impl Default for Threshold {
    fn default() -> Self {
        Self(Some(Severity::High))
    }
}

impl FromStr for Threshold {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        if name.trim().eq_ignore_ascii_case("never") { Ok(Self(None)) } else { name.parse().map(Some).map(Self) }
    }
}
