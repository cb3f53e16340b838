//! One file from the controller to the host, as `copy` and `template` send it.

use core_i18n::message;
use serde_json::json;

use super::attributes::Attributes;
use super::difference::{Difference, of_upload};
use super::install::{Content, install};
use super::source::Source;
use crate::Fields;
use crate::arguments::Arguments;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

pub(crate) struct Delivery<'a> {
    pub(crate) arguments: &'a Arguments,
    pub(crate) source: &'a Source,
    pub(crate) destination: &'a str,
    /// Its path below `destination`, if that is a folder. Bare content has none.
    pub(crate) name: Option<&'a str>,
    pub(crate) follows: bool,
}

impl Delivery<'_> {
    fn is_into_folder(&self) -> bool {
        self.destination.ends_with('/')
    }

    /// Adds one entry to the answer, or two if the destination turns out to be a folder.
    pub(crate) fn ask(&self, script: &mut Script) {
        let inner = path::join(self.destination, self.name.unwrap_or_default());
        let examine = |script: &mut Script, path: &str| {
            script.look(path, true);
            if self.arguments.flag("force") {
                script.digest(path, "sha1", Some(self.source.size));
            }
        };
        if self.is_into_folder() {
            return examine(script, &inner);
        }
        examine(script, self.destination);
        examine(script.line("if [ -d {} ]; then", &[&operand(self.destination)]), &inner);
        script.line("fi", &[]);
    }

    pub(crate) fn run(&self, task: &mut Task<'_>) -> Outcome {
        let mut script = Script::new();
        self.ask(&mut script);
        let mut survey = script.run(task)?;
        let [outer, inner] = survey.first();
        let result = self.finish(task, &Attributes::new(self.arguments, survey.umask), outer, inner)?;
        Ok(result.unwrap_or_else(|| fields(json!({"dest": self.destination, "src": self.source.name()}))))
    }

    /// `None` if the file is there and `force` is off.
    pub(crate) fn finish(
        &self,
        task: &mut Task<'_>,
        attributes: &Attributes,
        outer: Entry,
        inner: Entry,
    ) -> Result<Option<Fields>, Stop> {
        let mut attributes = attributes.with_mode(self.source.mode(attributes.mode.as_ref()));
        let is_unfollowed = |entry: &Entry| entry.link.is_some() && !self.follows;
        if outer.is_folder() && (self.name.is_none() || self.is_into_folder()) {
            return Err(outer.complaint().into());
        }
        // Ansible's first look stops at a link that it is not to follow, and its second goes through one to a folder.
        let is_behind_link = outer.is_folder() && is_unfollowed(&outer);
        let (seen, target) = match (outer.is_folder(), is_behind_link) {
            (true, true) => (outer, inner),
            (true, false) => (inner.clone(), inner),
            _ => (outer.clone(), outer),
        };
        if !self.arguments.flag("force") && (seen.exists || is_unfollowed(&seen)) {
            return Ok(None);
        }
        let checksum = self.source.checksum(task, "sha1")?;
        let mut target = if self.follows && target.exists { target.resolved() } else { target };
        let is_same = target.link.is_none() && target.checksum("sha1").as_ref() == Some(&checksum);
        let mut result = Fields::new();
        if is_same && !is_behind_link {
            let mut difference = Difference::of_state(&target.path, target.state(), "file");
            let is_changed = attributes.apply(task, &mut target, &mut difference);
            let is_changed = is_changed.map_err(|stop| stop.with(json!({"checksum": checksum})))?;
            result.extend(task.wants_diff.then(|| ("diff".to_owned(), difference.into_value())));
            result.extend(fields(
                json!({"changed": is_changed, "path": target.path, "dest": target.path, "checksum": checksum}),
            ));
            result.extend(target.summary());
            return Ok(Some(result));
        }
        let difference = if task.wants_diff { vec![of_upload(task, &seen, self.source)?] } else { Vec::new() };
        result.extend(fields(json!({"diff": difference, "changed": true})));
        if !task.is_check {
            let write = |task: &mut Task<'_>| self.write(task, &mut attributes, target, is_same, &checksum);
            let written = self.source.checksum_during(task, "md5", write);
            let (md5, written) = written.map_err(|stop| stop.with(json!({"checksum": checksum})))?;
            result.extend(written.into_iter().chain([("md5sum".to_owned(), md5.into())]));
        }
        Ok(Some(result))
    }

    fn write(
        &self,
        task: &mut Task<'_>,
        attributes: &mut Attributes,
        mut target: Entry,
        is_same: bool,
        checksum: &str,
    ) -> Outcome {
        if let Some(expected) = self.arguments.filled("checksum").filter(|expected| *expected != checksum) {
            return Err(Stop::from(message!("wrong-checksum", path = &target.path))
                .with(json!({"expected_checksum": expected})));
        }
        let mut result = fields(json!({"dest": target.path, "src": self.source.name(), "checksum": checksum}));
        if is_same {
            result
                .insert("changed".to_owned(), attributes.apply(task, &mut target, &mut Difference::default())?.into());
        } else {
            if self.is_into_folder() {
                let mut of_folders = attributes.with_mode(self.arguments.raw("directory_mode").cloned());
                of_folders.make_folders(task, &target.missing_parents(), &mut Difference::default())?;
            } else if !target.has_parent() {
                return Err(message!("path-absent", path = path::parent(&target.path)).into());
            }
            let installed = install(task, self.arguments, attributes, &target, Content::Here(self.source))?;
            result.extend(installed.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
            target = installed.entry;
        }
        result.extend(target.summary());
        Ok(result)
    }
}
