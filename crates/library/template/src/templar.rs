//! The way in: evaluating values, expressions and conditions among some variables.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_io::lossless;
use core_kernel::Cancellation;

use crate::error::{Error, Result};
use crate::object::{Mark, Object};
use crate::render::Renderer;
use crate::syntax::{self, Dialect};
use crate::{Source, Value, Variables, is_template, limits, lookups};

/// What templates need of the machine that runs the playbook.
pub trait Controller: Send + Sync {
    /// Ansible's search for a relative name: `<base>/<folder>/<name>`, then `<base>/<name>`, for each base.
    fn find_file(&self, folder: &str, name: &str) -> Option<PathBuf>;

    /// Those bases, nearest first. The last is the playbook's folder.
    fn search_path(&self) -> Vec<PathBuf>;

    /// Decrypted if it is a vault.
    fn read_file(&self, path: &Path) -> std::result::Result<Vec<u8>, Diagnostic>;

    /// With the run's own passwords unless one is given.
    fn decrypt(&self, vault: &str, password: Option<&str>) -> std::result::Result<Vec<u8>, Diagnostic>;

    fn encrypt(
        &self,
        plain: &[u8],
        password: &str,
        id: Option<&str>,
        salt: Option<&[u8]>,
    ) -> std::result::Result<String, Diagnostic>;

    /// A lookup may run a program or write a file. While this is false, any is an error.
    fn allows_lookups(&self) -> bool {
        true
    }

    fn warn(&self, warning: Diagnostic);

    fn cancellation(&self) -> &Cancellation;
}

/// Cheap to make. It needs 4 MB of free stack to stop a template that recurses for ever.
#[derive(Clone)]
pub struct Templar(Arc<Parts>);

struct Parts {
    variables: Arc<dyn Variables>,
    controller: Arc<dyn Controller>,
}

thread_local! {
    /// The addresses of the sources being rendered, each with that of its variables.
    static RENDERING: RefCell<Vec<[usize; 2]>> = const { RefCell::new(Vec::new()) };
}

impl Templar {
    pub fn new(variables: Arc<dyn Variables>, controller: Arc<dyn Controller>) -> Self {
        Self(Arc::new(Parts { variables, controller }))
    }

    /// Deep: the result has no source, secret or scope. Omitted members are dropped, but the whole may be omitted.
    pub fn evaluate(&self, value: &Value) -> Result<Value> {
        limits::bounded(|| Ok(self.settle(value, 0)?.unwrap_or_else(|| value.clone())))
    }

    /// For a loop's items and for facts: strings that the author wrote stay sources, though never templates, so that
    /// `when: "{{ item }}"` can run them.
    pub fn evaluate_with_trust(&self, value: &Value) -> Result<Value> {
        limits::bounded(|| self.member(value).finish_with_trust(0)).map_err(|error| error.at(value.location()))
    }

    /// Without braces, as in `debug: var=`.
    pub fn expression(&self, text: &str) -> Result<Value> {
        limits::bounded(|| self.run_expression(text, false)?.finish(0))
    }

    /// One entry of `when`, `until` and the like, not yet evaluated. What is not a boolean warns, and goes by its truth.
    pub fn condition(&self, value: &Value) -> Result<bool> {
        let outcome = limits::bounded(|| match self.run_condition(value)? {
            Object::Bool(flag) => Ok(flag),
            other => {
                let truth = other.truth()?;
                let warning = Error::from(message!("condition-not-boolean", kind = other.type_name()));
                self.controller().warn(warning.at(value.location()).diagnostic.with_hint(message!("condition-hint")));
                Ok(truth)
            }
        });
        outcome.map_err(|error: Error| error.at(value.location()))
    }

    /// The items of `with_<name>`, from terms that are not yet evaluated, as [`Self::evaluate_with_trust`] gives them.
    pub fn lookup(&self, name: &str, terms: &Value) -> Result<Vec<Value>> {
        let items =
            limits::bounded(|| Object::from(lookups::for_loop(self, name, self.open(terms)?)?).finish_with_trust(0));
        Ok(items.map_err(|error| error.at(terms.location()))?.as_list().unwrap_or_default().to_vec())
    }

    pub(crate) fn variables(&self) -> &Arc<dyn Variables> {
        &self.0.variables
    }

    pub(crate) fn controller(&self) -> &dyn Controller {
        &*self.0.controller
    }

    pub(crate) fn among(&self, variables: Arc<dyn Variables>) -> Self {
        Self::new(variables, self.0.controller.clone())
    }

    pub(crate) fn variable(&self, name: &str) -> Result<Option<Object>> {
        self.variables().get(name)?.map(|value| self.open(&value)).transpose()
    }

    pub(crate) fn render_source(&self, source: &Source) -> Result<Object> {
        if !is_template(&source.text) {
            return Ok(Object::Text(source.text.as_str().into(), Mark::Trusted));
        }
        let identity = [std::ptr::from_ref(source).addr(), Arc::as_ptr(self.variables()).addr()];
        if RENDERING.with_borrow(|open| open.contains(&identity)) {
            return Err(Error::from(message!("refers-to-itself")).at(source.location.as_ref()));
        }
        RENDERING.with_borrow_mut(|open| open.push(identity));
        let outcome = self.render_text(&source.text, Dialect::inline());
        RENDERING.with_borrow_mut(Vec::pop);
        outcome.map_err(|error| error.at(source.location.as_ref()))
    }

    pub(crate) fn reveal(&self, secret: &Source) -> Result<Object> {
        let plain = self.controller().decrypt(&secret.text, None);
        let plain = plain.map_err(|error| Error::from(error).at(secret.location.as_ref()))?;
        Ok(Object::Text(lossless::text_of(&plain).into(), Mark::Secret(secret.text.clone().into())))
    }

    pub(crate) fn render_text(&self, text: &str, dialect: &Dialect) -> Result<Object> {
        Renderer::new(self, Vec::new()).render(&*syntax::template(text, dialect, None)?)
    }

    fn run_expression(&self, text: &str, is_condition: bool) -> Result<Object> {
        Renderer::new(self, Vec::new()).render(&*syntax::expression(text, is_condition)?)
    }

    fn run_condition(&self, value: &Value) -> Result<Object> {
        let is_wrapped = |text: &str| {
            ["{{", "{%", "{#"].iter().any(|start| text.starts_with(start))
                && ["}}", "%}", "#}"].iter().any(|end| text.ends_with(end))
        };
        let written = match value {
            Value::Null => return Ok(true.into()),
            Value::Source(source) => match source.text.trim() {
                text if is_wrapped(text) => self.render_text(text, Dialect::inline())?,
                text => Object::Text(text.into(), Mark::Trusted),
            },
            other => self.open(other)?,
        };
        match written {
            Object::Text(text, _) if text.trim().is_empty() => {
                self.controller().warn(Error::from(message!("condition-empty")).at(value.location()).into());
                Ok(true.into())
            }
            Object::Text(text, Mark::Trusted) => self.run_expression(&text, true),
            Object::Text(..) => Err(message!("condition-untrusted").into()),
            other => Ok(other),
        }
    }
}
