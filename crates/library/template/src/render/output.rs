//! What a template prints: one piece keeps its type, and several are joined as text.

use crate::error::Result;
use crate::limits;
use crate::object::Object;

#[derive(Default)]
pub(super) enum Output {
    #[default]
    Empty,
    One(Object),
    Several(String),
}

impl Output {
    pub(super) fn push(&mut self, piece: Object) -> Result<()> {
        piece.check()?;
        match self {
            _ if piece.is_none() => {}
            Self::Empty => *self = Self::One(piece),
            Self::One(first) => *self = Self::Several([first.printed()?, piece.printed()?].concat()),
            Self::Several(text) => {
                text.push_str(&piece.printed()?);
                limits::text(text.len())?;
            }
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Object {
        match self {
            Self::Empty => Object::None,
            Self::One(piece) => piece,
            Self::Several(text) => text.into(),
        }
    }
}
