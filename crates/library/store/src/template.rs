//! The part of Go's template language that puts a value in its place.

use crate::{StoreError, View};

impl View<'_> {
    /// Fills in `{{ .key }}` and `{{ index . "any key" }}` from `group`. Values are not expanded again.
    pub fn render(&self, group: &str, template: &str) -> Result<String, StoreError> {
        let (mut rest, mut result) = (template, String::new());
        while let Some((before, opened)) = rest.split_once("{{") {
            let unclosed = || StoreError::BadTemplate(format!("{opened:.40}"));
            let (action, after) = opened.split_once("}}").ok_or_else(unclosed)?;
            let (action, before) =
                action.strip_prefix("- ").map_or((action, before), |action| (action, before.trim_end()));
            let (action, after) =
                action.strip_suffix(" -").map_or((action, after), |action| (action, after.trim_start()));
            let key = key_in(action.trim()).ok_or_else(|| StoreError::BadTemplate(action.trim().to_owned()))?;
            result += before;
            result += &self.get(group, key)?.ok_or_else(|| StoreError::MissingInTemplate(key.to_owned()))?;
            rest = after;
        }
        Ok(result + rest)
    }
}

fn key_in(action: &str) -> Option<&str> {
    match action.strip_prefix('.') {
        Some(name) => {
            Some(name).filter(|name| !name.is_empty() && name.chars().all(|one| one.is_alphanumeric() || one == '_'))
        }
        None => {
            let quoted = action.strip_prefix("index")?.trim_start().strip_prefix('.')?.trim_start();
            quoted.strip_prefix('"')?.strip_suffix('"').filter(|name| !name.contains(['"', '\\']))
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_and_values_come_through_unchanged_ugly() {
        let store = crate::Store::in_memory().unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text = String::from_iter(
                (0..random.usize(..10))
                    .filter_map(|_| random.choice(["{{", "}}", " .a ", "-", "é", "index", "\"", " "])),
            );
            store.set("g", "a", &text, None).unwrap();
            let render = |template: &str| store.read(|view| view.render("g", template));
            assert_eq!(render("<{{ .a }}|{{ index . \"a\" }}>").unwrap(), format!("<{text}|{text}>"));
            assert_eq!(
                render(&text).is_ok_and(|result| result == text && !text.contains("{{")),
                !text.contains("{{"),
                "{text}"
            );
        }
    }
}
