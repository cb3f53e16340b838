//! JSON Schemas for editors, from the types that read the files.

use std::marker::PhantomData;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

/// A key that is known, and holds a `T`, but is read from the tree or not at all.
#[derive(Debug)]
pub struct Unread<T = Value>(PhantomData<T>);

impl<T> Default for Unread<T> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<'de, T> Deserialize<'de> for Unread<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        IgnoredAny::deserialize(deserializer).map(|_| Self::default())
    }
}

impl<T: JsonSchema> JsonSchema for Unread<T> {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        T::schema_name()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        T::json_schema(generator)
    }
}

/// The shape of a value that may be written in two ways.
#[derive(JsonSchema)]
#[serde(untagged)]
pub enum Either<One, Other> {
    One(One),
    Other(Other),
}

/// Of what [`Document::read`](super::Document::read) takes as a `T` without a warning.
///
/// ```
/// assert_eq!(core_io::yaml::schema::<String>()["type"], serde_json::json!(["string", "number", "boolean", "null"]));
/// ```
pub fn schema<T: JsonSchema>() -> Value {
    let settings =
        SchemaSettings::draft07().with(|settings| (settings.inline_subschemas, settings.meta_schema) = (true, None));
    let mut schema = settings.into_generator().into_root_schema_for::<T>();
    loosen(&mut schema);
    schema.into()
}

/// Of a mapping with these keys, and no others but those for anchors.
pub fn section(properties: Value) -> Value {
    json!({
        "type": ["object", "null"], "properties": properties, "patternProperties": { "^(x-|<<$)": true },
        "additionalProperties": false,
    })
}

/// The reader is more lenient than the types are: any scalar is text, and one item is a list.
fn loosen(schema: &mut Schema) {
    schemars::transform::transform_subschemas(&mut loosen, schema);
    let Some(keys) = schema.as_object_mut() else { return };
    // Doc comments are for maintainers, and the defaults are applied after reading.
    keys.retain(|key, _| !["title", "description", "default", "format"].contains(&key.as_str()));
    let kind = keys.get("type").map(|kind| kind.get(0).unwrap_or(kind)).and_then(Value::as_str).unwrap_or_default();
    let changes = match kind {
        "string" if !keys.contains_key("enum") && !keys.contains_key("const") => {
            json!({ "type": ["string", "number", "boolean", "null"] })
        }
        "boolean" => {
            json!({ "type": ["boolean", "string", "null"], "enum": [true, false, "yes", "no", "on", "off", null] })
        }
        "object" if keys.contains_key("properties") => section(keys["properties"].take()),
        "object" => json!({ "type": ["object", "null"] }),
        "array" => {
            let (list, item) = (Value::from(std::mem::take(keys)), json!({ "not": { "type": ["array", "object"] } }));
            json!({ "anyOf": [list, { "type": "null" }, { "allOf": [item, list.get("items").unwrap_or(&true.into())] }] })
        }
        _ => return,
    };
    keys.extend(changes.as_object().cloned().unwrap_or_default());
}
