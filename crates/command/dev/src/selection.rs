//! The filters that all `dev` commands share.

use clap::Args;
use core_command_line::Context;
use core_i18n::Diagnostic;
use core_workspace::{Filter, Report, Repository};

use crate::services::{Survey, open_workspace};

#[derive(Args)]
pub(crate) struct Selection {
    #[arg(value_name = "REPO")]
    names: Vec<String>,
    #[arg(long = "type", value_name = "TYPE", value_delimiter = ',')]
    kinds: Vec<String>,
    #[arg(long = "tag", value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,
    #[arg(long)]
    dirty: bool,
    #[arg(long)]
    attention: bool,
}

pub(crate) struct Surveyed {
    pub(crate) reports: Vec<Report>,
    /// How many were read and then left out by `--dirty` or `--attention`.
    pub(crate) hidden: usize,
}

impl Selection {
    fn filter(&self) -> Filter {
        let mut filter = Filter::default();
        (filter.patterns, filter.kinds, filter.tags) = (self.names.clone(), self.kinds.clone(), self.tags.clone());
        (filter.dirty, filter.attention) = (self.dirty, self.attention);
        filter
    }

    /// Whether the user has named or described repositories, as opposed to taking them all.
    pub(crate) fn is_explicit(&self) -> bool {
        !(self.names.is_empty() && self.kinds.is_empty() && self.tags.is_empty())
    }

    /// `widen` adds a command's own spellings of a filter. Status is read only if a filter needs it.
    pub(crate) fn choose(
        &self,
        context: &Context,
        widen: impl FnOnce(&mut Filter),
    ) -> Result<Vec<Repository>, Diagnostic> {
        let mut filter = self.filter();
        widen(&mut filter);
        let listed = filter.select(&*open_workspace(context)?, &context.places)?;
        if !filter.needs_status() {
            return Ok(listed);
        }
        let reports = context.kernel.query(&Survey(listed))?;
        Ok(reports.into_iter().filter(|report| filter.keeps(report)).map(|report| report.repository).collect())
    }

    pub(crate) fn survey(&self, context: &Context) -> Result<Surveyed, Diagnostic> {
        let filter = self.filter();
        let mut reports = context.kernel.query(&Survey(filter.select(&*open_workspace(context)?, &context.places)?))?;
        let read = reports.len();
        reports.retain(|report| filter.keeps(report));
        Ok(Surveyed { hidden: read - reports.len(), reports })
    }
}
