use core_i18n::Message;

use crate::{Action, Kernel};

/// The events of long work. The progress display and the log both listen to these.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Progress {
    Started {
        label: Message,
        total: usize,
    },
    /// Work on an item has begun. It is over when the same item advances.
    Began {
        item: String,
    },
    Advanced {
        item: String,
    },
    Finished,
}

impl Action for Progress {}

/// Reports [`Progress::Finished`] when dropped, however the work ends.
pub struct Activity<'a>(&'a Kernel);

impl Kernel {
    pub fn begin(&self, label: Message, total: usize) -> Activity<'_> {
        self.announce(&Progress::Started { label, total });
        Activity(self)
    }
}

impl Activity<'_> {
    pub fn begin(&self, item: &str) {
        self.0.announce(&Progress::Began { item: item.to_owned() });
    }

    pub fn advance(&self, item: &str) {
        self.0.announce(&Progress::Advanced { item: item.to_owned() });
    }
}

impl Drop for Activity<'_> {
    fn drop(&mut self) {
        self.0.announce(&Progress::Finished);
    }
}
