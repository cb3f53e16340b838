//! `vars_prompt`.

use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_template::Value;

use crate::model::Play;
use crate::variables::{View, switch};
use crate::world::World;
use crate::{items, reject, write};

const KEYS: [&str; 9] = ["name", "prompt", "default", "private", "confirm", "encrypt", "salt_size", "salt", "unsafe"];

pub(super) fn ask(world: &Arc<World>, play: &Arc<Play>) -> Result<(), Diagnostic> {
    for entry in play.fields.get("vars_prompt").into_iter().flat_map(items) {
        let mut view = View::new(world, play, &play.frame, None)?;
        let fields = view.evaluate(entry)?;
        let name = fields
            .get("name")
            .ok_or_else(|| reject(entry.location(), message!("parameter-absent", name = "name")))?
            .to_string();
        if let Some(key) = fields
            .as_map()
            .into_iter()
            .flat_map(|map| map.entries.keys())
            .map(ToString::to_string)
            .find(|key| !KEYS.contains(&key.as_str()))
        {
            return Err(reject(entry.location(), message!("keyword-unknown", key = key)));
        }
        if world.extra.get(&name).is_some() {
            continue;
        }
        let flag = |key, default| fields.get(key).map_or(Ok(default), |value| switch(value, key));
        let (default, words) = (fields.get("default"), fields.get("prompt").map_or(name.clone(), Value::to_string));
        let prompt = default.map_or(format!("{words}: "), |default| format!("{words} [{default}]: "));
        let once = |prompt: &str| world.files.observer.ask(prompt, flag("private", true)?);
        let answer = loop {
            match once(&prompt)? {
                answer
                    if answer.is_none()
                        || !flag("confirm", false)?
                        || once(&format!("confirm {prompt}"))? == answer =>
                {
                    break answer;
                }
                _ => world.files.observer.hear(crate::Event::Warning(&Diagnostic::input(message!("answers-differ")))),
            }
        };
        let mut value = match (answer, default) {
            (Some(answer), default) if !answer.is_empty() || default.is_none() => answer.into(),
            (_, Some(default)) => default.clone(),
            // Ansible would go on with the text `None`.
            (_, None) => {
                return Err(reject(entry.location(), message!("prompt-unanswered", name = &name))
                    .with_hint(message!("hint-extra")));
            }
        };
        if let Some(scheme) = fields.get("encrypt") {
            view.own = Arc::new(crate::map([("answer", value), ("scheme", scheme.clone())]));
            ["salt", "salt_size"]
                .into_iter()
                .for_each(|key| view.set(key, fields.get(key).cloned().unwrap_or_default()));
            value = view.templar().expression("answer | password_hash(scheme, salt=salt, salt_size=salt_size)")?;
        } else if let Some(text) = value.as_str().filter(|_| !flag("unsafe", false).unwrap_or(true)) {
            value = Value::source(text, entry.location().cloned());
        }
        write(&play.prompted).insert(&name, value);
    }
    Ok(())
}
