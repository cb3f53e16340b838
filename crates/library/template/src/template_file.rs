//! A template that is a file: its own variables, and where its includes are found.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Location, message};
use core_io::lossless;
use jiff::Timestamp;

use crate::error::{Error, Result};
use crate::object::Object;
use crate::render::Renderer;
use crate::syntax::{self, Dialect, Template};
use crate::{Map, Moment, Templar, Value, Variables, limits, python};

struct Overlay {
    own: Map,
    /// Gives way to a variable of the same name.
    defaults: Map,
    beneath: Arc<dyn Variables>,
}

impl Variables for Overlay {
    fn get(&self, name: &str) -> std::result::Result<Option<Value>, Diagnostic> {
        match self.own.get(name) {
            Some(value) => Ok(Some(value.clone())),
            None => Ok(self.beneath.get(name)?.or_else(|| self.defaults.get(name).cloned())),
        }
    }

    fn names(&self) -> Vec<String> {
        let own = self.own.entries.keys().chain(self.defaults.entries.keys()).map(ToString::to_string);
        self.beneath.names().into_iter().chain(own).collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }
}

impl Templar {
    /// `options` are the template module's arguments: those about Jinja and `dest` are read, and the rest passed over.
    pub fn render_file(&self, path: &Path, options: &serde_json::Map<String, serde_json::Value>) -> Result<String> {
        limits::bounded(|| {
            let mut dialect = Dialect::file();
            for (name, value) in options.iter().filter(|(_, value)| !value.is_null()) {
                dialect.set(name, &value.into())?;
            }
            let mut variables = Map::default();
            variables.insert("template_destpath", options.get("dest").map_or(Value::Null, Value::from));
            if let Some(name) = options.get("src") {
                variables.insert("template_path", name);
            }
            match self.run_file(path, &dialect, variables)? {
                Object::None => Ok(String::new()),
                other => Ok(other.printed()?.to_string()),
            }
        })
    }

    pub(crate) fn run_file(&self, path: &Path, dialect: &Dialect, variables: Map) -> Result<Object> {
        let template = self.load(path, dialect)?;
        let mut own = describe(path);
        own.entries.extend(variables.entries);
        let mut defaults = Map::default();
        defaults.insert("ansible_managed", "Ansible managed");
        let templar = self.among(Arc::new(Overlay { own, defaults, beneath: self.variables().clone() }));
        let bases = self.controller().search_path().into_iter().chain(path.parent().map(Path::to_owned));
        let folders = bases.flat_map(|base| [base.join("templates"), base]).collect();
        let outcome = Renderer::new(&templar, folders).render(&template);
        outcome.map_err(|error| error.at(Some(&Location { file: path.to_owned(), position: None })))
    }

    pub(crate) fn load(&self, path: &Path, dialect: &Dialect) -> Result<Arc<Template>> {
        let bytes = self.controller().read_file(path)?;
        syntax::template(&lossless::text_of(&bytes), dialect, Some(path))
    }

    pub(crate) fn find(&self, folder: &str, name: &str) -> Result<PathBuf> {
        let name = python::path::expand_user(name);
        let found = self.controller().find_file(folder, &name);
        found.ok_or_else(|| Error::from(message!("file-not-found", name = name)))
    }
}

fn describe(path: &Path) -> Map {
    let local = |instant: Timestamp| Value::Moment(Moment::naive(python::time::local(instant).datetime()));
    let mut variables = Map::default();
    variables.insert("template_host", rustix::system::uname().nodename().to_string_lossy().as_ref());
    variables.insert("template_path", python::path::text_of(path));
    variables.insert("template_fullpath", python::path::absolute(&python::path::text_of(path)));
    variables.insert("template_destpath", Value::Null);
    variables.insert("template_run_date", local(Timestamp::now()));
    if let Ok(metadata) = path.metadata() {
        let modified = metadata.modified().ok().and_then(|time| time.try_into().ok());
        variables.insert("template_mtime", modified.map_or(Value::Null, local));
        let owner = python::path::account(2, &metadata.uid().to_string(), 0);
        variables.insert("template_uid", owner.map_or(Value::Integer(metadata.uid().into()), Value::from));
    }
    variables
}
