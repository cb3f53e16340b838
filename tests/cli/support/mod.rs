mod background;
mod fixtures;
pub(crate) mod forge;
mod repositories;
mod sandbox;
mod terminal;

pub(crate) use background::Background;
pub(crate) use sandbox::{Ran, Sandbox, snapshot_tree, wait_until};
