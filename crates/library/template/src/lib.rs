//! Jinja and YAML with Ansible's meaning.
//!
//! minijinja parses, and the tree is evaluated here over Python's types: its own machine has no place to change what
//! `%`, `==` or an undefined value mean, and cannot change a list in place.
//!
//! Only a [`Value::Source`] is ever taken for a template, so what a host or a lookup returns stays data. The crate
//! knows nothing of hosts, plays or precedence: [`Variables`] and [`Controller`] stand for those.

mod call;
mod conversion;
mod error;
mod filters;
mod globals;
mod lazy;
mod limits;
mod literal;
mod lookups;
mod moment;
mod object;
mod predicates;
mod python;
mod render;
mod syntax;
mod templar;
mod template_file;
#[cfg(test)]
mod tests;
mod value;
pub mod yaml;

pub use conversion::boolean;
pub use error::Error;
pub use literal::literal;
pub use lookups::has_lookup;
pub use moment::Moment;
pub use syntax::{is_template, unknown_names};
pub use templar::{Controller, Templar};
pub use value::{Key, Map, Source, Value, Variables};

core_i18n::catalogue!();
