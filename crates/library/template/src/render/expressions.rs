//! The value of an expression.

use std::rc::Rc;

use core_i18n::{Diagnostic, message};

use super::{CAPTURED, Frame, Renderer};
use crate::call::{Call, Callable};
use crate::error::{Error, Result};
use crate::object::{Object, Shape, Shared};
use crate::python::arithmetic;
use crate::syntax::Dialect;
use crate::syntax::tree::{Argument, Expression, Name};
use crate::{filters, globals, limits, predicates};

impl<'a> Renderer<'a> {
    pub(super) fn evaluate(&mut self, expression: &Expression, frame: &Rc<Frame>) -> Result<Object> {
        limits::step()?;
        match expression {
            Expression::Constant(value) => Ok(Object::data(value)),
            Expression::Template(text) => Object::deferring(self.templar.render_text(text, Dialect::inline())),
            Expression::Variable(name) => self.variable(name, frame),
            Expression::Captured => Ok(frame.get(CAPTURED).unwrap_or_default()),
            Expression::List(items) => Ok(Object::List(Shared::literal(self.each(items, frame)?), Shape::List)),
            Expression::Tuple(items) => self.each(items, frame).map(Object::tuple),
            Expression::Dictionary(entries) => {
                let entry =
                    |(key, value): &(_, _)| Ok((self.evaluate(key, frame)?.key()?, self.evaluate(value, frame)?));
                Ok(Object::Dictionary(Shared::literal(entries.iter().map(entry).collect::<Result<_>>()?)))
            }
            Expression::Attribute(subject, name) => self.evaluate(subject, frame)?.attribute(name),
            Expression::Item(parts) => self.evaluate(&parts[0], frame)?.item(&self.evaluate(&parts[1], frame)?),
            Expression::Slice(parts) => {
                let parts = self.each(&**parts, frame)?;
                parts[0].slice(&parts[1], &parts[2], &parts[3])
            }
            Expression::Not(operand) => Ok((!self.evaluate(operand, frame)?.truth()?).into()),
            Expression::Negative(operand) => arithmetic::negative(&self.evaluate(operand, frame)?),
            Expression::And(operands) | Expression::Or(operands) => {
                let first = self.evaluate(&operands[0], frame)?;
                let is_decided = first.truth()? == matches!(expression, Expression::Or(_));
                if is_decided { Ok(first) } else { self.evaluate(&operands[1], frame) }
            }
            Expression::Arithmetic(operator, operands) => {
                operator.apply(&self.evaluate(&operands[0], frame)?, &self.evaluate(&operands[1], frame)?)
            }
            Expression::Comparison(first, links) => {
                let mut left = self.evaluate(first, frame)?;
                for (relation, right) in links {
                    let right = self.evaluate(right, frame)?;
                    if !relation.holds(&left, &right)? {
                        return Ok(false.into());
                    }
                    left = right;
                }
                Ok(true.into())
            }
            Expression::Choice(parts, otherwise) => match (self.evaluate(&parts[0], frame)?.truth()?, otherwise) {
                (true, _) => self.evaluate(&parts[1], frame),
                (false, Some(otherwise)) => self.evaluate(otherwise, frame),
                (false, None) => Ok(Object::Blank),
            },
            Expression::Filter(name, filter, subject, arguments) => {
                let filter = filter.map_or_else(|| filters::find(name), Ok)?;
                filter.apply(name, self.evaluate(subject, frame)?.handed_over()?, self.arguments(arguments, frame)?)
            }
            Expression::Test(name, predicate, subject, arguments) => {
                let predicate = predicate.map_or_else(|| predicates::find(name), Ok)?;
                let outcome = predicate.apply(name, self.evaluate(subject, frame)?, self.arguments(arguments, frame)?);
                Object::deferring(outcome.map(Object::from))
            }
            Expression::Call(callee, arguments) => {
                let (callee, call) = (self.evaluate(callee, frame)?, self.arguments(arguments, frame)?);
                Object::deferring(self.call(&callee, call, frame).and_then(Object::handed_over))
            }
        }
    }

    pub(super) fn arguments(&mut self, arguments: &[Argument], frame: &Rc<Frame>) -> Result<Call<'a>> {
        let mut call = Call::new(self.templar, Vec::new());
        for argument in arguments {
            match argument {
                Argument::Positional(value) => call.positional.push(self.evaluate(value, frame)?),
                Argument::Named(name, value) => call.named.push((name.clone(), self.evaluate(value, frame)?)),
                Argument::Spread(values) => call.positional.extend(self.evaluate(values, frame)?.members()?),
                Argument::SpreadNamed(values) => {
                    for (name, value) in self.evaluate(values, frame)?.entry_slots()? {
                        call.named.push((name.to_string().into(), value.force()?));
                    }
                }
            }
        }
        for value in call.positional.iter_mut().chain(call.named.iter_mut().map(|(_, value)| value)) {
            *value = std::mem::take(value).handed_over()?;
        }
        Ok(call)
    }

    pub(super) fn call(&mut self, callee: &Object, call: Call<'a>, frame: &Rc<Frame>) -> Result<Object> {
        if self.templar.controller().cancellation().is_cancelled() {
            return Err(Diagnostic::interrupted().into());
        }
        let callable = match callee {
            Object::Callable(callable) => callable,
            Object::Loop(state) => return self.recurse(state, &call.only("iterable")?),
            _ => return Err(Error::wrong_type("function", callee)),
        };
        match &**callable {
            Callable::Bound(name, subject, function) => {
                if !globals::takes_undefined(name) {
                    call.check()?;
                }
                function(subject.clone(), call).map_err(|error| error.within(name))
            }
            Callable::Macro(closure) => self.expand(closure, call),
            Callable::Block(name, level) => self.block(name, *level, frame),
            Callable::Joiner(separator, is_used) => {
                Ok(if is_used.replace(true) { separator.clone() } else { "".into() })
            }
        }
    }

    fn each(&mut self, items: &[Expression], frame: &Rc<Frame>) -> Result<Vec<Object>> {
        items.iter().map(|item| self.evaluate(item, frame)).collect()
    }

    fn variable(&mut self, name: &Name, frame: &Frame) -> Result<Object> {
        if let Some(value) = frame.get(name) {
            return Ok(value);
        }
        if frame.sees_variables {
            if let Some(value) = self.variables.get(name) {
                return Ok(value.clone());
            }
            if let Some(value) = self.templar.variable(name)? {
                self.variables.insert(name.clone(), value.clone());
                return Ok(value);
            }
        }
        if &**name == "self" {
            return Ok(self.own_blocks());
        }
        let undefined = || Error::undefined(message!("undefined", name = &**name));
        Ok(globals::find(name).unwrap_or_else(|| Object::Undefined(Rc::new(undefined()))))
    }
}
