//! A `.env` file. No value of it is ever shown.

use std::path::Path;

use core_i18n::{Diagnostic, message};
use core_io::{TextFile, dotenv};
use core_lint::{Finding, Severity};

use super::finding;

const DEBUG: [&str; 5] = ["APP_DEBUG", "DEBUG", "DJANGO_DEBUG", "FLASK_DEBUG", "WP_DEBUG"];
const ENVIRONMENT: [&str; 6] = ["APP_ENV", "ENV", "ENVIRONMENT", "FLASK_ENV", "NODE_ENV", "RAILS_ENV"];
const SIGNING_KEYS: [&str; 6] =
    ["APP_KEY", "APP_SECRET", "JWT_SECRET", "SECRET_KEY", "SECRET_KEY_BASE", "SESSION_SECRET"];
const SECRET_ENDINGS: [&str; 7] = ["API_KEY", "ACCESS_KEY", "PASS", "PASSWORD", "PRIVATE_KEY", "SECRET", "TOKEN"];

pub(super) fn findings(path: &Path, shown: &Path, is_committed: bool) -> Result<Vec<Finding>, Diagnostic> {
    let (text, name) = (TextFile::read(path)?, path.file_name().unwrap_or_default().to_string_lossy());
    // The last of a name counts.
    let variables: std::collections::BTreeMap<_, _> = dotenv::parse(&text)?.into_iter().collect();
    let declared = ENVIRONMENT
        .iter()
        .find_map(|name| variables.get(*name).filter(|value| !value.is_empty()))
        .map(|value| value.to_lowercase());
    // Laravel takes a missing APP_ENV for production.
    let is_production = name.contains(".prod")
        || declared.map_or(name == ".env" && variables.contains_key("APP_KEY"), |value| {
            value.starts_with("prod") || value == "live"
        });
    let is_for_tests = name.contains(".test");
    let mut all = Vec::new();
    for (variable, value) in &variables {
        let sets_it =
            |line: &&str| line.split('=').next().is_some_and(|left| left.split_whitespace().last() == Some(variable));
        let line = text
            .text()
            .lines()
            .zip(1..)
            .filter(|(line, _)| sets_it(line) && !line.trim_start().starts_with('#'))
            .last()
            .map_or(0, |(_, number)| number);
        let (word, name) = (value.trim_matches(['(', ')']).to_lowercase(), variable.as_str());
        let is_empty = ["", "null", "base64:"].contains(&word.as_str());
        let is_secret = SIGNING_KEYS.contains(&name)
            || SECRET_ENDINGS.iter().any(|ending| name.ends_with(ending))
            || core_lint::redact(value) != *value;
        let (id, severity, what) =
            if is_production && DEBUG.contains(&name) && ["true", "1", "on", "yes"].contains(&word.as_str()) {
                ("debug-in-production", Severity::Critical, message!("security-debug", name = name))
            } else if is_empty && SIGNING_KEYS.contains(&name) && !is_for_tests {
                ("empty-key", Severity::High, message!("security-empty", name = name))
            } else if is_committed && is_secret && !is_empty && !value.starts_with('$') {
                (
                    "committed-secret",
                    if is_for_tests { Severity::Low } else { Severity::Critical },
                    message!("security-committed", name = name),
                )
            } else if is_production && name == "APP_URL" && word.starts_with("http://") {
                ("plain-http", Severity::Medium, message!("security-http", name = name))
            } else {
                continue;
            };
        all.push(finding(id, severity, shown, line, &what));
    }
    Ok(all)
}
