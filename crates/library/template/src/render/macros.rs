//! `{% macro %}` and `{% call %}`.

use std::rc::Rc;
use std::sync::Arc;

use core_i18n::message;

use super::{Frame, Renderer};
use crate::call::{Call, Callable};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::syntax::tree::Macro;

pub(crate) struct Closure {
    definition: Arc<Macro>,
    frame: Rc<Frame>,
}

impl Renderer<'_> {
    pub(super) fn close(&self, definition: &Arc<Macro>, frame: &Rc<Frame>) -> Object {
        self.closed_over.borrow_mut().push(frame.clone());
        Callable::Macro(Closure { definition: definition.clone(), frame: frame.clone() }).into()
    }

    pub(super) fn expand(&mut self, closure: &Closure, mut call: Call<'_>) -> Result<Object> {
        let (definition, frame) = (&closure.definition, closure.frame.child());
        if let Some(caller) = call.take("caller").value {
            frame.set(&"caller".into(), caller);
        }
        let mut positional = call.positional.into_iter();
        for (name, default) in &definition.parameters {
            let named = call.named.iter().position(|(given, _)| given == name);
            let value = match (positional.next().or_else(|| Some(call.named.remove(named?).1)), default) {
                (Some(value), _) => value,
                (None, Some(default)) => self.evaluate(default, &frame)?,
                (None, None) => {
                    Object::Undefined(Rc::new(Error::undefined(message!("missing-argument", name = &**name))))
                }
            };
            frame.set(name, value);
        }
        if definition.takes_more_positional {
            frame.set(&"varargs".into(), Object::tuple(positional));
        } else if positional.next().is_some() {
            let refusal = message!("too-many-arguments", limit = definition.parameters.len());
            return Err(Error::from(refusal).within(&definition.name));
        }
        if definition.takes_more_named {
            frame
                .set(&"kwargs".into(), Object::record(call.named.iter().map(|(name, value)| (&**name, value.clone()))));
        } else if let Some((name, _)) = call.named.first() {
            return Err(Error::from(message!("unexpected-argument", name = &**name)).within(&definition.name));
        }
        self.capture(&definition.body, &frame)
    }
}
