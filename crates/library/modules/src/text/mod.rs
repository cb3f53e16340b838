//! Editing and matching, all of it without a host.

pub(crate) mod block;
pub(crate) mod encoding;
mod escapes;
pub(crate) mod ini;
pub(crate) mod line;
pub(crate) mod pattern;
mod replacement;
pub(crate) mod section;
mod syntax;
pub(crate) mod wildcard;

pub(crate) use escapes::unescape;
