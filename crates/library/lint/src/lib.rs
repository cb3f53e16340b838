//! Pattern rules, complexity and outside linters, in one kind of report.
//!
//! A secret never leaves this crate: source text is redacted as it is copied into a [`Finding`], so no
//! format can leak one. Whatever could not be checked is counted or reported, never passed over.
//!
//! ```
//! use core_lint::{Catalogue, Files, Filter, Linter, Mode, Project, Selection};
//! # let folder = tempfile::tempdir().unwrap();
//! # std::fs::write(folder.path().join("app.py"), "# eval(text)\neval(text)\n").unwrap();
//! # let (places, cancellation) = (core_io::Places::new(folder.path(), "/"), Default::default());
//! let project = Project::open(&places, None)?;
//! let catalogue = Catalogue::load(&project, &[], true)?;
//! let files = Files::gather(&project, &Selection::default(), &cancellation)?;
//! let mut lines = Vec::new();
//! Linter::new(&catalogue, &Filter::default())?
//!     .check(&files, None, Mode::Report, |file| lines.extend(file.findings.iter().map(|finding| finding.line)));
//! assert_eq!(lines, [2]);
//! # Ok::<(), core_i18n::Diagnostic>(())
//! ```

mod baseline;
mod complexity;
mod files;
mod finding;
mod language;
mod project;
mod report;
mod rule;
mod scan;
mod severity;
mod syntax;
mod tools;

pub use baseline::Baseline;
pub use complexity::{Function, complexity};
pub use files::{Changes, Files, Selection, Skip, Tally};
pub use finding::Finding;
pub use language::Language;
pub use project::project_schema;
pub use project::{Project, Schedule};
pub use report::{Format, Summary, Writer};
pub use rule::catalogue_schema;
pub use rule::{Catalogue, Rule, Verdict};
pub use scan::{FileReport, Filter, Linter, Mode, redact};
pub use severity::{Level, Severity, Threshold};
pub use tools::{Status, ToolRun, Tools};

core_i18n::catalogue!();
