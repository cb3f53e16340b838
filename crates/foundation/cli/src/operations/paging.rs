use core_i18n::message;
use serde_json::{Map, Value};

use super::Parameter;

const USUAL_SIZE: u64 = 50;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Page {
    /// From 1.
    pub number: u64,
    pub size: u64,
    /// Of all pages together.
    pub total: u64,
}

/// How a list is to be cut.
pub(super) struct Paging {
    list: &'static str,
    /// The number and size of the page, unless everything is wanted.
    wanted: Option<(u64, u64)>,
    is_by_command: bool,
}

impl Paging {
    pub(super) fn parameters() -> [Parameter; 2] {
        [
            Parameter::number("page", &message!("parameter-page"), 1_000_000),
            Parameter::number("per_page", &message!("parameter-per-page"), 1000),
        ]
    }

    pub(super) fn new(list: &'static str, is_by_command: bool, arguments: &Map<String, Value>) -> Self {
        let [number, size] = ["page", "per_page"].map(|name| arguments.get(name).and_then(Value::as_u64));
        let wanted = number.or(size).map(|_| (number.unwrap_or(1), size.unwrap_or(USUAL_SIZE)));
        Self { list, wanted, is_by_command }
    }

    pub(super) fn options(&self) -> impl Iterator<Item = String> {
        let options = |(number, size)| [format!("--offset={}", (number - 1) * size), format!("--limit={size}")];
        self.wanted.filter(|_| self.is_by_command).into_iter().flat_map(options)
    }

    pub(super) fn cut(&self, document: &mut Value) -> Option<Page> {
        let stated = document["total"].as_u64().filter(|_| self.is_by_command);
        let items = document.get_mut(self.list)?.as_array_mut()?;
        let total = stated.unwrap_or(items.len() as u64);
        let (number, size) = self.wanted.unwrap_or((1, total));
        if !self.is_by_command {
            items.truncate((number * size) as usize);
            items.drain(..((number - 1) * size).min(total) as usize);
        }
        Some(Page { number, size, total })
    }
}
