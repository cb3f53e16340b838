use core_io::yaml::{self, Document, Node};
use core_io::{Places, Visibility, update_text};

use crate::file::{self, VERSION, VERSION_KEY, below};
use crate::{ConfigError, Scope, Setting};

/// Stores one value, keeping every other key and comment. Safe against simultaneous callers. Returns
/// whether the file changed.
pub fn set(places: &Places, scope: Scope, settings: &[Setting], key: &str, text: &str) -> Result<bool, ConfigError> {
    check_key(key)?;
    if let Some(setting) = settings.iter().find(|setting| below(key, setting.key).or(below(setting.key, key)).is_some())
    {
        return Err(ConfigError::Clashes(setting.key));
    }
    let value = Node::guess(text);
    if let Some(setting) = settings.iter().find(|setting| setting.key == key) {
        setting.check(&value, None)?;
        if setting.user_only && scope == Scope::Project {
            return Err(ConfigError::UserOnly(key.to_owned()));
        }
    }
    update_text(&scope.path(places), visibility(scope), |file| {
        let document = Document::parse(file)?;
        let items = file::items(&document)?;
        let in_the_way = items.iter().filter(|item| item.is_value()).find_map(|item| {
            let list = item.key == key && item.entry.value().items().is_some();
            (list || below(&item.key, key).is_some()).then_some(key).or(below(key, &item.key).map(|_| &*item.key))
        });
        if let Some(occupied) = in_the_way {
            return Err(ConfigError::Occupied(scope, occupied.to_owned()));
        }
        // Go on from the deepest key that the file has, however it spells it.
        let reached = items.iter().filter(|item| item.key == key || below(key, &item.key).is_some());
        let path: Vec<_> = match reached.max_by_key(|item| (item.key.len(), item.is_value())) {
            Some(item) => item
                .path
                .iter()
                .copied()
                .chain(below(key, &item.key).into_iter().flat_map(|rest| rest.split('.')))
                .collect(),
            None => key.split('.').collect(),
        };
        let versioned =
            if document.root().is_null() { &yaml::set(file, &[VERSION_KEY], &VERSION.into())? } else { file };
        Ok(yaml::set(versioned, &path, &value)?.text().to_owned())
    })
}

/// Removes a value or a whole section. Returns whether the file had it.
pub fn unset(places: &Places, scope: Scope, key: &str) -> Result<bool, ConfigError> {
    if key == VERSION_KEY {
        return Err(ConfigError::ReservedKey);
    }
    let path = scope.path(places);
    if !path.exists() {
        return Ok(false);
    }
    update_text(&path, visibility(scope), |file| {
        let document = Document::parse(file)?;
        let items = file::items(&document)?;
        // Children go before their parents, one line at a time, so the comments between them stay.
        let mut doomed = items.iter().rev().filter(|item| item.key == key || below(&item.key, key).is_some());
        Ok(doomed.try_fold(file.clone(), |file, item| yaml::remove(&file, &item.path))?.text().to_owned())
    })
}

fn check_key(key: &str) -> Result<(), ConfigError> {
    let parts: Vec<_> = key.split('.').collect();
    let odd = |character: char| character.is_whitespace() || character.is_control() || character == '=';
    if parts.len() > 32 || parts.iter().any(|part| part.is_empty() || part.contains(odd)) {
        return Err(ConfigError::MalformedKey(key.to_owned()));
    }
    if parts[0] == VERSION_KEY { Err(ConfigError::ReservedKey) } else { Ok(()) }
}

fn visibility(scope: Scope) -> Visibility {
    match scope {
        Scope::User => Visibility::Private,
        Scope::Project => Visibility::Shared,
    }
}
