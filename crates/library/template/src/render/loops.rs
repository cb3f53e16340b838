//! `{% for %}` and its `loop` variable.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use core_i18n::Diagnostic;

use super::{Frame, Output, Renderer};
use crate::call::{Call, Callable, Function};
use crate::error::{Error, Result};
use crate::object::{Object, Shared};
use crate::syntax::tree::{For, Name};

pub(crate) struct Loop {
    /// The list itself, so that the loop sees what its body adds or removes.
    items: Rc<Shared<Vec<Object>>>,
    index: Cell<usize>,
    depth: usize,
    last_seen: RefCell<Option<Object>>,
    recursion: Option<(Arc<For>, Rc<Frame>)>,
}

impl Renderer<'_> {
    pub(super) fn repeat(
        &mut self,
        each: &Arc<For>,
        items: &Object,
        depth: usize,
        frame: &Rc<Frame>,
        output: &mut Output,
    ) -> Result<()> {
        let items = match (items, &each.condition) {
            (Object::List(items, _), None) => items.clone(),
            (_, None) => Shared::new(items.slots()?),
            (_, Some(condition)) => {
                let mut kept = Vec::new();
                for item in items.members()? {
                    let inner = frame.child();
                    self.assign(&each.target, item.clone(), &inner)?;
                    kept.extend(self.evaluate(condition, &inner)?.truth()?.then_some(item));
                }
                Shared::new(kept)
            }
        };
        if items.0.borrow().is_empty() {
            return self.run(&each.otherwise, &frame.child(), output);
        }
        let recursion = each.is_recursive.then(|| (each.clone(), frame.clone()));
        let state = Rc::new(Loop { items, index: Cell::new(0), depth, last_seen: RefCell::default(), recursion });
        let name = Name::from("loop");
        for (index, item) in (0..).map_while(|index| state.slot(index)).enumerate() {
            if self.templar.controller().cancellation().is_cancelled() {
                return Err(Diagnostic::interrupted().into());
            }
            state.index.set(index);
            let inner = frame.child();
            self.assign(&each.target, item.force()?, &inner)?;
            inner.set(&name, Object::Loop(state.clone()));
            self.run(&each.body, &inner, output)?;
        }
        Ok(())
    }

    pub(super) fn recurse(&mut self, state: &Rc<Loop>, items: &Object) -> Result<Object> {
        let refusal = || Error::wrong_type("function", &Object::Loop(state.clone()));
        let (each, frame) = state.recursion.as_ref().ok_or_else(refusal)?;
        let mut output = Output::default();
        self.repeat(each, items, state.depth + 1, frame, &mut output)?;
        Ok(output.finish())
    }
}

impl Loop {
    fn slot(&self, index: usize) -> Option<Object> {
        self.items.0.borrow().get(index).cloned()
    }

    pub(crate) fn attribute(self: &Rc<Self>, name: &str) -> Option<Object> {
        let (index, length) = (self.index.get(), self.items.0.borrow().len().max(self.index.get() + 1));
        let method = |function: Function| Callable::Bound(name.into(), Object::Loop(self.clone()), function).into();
        Some(match name {
            "index" => (index + 1).into(),
            "index0" => index.into(),
            "revindex" => (length - index).into(),
            "revindex0" => (length - index - 1).into(),
            "first" => (index == 0).into(),
            "last" => (index + 1 == length).into(),
            "length" => length.into(),
            "depth" => (self.depth + 1).into(),
            "depth0" => self.depth.into(),
            "previtem" => self.slot(index.checked_sub(1)?)?,
            "nextitem" => self.slot(index + 1)?,
            "cycle" => method(cycle),
            "changed" => method(changed),
            _ => return None,
        })
    }
}

fn cycle(subject: Object, mut call: Call<'_>) -> Result<Object> {
    let (Object::Loop(state), choices) = (subject, call.rest()?) else { return Ok(Object::None) };
    let index = state.index.get().checked_rem(choices.len()).ok_or_else(|| Error::invalid("()"))?;
    Ok(choices[index].clone())
}

fn changed(subject: Object, mut call: Call<'_>) -> Result<Object> {
    let (Object::Loop(state), seen) = (subject, Object::from(call.rest()?)) else { return Ok(Object::None) };
    let before = state.last_seen.replace(Some(seen.clone()));
    Ok((!before.map_or(Ok(false), |before| before.equals(&seen))?).into())
}
