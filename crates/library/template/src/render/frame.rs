//! The names that a template sets for itself.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;

use crate::object::Object;
use crate::syntax::tree::{Name, Template};

pub(super) struct Frame {
    pub(super) names: RefCell<Vec<(Name, Object)>>,
    outer: Option<Rc<Frame>>,
    /// The file that is running, and how many lines of header were cut from it.
    pub(super) origin: Option<Rc<(PathBuf, usize)>>,
    /// False in a file that was imported without context.
    pub(super) sees_variables: bool,
}

impl Frame {
    pub(super) fn root(template: &Template, outer: Option<&Rc<Self>>, sees_variables: bool) -> Rc<Self> {
        let origin = template.file.clone().map(|file| Rc::new((file, template.header_lines)));
        Rc::new(Self { names: RefCell::default(), outer: outer.cloned(), origin, sees_variables })
    }

    pub(super) fn child(self: &Rc<Self>) -> Rc<Self> {
        self.child_from(self)
    }

    /// For statements that were written in the file of another frame.
    pub(super) fn child_from(self: &Rc<Self>, home: &Self) -> Rc<Self> {
        let (outer, origin) = (Some(self.clone()), home.origin.clone());
        Rc::new(Self { names: RefCell::default(), outer, origin, sees_variables: self.sees_variables })
    }

    pub(super) fn get(&self, wanted: &str) -> Option<Object> {
        std::iter::successors(Some(self), |frame| frame.outer.as_deref()).find_map(|frame| {
            frame.names.borrow().iter().find(|(name, _)| **name == *wanted).map(|(_, value)| value.clone())
        })
    }

    pub(super) fn set(&self, name: &Name, value: Object) {
        let mut names = self.names.borrow_mut();
        match names.iter_mut().find(|(known, _)| known == name) {
            Some((_, slot)) => *slot = value,
            None => names.push((name.clone(), value)),
        }
    }
}
