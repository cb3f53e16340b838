use serde_json::{Value, json};

use crate::{Kind, Setting};

/// Of a config file. It allows other keys, which may be the user's own or another build's.
pub fn schema(settings: &[Setting]) -> Value {
    let mut schema = json!({ "type": ["object", "null"] });
    for Setting { key, kind, default, .. } in settings {
        let own = key.split('.').fold(&mut schema, |section, key| &mut section["properties"][key]);
        *own = match kind {
            Kind::Count => json!({ "type": ["integer", "string"], "minimum": 1, "pattern": "^[0-9]+$" }),
            Kind::Choice(choices) => json!({ "enum": choices }),
            Kind::Text | Kind::Duration => core_io::yaml::schema::<String>(),
        };
        default.iter().for_each(|default| own["default"] = (*default).into());
    }
    schema
}
