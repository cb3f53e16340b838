//! A rule as its catalogue writes it.

use std::collections::BTreeMap;

use core_io::FileError;
use core_io::yaml::{Document, Node};
use schemars::JsonSchema;
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize, Serializer};

use crate::syntax::Scope;

#[derive(Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Definition {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) severity: String,
    pub(crate) languages: Vec<String>,
    pub(crate) tags: Vec<String>,
    pub(crate) detection: String,
    pub(crate) pattern: Texts,
    pub(crate) exclude_pattern: Option<String>,
    pub(crate) scope: Option<Scope>,
    pub(crate) selector: Option<String>,
    #[serde(rename = "where")]
    pub(crate) conditions: BTreeMap<String, String>,
    pub(crate) where_not: BTreeMap<String, String>,
    pub(crate) from: BTreeMap<String, String>,
    pub(crate) requires: Option<String>,
    pub(crate) unless: Option<String>,
    pub(crate) unless_near: Option<String>,
    pub(crate) skip_tests: bool,
    pub(crate) secret: bool,
    pub(crate) enabled: Option<bool>,
    pub(crate) fix: Option<String>,
    pub(crate) replace: Option<String>,
    pub(crate) example_bad: Texts,
    pub(crate) example_good: Texts,
    found_in: Vec<String>,
    first_seen: Option<String>,
    pub(crate) auto_fixable: Option<bool>,
}

/// One text or a list of them.
#[derive(Debug, Default, JsonSchema)]
pub(crate) struct Texts(pub(crate) Vec<String>);

/// Of a file of rules.
pub fn catalogue_schema() -> serde_json::Value {
    core_io::yaml::schema::<Vec<Definition>>()
}

impl Definition {
    pub(super) fn read(document: &Document, node: &Node) -> Result<Self, FileError> {
        let mut definition: Self = document.read(node)?;
        for (key, texts) in [
            ("pattern", &mut definition.pattern),
            ("example_bad", &mut definition.example_bad),
            ("example_good", &mut definition.example_good),
        ] {
            let nodes = node.get(key).map(|value| value.items().unwrap_or(std::slice::from_ref(value)));
            for one in nodes.unwrap_or_default() {
                texts.0.extend(document.read::<Option<String>>(one)?.filter(|text| !text.is_empty()));
            }
        }
        // The Go toolchain writes what is not set as `""`.
        for text in [
            &mut definition.exclude_pattern,
            &mut definition.requires,
            &mut definition.unless,
            &mut definition.unless_near,
            &mut definition.fix,
        ] {
            text.take_if(|text| text.is_empty());
        }
        Ok(definition)
    }
}

/// Filled by [`Definition::read`] from the tree, where `true` and `42` are still text.
impl<'de> Deserialize<'de> for Texts {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        IgnoredAny::deserialize(deserializer).map(|_| Self::default())
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0[..] {
            [] => serializer.serialize_none(),
            [one] => one.serialize(serializer),
            several => several.serialize(serializer),
        }
    }
}
