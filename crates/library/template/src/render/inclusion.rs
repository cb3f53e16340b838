//! Templates that use others: `include`, `import`, `extends` and blocks.

use std::rc::Rc;
use std::sync::Arc;

use core_i18n::message;

use super::{Frame, Output, Renderer};
use crate::call::Callable;
use crate::error::{Error, Result};
use crate::object::{Object, Shared};
use crate::syntax::Dialect;
use crate::syntax::tree::{Expression, Name, Target, Template};

impl Renderer<'_> {
    pub(super) fn run_template(&mut self, template: &Template, frame: &Rc<Frame>, output: &mut Output) -> Result<()> {
        for (name, body) in &template.blocks {
            self.blocks.entry(name.clone()).or_default().push((body.clone(), frame.clone()));
        }
        self.run(&template.statements, frame, output)?;
        match self.parent.take() {
            Some(parent) => {
                self.run_template(&parent, &Frame::root(&parent, Some(frame), frame.sees_variables), output)
            }
            None => Ok(()),
        }
    }

    pub(super) fn extend(&mut self, name: &Expression, frame: &Rc<Frame>) -> Result<()> {
        let name = self.evaluate(name, frame)?;
        self.parent = Some(self.require(&name)?);
        Ok(())
    }

    pub(super) fn block(&mut self, name: &Name, level: usize, frame: &Rc<Frame>) -> Result<Object> {
        let found = self.blocks.get(name).and_then(|bodies| bodies.get(level)).cloned();
        let (body, home) = found.ok_or_else(|| Error::undefined(message!("undefined", name = "super")))?;
        let inner = frame.child_from(&home);
        inner.set(&"super".into(), Callable::Block(name.clone(), level + 1).into());
        self.capture(&body, &inner)
    }

    pub(super) fn own_blocks(&self) -> Object {
        Object::record(self.blocks.keys().map(|name| (&**name, Callable::Block(name.clone(), 0).into())))
    }

    pub(super) fn include(
        &mut self,
        name: &Expression,
        is_optional: bool,
        has_context: bool,
        frame: &Rc<Frame>,
        output: &mut Output,
    ) -> Result<()> {
        let name = self.evaluate(name, frame)?;
        if is_optional && self.search(&name)?.is_none() {
            return Ok(());
        }
        self.run_apart(&*self.require(&name)?, has_context, frame, output).map(drop)
    }

    pub(super) fn import(
        &mut self,
        name: &Expression,
        bindings: &[(Target, Option<Name>)],
        has_context: bool,
        frame: &Rc<Frame>,
    ) -> Result<()> {
        let name = self.evaluate(name, frame)?;
        let top = self.run_apart(&*self.require(&name)?, has_context, frame, &mut Output::default())?;
        let exported = top.names.borrow().clone().into_iter().filter(|(name, _)| !name.starts_with('_'));
        let module = Object::Namespace(Shared::new(exported.map(|(name, value)| ((*name).into(), value)).collect()));
        for (target, member) in bindings {
            let value = member.as_ref().map_or_else(|| Ok(module.clone()), |member| module.attribute(member))?;
            self.assign(target, value, frame)?;
        }
        Ok(())
    }

    /// With blocks and a parent of its own.
    fn run_apart(
        &mut self,
        template: &Template,
        has_context: bool,
        frame: &Rc<Frame>,
        output: &mut Output,
    ) -> Result<Rc<Frame>> {
        let top = Frame::root(template, has_context.then_some(frame), has_context && frame.sees_variables);
        let outer = (std::mem::take(&mut self.blocks), self.parent.take());
        let outcome = self.run_template(template, &top, output);
        (self.blocks, self.parent) = outer;
        outcome.map(|()| top)
    }

    fn require(&self, name: &Object) -> Result<Arc<Template>> {
        let shown = name.string()?;
        self.search(name)?.ok_or_else(|| message!("file-not-found", name = &*shown).into())
    }

    fn search(&self, names: &Object) -> Result<Option<Arc<Template>>> {
        let playbook_folder = || self.templar.controller().search_path().pop();
        let inline: Vec<_> = self.folders.is_empty().then(playbook_folder).flatten().into_iter().collect();
        for name in names.listed()? {
            // As in Jinja, a name cannot lead out of the folders.
            let name = name.text()?.trim_start_matches('/');
            let mut paths = self.folders.iter().chain(&inline).map(|folder| folder.join(name));
            if let Some(path) = paths.find(|path| path.is_file()).filter(|_| !name.split('/').any(|part| part == ".."))
            {
                return self
                    .templar
                    .load(&path, &self.dialect.map(Dialect::for_inclusion).unwrap_or_default())
                    .map(Some);
            }
        }
        Ok(None)
    }
}
