use std::collections::BTreeMap;

use core_i18n::{Diagnostic, Location, did_you_mean, message};
use core_io::yaml::{Document, Node};
use core_io::{Places, TextFile};
use serde_json::{Map, Value};

use crate::file::{self, below};
use crate::{ConfigError, Scope, Setting};

const VARIABLE_PREFIX: &str = "CORE_CONFIG_";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Default,
    File(Scope, Location),
    Environment(String),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sourced {
    pub value: Value,
    pub source: Source,
}

/// The value that wins for each key.
#[derive(Clone, Debug, Default)]
pub struct Config {
    values: BTreeMap<String, Sourced>,
    settings: Vec<Setting>,
    warnings: Vec<Diagnostic>,
}

impl Config {
    pub fn load(
        places: &Places,
        settings: &[Setting],
        variables: impl IntoIterator<Item = (String, String)>,
    ) -> Result<Self, ConfigError> {
        let mut config = Self { settings: settings.to_vec(), ..Self::default() };
        for setting in settings {
            if let Some(default) = setting.default {
                config.put(setting.key, Node::guess(default), Source::Default);
            }
        }
        config.add_file(Scope::User, places)?;
        // Standing in the home folder, the would-be project file is the user's own.
        if places.project_folders().next().is_some() {
            config.add_file(Scope::Project, places)?;
        }
        for (variable, text) in variables {
            config.add_variable(&variable, &text);
        }
        Ok(config)
    }

    /// One file by itself, so that a fault in it is found even where another layer hides it.
    pub fn of_file(places: &Places, settings: &[Setting], scope: Scope) -> Result<Self, ConfigError> {
        let mut config = Self { settings: settings.to_vec(), ..Self::default() };
        config.add_file(scope, places)?;
        Ok(config)
    }

    fn put(&mut self, key: &str, value: Value, source: Source) {
        self.values.insert(key.to_owned(), Sourced { value, source });
    }

    fn add_file(&mut self, scope: Scope, places: &Places) -> Result<(), ConfigError> {
        let Some(text) = TextFile::read_if_present(&scope.path(places))? else { return Ok(()) };
        let document = Document::parse(&text)?;
        for item in file::items(&document)?.iter().filter(|item| item.is_value()) {
            let key = item.entry.key();
            match self.settings.iter().find(|setting| setting.key == item.key) {
                Some(setting) if setting.user_only && scope == Scope::Project => {
                    document.warn(key, ConfigError::UserOnly(item.key.clone()).into());
                    continue;
                }
                Some(_) => {}
                None => self.misspelling(&item.key).into_iter().for_each(|warning| document.warn(key, warning)),
            }
            self.put(&item.key, item.entry.value().to_json(), Source::File(scope, document.location(key)));
        }
        self.warnings.extend(document.into_warnings());
        Ok(())
    }

    fn add_variable(&mut self, variable: &str, text: &str) {
        let Some(name) = variable.strip_prefix(VARIABLE_PREFIX).filter(|name| !name.is_empty()) else { return };
        // `_` stands for `.`, `-` and itself, so the keys we know of decide what it means.
        let known = self.values.keys().map(String::as_str).chain(self.settings.iter().map(|setting| setting.key));
        let mut keys: Vec<_> = known.filter(|key| variable_for(key) == variable).map(str::to_owned).collect();
        if keys.is_empty() {
            keys.push(name.to_lowercase().replace('_', "."));
        }
        for key in keys {
            self.put(&key, Node::guess(text), Source::Environment(variable.to_owned()));
        }
    }

    /// A warning if `key` is undeclared and close to a declared one. Other undeclared keys pass in
    /// silence: they may be the user's own, or belong to a command that this build leaves out.
    pub fn misspelling(&self, key: &str) -> Option<Diagnostic> {
        let known = || self.settings.iter().map(|setting| setting.key);
        let hint = did_you_mean(key, known()).filter(|_| known().all(|known| known != key))?;
        Some(Diagnostic::input(message!("key-unknown", key = key)).with_hint(hint))
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Sorted by key.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Sourced)> {
        self.values.iter().map(|(key, sourced)| (key.as_str(), sourced))
    }

    pub fn get(&self, key: &str) -> Option<&Sourced> {
        self.values.get(key).or_else(|| {
            let source = Source::Environment(variable_for(key));
            self.values.values().find(|sourced| sourced.source == source)
        })
    }

    /// Everything below `key`, nested again.
    pub fn section(&self, key: &str) -> Option<Value> {
        let mut section = Map::new();
        for (rest, sourced) in self.entries().filter_map(|(name, sourced)| Some((below(name, key)?, sourced))) {
            insert_nested(&mut section, rest, &sourced.value);
        }
        (!section.is_empty()).then_some(section.into())
    }

    /// The setting's value, checked against its kind.
    pub fn text(&self, setting: &Setting) -> Result<Option<String>, ConfigError> {
        self.get(setting.key).map(|sourced| setting.check(&sourced.value, Some(&sourced.source))).transpose()
    }

    /// Every declared setting whose value is of the wrong kind.
    pub fn invalid(&self) -> impl Iterator<Item = ConfigError> {
        self.settings.iter().filter_map(|setting| self.text(setting).err())
    }
}

fn variable_for(key: &str) -> String {
    format!("{VARIABLE_PREFIX}{}", key.to_uppercase().replace(['.', '-'], "_"))
}

fn insert_nested(mut section: &mut Map<String, Value>, mut key: &str, value: &Value) {
    // Where another layer has a value in the way, the rest of the key stays dotted. So does a key of
    // absurd depth, which would otherwise overflow the stack of whoever prints it.
    for _ in 0..128 {
        let Some((first, rest)) =
            key.split_once('.').filter(|(first, _)| section.get(*first).is_none_or(Value::is_object))
        else {
            break;
        };
        let Value::Object(inner) = section.entry(first).or_insert_with(|| Map::new().into()) else { return };
        (section, key) = (inner, rest);
    }
    section.insert(key.to_owned(), value.clone());
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::Kind;

    const JOBS: Setting = Setting::new("dev.jobs", Kind::Count).with_default("4");
    const HOST: Setting = Setting::new("forge.base_url", Kind::Text).user_only();

    fn load(user: &str, project: &str, variables: &[(&str, &str)]) -> Result<Config, ConfigError> {
        let home = tempfile::tempdir().unwrap();
        for (folder, text) in [(".core", user), ("project/.core", project)] {
            std::fs::create_dir_all(home.path().join(folder)).unwrap();
            std::fs::write(home.path().join(folder).join("config.yaml"), text).unwrap();
        }
        let variables = variables.iter().map(|(name, value)| (name.to_string(), value.to_string()));
        Config::load(&Places::new(home.path().join("project/src"), home.path()), &[JOBS, HOST], variables)
    }

    #[test]
    fn each_layer_beats_the_one_before_good() {
        let jobs = |config: Result<Config, _>| config.unwrap().text(&JOBS).unwrap().unwrap();
        assert_eq!(jobs(load("", "", &[])), "4");
        assert_eq!(jobs(load("dev: {jobs: 5}", "dev:", &[])), "5");
        assert_eq!(jobs(load("dev: {jobs: 5}", "dev.jobs: 6", &[])), "6");
        assert_eq!(jobs(load("dev: {jobs: 5}", "dev.jobs: 6", &[("CORE_CONFIG_DEV_JOBS", "7")])), "7");
    }

    #[test]
    fn underscores_in_a_variable_follow_the_known_keys_ugly() {
        let config = load("", "", &[("CORE_CONFIG_FORGE_BASE_URL", "x"), ("CORE_CONFIG_A_B_C", "1.10")]).unwrap();
        assert_eq!(config.entries().map(|(key, _)| key).collect::<Vec<_>>(), ["a.b.c", "dev.jobs", "forge.base_url"]);
        assert_eq!(config.get("a.b_c").unwrap().value, "1.10");
        assert_eq!(config.section("a"), Some(json!({"b": {"c": "1.10"}})));
    }

    #[test]
    fn a_project_cannot_choose_where_tokens_go_bad() {
        let config = load("forge: {base_url: mine}", "forge: {base_url: theirs}", &[]).unwrap();
        assert_eq!(config.text(&HOST).unwrap().unwrap(), "mine");
        assert!(config.warnings()[0].to_string().contains("config.yaml:1:9: `forge.base_url`"));
    }

    #[test]
    fn faulty_files_are_refused_with_their_line_bad() {
        let refusal = |text| load(text, "", &[]).unwrap_err().to_string();
        assert!(refusal("version: 2").contains(":1:10: this file has format version 2"));
        assert!(refusal("a.b: 1\na: {b: 2}").contains(":2:5: `a.b` is set twice"));
        assert!(refusal("- a").contains(":1:1: expected keys with values"));
        let invalid = load("\ndev: {jobs: 0}", "", &[]).unwrap().text(&JOBS).unwrap_err().to_string();
        assert!(invalid.ends_with(":2:7: `dev.jobs` must be a whole number from 1"), "{invalid}");
    }
}
