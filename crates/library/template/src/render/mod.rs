//! Runs a compiled template.

mod expressions;
mod frame;
mod inclusion;
mod loops;
mod macros;
mod output;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use core_i18n::{Location, Position, message};
use frame::Frame;
pub(crate) use loops::Loop;
pub(crate) use macros::Closure;
use output::Output;

use crate::error::{Error, Result};
use crate::object::Object;
use crate::syntax::Dialect;
use crate::syntax::tree::{Action, Name, Statement, Target, Template};
use crate::{Templar, limits};

/// Where a block's output waits for its filter: no template can spell it.
const CAPTURED: &str = "";

/// A body, and the top frame of the template that it was written in.
type Block = (Arc<[Statement]>, Rc<Frame>);

pub(crate) struct Renderer<'a> {
    templar: &'a Templar,
    /// Where included files are looked for.
    folders: Vec<PathBuf>,
    dialect: Option<&'a Dialect>,
    /// A variable is evaluated once, so that a change made to it lasts to the end of the template and no longer.
    variables: HashMap<Name, Object>,
    /// Each block's bodies, the child's before its parent's.
    blocks: HashMap<Name, Vec<Block>>,
    /// Set by `extends`, after which the child prints nothing more.
    parent: Option<Arc<Template>>,
    /// These and the macros in them hold each other, so they are emptied at the end.
    closed_over: RefCell<Vec<Rc<Frame>>>,
}

impl<'a> Renderer<'a> {
    pub(crate) fn new(templar: &'a Templar, folders: Vec<PathBuf>) -> Self {
        let (variables, blocks) = (HashMap::new(), HashMap::new());
        Self { templar, folders, dialect: None, variables, blocks, parent: None, closed_over: RefCell::default() }
    }

    pub(crate) fn render(mut self, template: &'a Template) -> Result<Object> {
        self.dialect = Some(&template.dialect);
        let mut output = Output::default();
        self.run_template(template, &Frame::root(template, None, true), &mut output)?;
        Ok(match output.finish() {
            Object::Text(text, mark) if template.final_newlines > 0 => {
                let newline = template.dialect.newline();
                let present = text.len() - text.trim_end_matches('\n').len();
                match template.final_newlines.saturating_sub(present) {
                    0 => Object::Text(text, mark),
                    missing => format!("{text}{}", newline.repeat(missing)).into(),
                }
            }
            other => other,
        })
    }

    fn run(&mut self, body: &[Statement], frame: &Rc<Frame>, output: &mut Output) -> Result<()> {
        limits::step()?;
        for statement in body {
            self.act(&statement.action, frame, output).map_err(|error| {
                let located = frame.origin.as_deref().map(|(file, header_lines)| Location {
                    file: file.clone(),
                    position: Some(Position { line: statement.line + header_lines, column: 1 }),
                });
                error.at(located.as_ref())
            })?;
        }
        Ok(())
    }

    fn capture(&mut self, body: &[Statement], frame: &Rc<Frame>) -> Result<Object> {
        let (mut output, parent) = (Output::default(), self.parent.take());
        let outcome = self.run(body, frame, &mut output);
        self.parent = parent;
        Object::deferring(outcome.map(|()| output.finish()))
    }

    fn act(&mut self, action: &Action, frame: &Rc<Frame>, output: &mut Output) -> Result<()> {
        match action {
            Action::Text(_) | Action::Print(_) | Action::Block(_) if self.parent.is_some() => Ok(()),
            Action::Text(text) => output.push(text.clone().into()),
            Action::Print(expression) => {
                let value = self.evaluate(expression, frame)?;
                output.push(value)
            }
            Action::If(condition, body, otherwise) => {
                let chosen = if self.evaluate(condition, frame)?.truth()? { body } else { otherwise };
                self.run(chosen, frame, output)
            }
            Action::For(each) => {
                let items = self.evaluate(&each.items, frame)?;
                self.repeat(each, &items, 0, frame, output)
            }
            Action::With(assignments, body) => {
                let inner = frame.child();
                for (target, value) in assignments {
                    let value = self.evaluate(value, frame)?;
                    self.assign(target, value, &inner)?;
                }
                self.run(body, &inner, output)
            }
            Action::Set(target, value) => {
                let value = self.evaluate(value, frame)?;
                self.assign(target, value, frame)
            }
            Action::Capture(target, filter, body) => {
                let inner = frame.child();
                inner.set(&CAPTURED.into(), self.capture(body, &inner)?);
                let value = self.evaluate(filter, &inner)?;
                match target {
                    Some(target) => self.assign(target, value, frame),
                    None => output.push(value),
                }
            }
            Action::Macro(definition) => {
                frame.set(&definition.name, self.close(definition, frame));
                Ok(())
            }
            Action::Call(callee, arguments, body) => {
                let (callee, mut call) = (self.evaluate(callee, frame)?, self.arguments(arguments, frame)?);
                call.named.push(("caller".into(), self.close(body, frame)));
                output.push(self.call(&callee, call, frame)?)
            }
            Action::Block(name) => output.push(self.block(name, 0, frame)?),
            Action::Extends(name) => self.extend(name, frame),
            Action::Include { name, is_optional, has_context } => {
                self.include(name, *is_optional, *has_context, frame, output)
            }
            Action::Import { name, bindings, has_context } => self.import(name, bindings, *has_context, frame),
        }
    }

    fn assign(&mut self, target: &Target, value: Object, frame: &Rc<Frame>) -> Result<()> {
        match target {
            Target::Name(name) => frame.set(name, value),
            Target::Attribute(owner, name) => match self.evaluate(owner, frame)? {
                Object::Namespace(members) => drop(members.0.borrow_mut().insert((**name).into(), value)),
                other => return Err(Error::wrong_type("Namespace", &other)),
            },
            Target::Several(targets) => {
                let values = value.members()?;
                if values.len() != targets.len() {
                    return Err(message!("wrong-count", wanted = targets.len(), given = values.len()).into());
                }
                targets.iter().zip(values).try_for_each(|(target, value)| self.assign(target, value, frame))?;
            }
        }
        Ok(())
    }
}

impl Drop for Renderer<'_> {
    fn drop(&mut self) {
        self.closed_over.take().iter().for_each(|frame| drop(frame.names.take()));
    }
}
