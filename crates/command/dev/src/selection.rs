//! The filters that all `dev` commands share.

use clap::Args;
use core_command_line::Context;
use core_i18n::Diagnostic;
use core_workspace::{Filter, Report};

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

    pub(crate) fn survey(&self, context: &Context) -> Result<Surveyed, Diagnostic> {
        let filter = self.filter();
        let mut reports = context.kernel.query(&Survey(filter.select(&*open_workspace(context)?, &context.places)?))?;
        let read = reports.len();
        reports.retain(|report| filter.keeps(report));
        Ok(Surveyed { hidden: read - reports.len(), reports })
    }
}
