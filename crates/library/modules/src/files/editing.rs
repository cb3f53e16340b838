//! What `lineinfile`, `blockinfile` and `replace` do around their edit.

use std::path::Path;

use core_i18n::message;
use serde_json::{Value, json};

use super::attributes::Attributes;
use super::difference::{Difference, of_content};
use super::install::{Content, install, without_output};
use super::source::Source;
use crate::arguments::Arguments;
use crate::host::entry::Entry;
use crate::host::script::Script;
use crate::outcome::Stop;
use crate::parameter::Parameter;
use crate::task::Task;

pub(crate) const PATH: Parameter = Parameter::path("path").aliases(&["dest", "destfile", "name"]).required();
pub(crate) const STATE: Parameter = Parameter::text("state").choices(&["absent", "present"]).default("present");

pub(crate) struct Document {
    entry: Entry,
    attributes: Attributes,
}

pub(crate) struct Saved {
    pub(crate) is_changed: bool,
    pub(crate) note: String,
    pub(crate) backup: Option<String>,
    /// Of the content, and of the attributes.
    pub(crate) differences: [Value; 2],
}

impl Document {
    pub(crate) fn open(task: &mut Task<'_>, arguments: &Arguments) -> Result<Self, Stop> {
        let mut survey = Script::new().read(arguments.text_or_empty("path")).run(task)?;
        let [entry] = survey.first();
        if entry.is_folder() {
            return Err(Stop::from(entry.complaint()).with(json!({"rc": 256})));
        }
        Ok(Self { entry, attributes: Attributes::new(arguments, survey.umask) })
    }

    pub(crate) fn exists(&self) -> bool {
        self.entry.exists
    }

    pub(crate) fn content(&self, may_be_missing: bool) -> Result<&[u8], Stop> {
        match (self.exists(), may_be_missing) {
            (true, _) => Ok(self.entry.bytes()?),
            (false, true) => Ok(&[]),
            (false, false) => {
                Err(Stop::from(message!("path-absent", path = &self.entry.path)).with(json!({"rc": 257})))
            }
        }
    }

    /// Writes `new`, if there is any, and sets the attributes. `note` is Ansible's word for the edit.
    pub(crate) fn save(
        mut self,
        task: &mut Task<'_>,
        arguments: &Arguments,
        new: Option<Vec<u8>>,
        note: &str,
    ) -> Result<Saved, Stop> {
        let (path, is_edited) = (self.entry.path.clone(), new.is_some());
        let old = self.entry.content.take().filter(|_| task.wants_diff).unwrap_or_default();
        let shown = new.as_deref().filter(|_| task.wants_diff).unwrap_or(&old);
        let content = of_content(&format!("{path} (content)"), &old, shown);
        let (mut difference, mut backup, mut is_adjusted) = (Difference::default(), None, None);
        if let Some(new) = new.filter(|_| !task.is_check) {
            let mut nothing = Attributes::default();
            nothing.umask = self.attributes.umask;
            nothing.make_folders(task, &self.entry.missing_parents(), &mut Difference::default())?;
            // The content goes where a link leads, while the attributes are for the link itself.
            let is_link = self.entry.link.is_some();
            let attributes = if is_link { &mut nothing } else { &mut self.attributes };
            let (target, source) = (self.entry.clone().resolved(), Source::bytes(Path::new(""), new));
            let installed =
                install(task, arguments, attributes, &target, Content::Here(&source)).map_err(without_output)?;
            if !is_link {
                is_adjusted =
                    Some(attributes.plan(task, &[(&path, &installed.plain)], &mut Script::new(), &mut difference)?);
            }
            backup = installed.backup;
        }
        if task.is_check && !self.entry.exists {
            is_adjusted = Some(false);
        }
        let is_adjusted =
            is_adjusted.map_or_else(|| self.attributes.apply(task, &mut self.entry, &mut difference), Ok)?;
        let note = match (is_adjusted, is_edited) {
            (false, _) => note.to_owned(),
            (true, _) => {
                format!("{note}{}ownership, perms or SE linux context changed", if is_edited { " and " } else { "" })
            }
        };
        Ok(Saved {
            is_changed: is_edited || is_adjusted,
            note,
            backup,
            differences: [content, difference.of_attributes(&path)],
        })
    }
}
