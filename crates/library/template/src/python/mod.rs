//! The part of Python that shows through Jinja.

mod access;
pub(crate) mod arithmetic;
pub(crate) mod comparison;
pub(crate) mod container_methods;
pub(crate) mod format;
pub(crate) mod json;
mod layout;
pub(crate) mod number;
pub(crate) mod path;
mod pattern;
pub(crate) mod random;
pub(crate) mod regex;
pub(crate) mod repr;
pub(crate) mod set;
pub(crate) mod text_methods;
pub(crate) mod time;
