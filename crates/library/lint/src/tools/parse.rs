//! Each outside linter's own report. One that lacks what it should have is an error, never an empty one.

use serde_json::Value;

use crate::{Finding, Severity};

/// A finding's file is as the tool wrote it.
pub(super) type Parse = fn(&str) -> Result<Vec<Finding>, String>;

/// `places` are pointers to the line, column, end line and end column.
pub(super) fn finding(file: &str, entry: &Value, places: [&str; 4], code: &str, level: &str, words: &str) -> Finding {
    let [line, column, end_line, end_column] =
        places.map(|pointer| entry.pointer(pointer).and_then(Value::as_u64).unwrap_or(0) as usize);
    let severity = match level.to_lowercase().as_str() {
        "error" => Severity::High,
        "warning" => Severity::Medium,
        _ => Severity::Info,
    };
    let (file, rule_id, title) = (file.to_owned(), code.to_owned(), words.trim().to_owned());
    Finding { file, line, column, end_line, end_column, rule_id, severity, title, ..Finding::default() }
}

pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub(super) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The document, if it has a list or object at `pointer`. PHP may print warnings of its own before it.
pub(super) fn document(output: &str, pointer: &str) -> Result<Value, String> {
    let start =
        output.lines().find(|line| line.starts_with(['{', '['])).and_then(|line| output.find(line)).unwrap_or(0);
    let first = serde_json::Deserializer::from_str(&output[start..]).into_iter::<Value>().next();
    let document = first.ok_or("no report")?.map_err(|error| error.to_string())?;
    let is_whole =
        document.pointer(pointer).is_some_and(|part| part.is_array() || (part.is_object() && !pointer.is_empty()));
    if is_whole { Ok(document) } else { Err(format!("no list at `{pointer}`")) }
}

fn series(output: &str) -> Result<Vec<Value>, String> {
    serde_json::Deserializer::from_str(output).into_iter().collect::<Result<_, _>>().map_err(|error| error.to_string())
}

pub(super) fn clippy(output: &str) -> Result<Vec<Finding>, String> {
    let events = series(output)?;
    events.iter().find(|event| event["reason"] == "build-finished").ok_or("no report")?;
    let one = |message: &Value| {
        let primary = items(&message["spans"]).iter().find(|span| span["is_primary"] == true)?;
        // What is wrong inside a macro is mended where the macro is used.
        let span = std::iter::successors(Some(primary), |span| span.pointer("/expansion/span")).last()?;
        let (code, places) = (
            message["code"]["code"].as_str().unwrap_or("rustc"),
            ["/line_start", "/column_start", "/line_end", "/column_end"],
        );
        Some(finding(text(&span["file_name"]), span, places, code, text(&message["level"]), text(&message["message"])))
    };
    Ok(events.iter().filter_map(|event| one(&event["message"])).collect())
}

/// JSON for each package that compiles, and plain lines for those that do not.
pub(super) fn vet(output: &str) -> Result<Vec<Finding>, String> {
    let placed = |place: &str, code: &str, level: &str, words: &str| {
        let (rest, column) = place.rsplit_once(':')?;
        let (file, line) = rest.rsplit_once(':')?;
        Some(Finding {
            line: line.parse().ok()?,
            column: column.parse().ok()?,
            ..finding(file, &Value::Null, [""; 4], code, level, words)
        })
    };
    let (json, plain): (Vec<_>, Vec<_>) = output
        .lines()
        .partition(|line| line.starts_with(['{', '}']) || line.trim_start().starts_with(['"', '{', '}', ']']));
    let mut all = Vec::new();
    for line in plain {
        all.extend(
            line.trim_start_matches("vet: ")
                .split_once(": ")
                .and_then(|(place, words)| placed(place, "compile", "error", words)),
        );
    }
    for packages in series(&json.concat())? {
        for (analyser, results) in
            packages.as_object().into_iter().flatten().filter_map(|(_, package)| package.as_object()).flatten()
        {
            if let Some(error) = results["error"].as_str() {
                return Err(error.to_owned());
            }
            all.extend(
                items(results)
                    .iter()
                    .filter_map(|one| placed(text(&one["posn"]), analyser, "error", text(&one["message"]))),
            );
        }
    }
    Ok(all)
}

/// A vulnerability that the code reaches is an error where it does; the others are notes on `go.mod`.
pub(super) fn govulncheck(output: &str) -> Result<Vec<Finding>, String> {
    let events = series(output)?;
    events.iter().find(|event| event["config"].is_object()).ok_or("no report")?;
    let found: Vec<_> = events.iter().map(|event| &event["finding"]).filter(|one| one.is_object()).collect();
    let is_called = |one: &Value| one["trace"][0]["function"].is_string();
    let describe = |one: &Value| {
        let summary = events
            .iter()
            .find(|event| event["osv"]["id"] == one["osv"])
            .map_or("", |event| text(&event["osv"]["summary"]));
        let (module, caller) = (
            text(&one["trace"][0]["module"]),
            items(&one["trace"]).last().map_or(&Value::Null, |frame| &frame["position"]),
        );
        let (file, level) =
            (caller["filename"].as_str().unwrap_or("go.mod"), if is_called(one) { "error" } else { "info" });
        let words = format!("{summary} ({module} {})", text(&one["trace"][0]["version"]));
        let fix =
            one["fixed_version"].as_str().map(|version| format!("Upgrade {module} to {version}")).unwrap_or_default();
        Finding { fix, ..finding(file, caller, ["/line", "/column", "", ""], text(&one["osv"]), level, &words) }
    };
    let is_worth_telling =
        |one: &&&Value| is_called(one) || !found.iter().any(|other| other["osv"] == one["osv"] && is_called(other));
    Ok(found.iter().filter(is_worth_telling).map(|one| describe(one)).collect())
}

pub(super) fn ruff(output: &str) -> Result<Vec<Finding>, String> {
    let one = |entry: &Value| {
        let places = ["/location/row", "/location/column", "/end_location/row", "/end_location/column"];
        let (code, level) =
            (entry["code"].as_str().unwrap_or("invalid-syntax"), entry["severity"].as_str().unwrap_or("error"));
        Finding {
            fix: text(&entry["fix"]["message"]).into(),
            ..finding(text(&entry["filename"]), entry, places, code, level, text(&entry["message"]))
        }
    };
    Ok(items(&document(output, "")?).iter().map(one).collect())
}

const CAMEL_CASE: [&str; 4] = ["/line", "/column", "/endLine", "/endColumn"];

pub(super) fn eslint(output: &str) -> Result<Vec<Finding>, String> {
    let mut all = Vec::new();
    for file in items(&document(output, "")?) {
        // With neither, it only says that its configuration ignores the file.
        for entry in items(&file["messages"]).iter().filter(|entry| entry["line"].is_u64() || entry["fatal"] == true) {
            let (code, level) = (
                entry["ruleId"].as_str().unwrap_or("eslint"),
                if entry["severity"] == 2 { "error" } else { "warning" },
            );
            all.push(finding(text(&file["filePath"]), entry, CAMEL_CASE, code, level, text(&entry["message"])));
        }
    }
    Ok(all)
}

pub(super) fn shellcheck(output: &str) -> Result<Vec<Finding>, String> {
    let one = |entry: &Value| {
        finding(
            text(&entry["file"]),
            entry,
            CAMEL_CASE,
            &format!("SC{}", entry["code"]),
            text(&entry["level"]),
            text(&entry["message"]),
        )
    };
    Ok(items(&document(output, "/comments")?["comments"]).iter().map(one).collect())
}

fn by_file(report: &Value, one: impl Fn(&str, &Value) -> Finding) -> Vec<Finding> {
    let files = report["files"].as_object().into_iter().flatten();
    files
        .flat_map(|(file, about)| items(&about["messages"]).iter().map(|entry| one(file, entry)).collect::<Vec<_>>())
        .collect()
}

pub(super) fn phpcs(output: &str) -> Result<Vec<Finding>, String> {
    let one = |file: &str, entry: &Value| {
        finding(file, entry, CAMEL_CASE, text(&entry["source"]), text(&entry["type"]), text(&entry["message"]))
    };
    Ok(by_file(&document(output, "/files")?, one))
}

pub(super) fn phpstan(output: &str) -> Result<Vec<Finding>, String> {
    let report = document(output, "/files")?;
    if let Some(general) = items(&report["errors"]).first() {
        return Err(text(general).to_owned());
    }
    Ok(by_file(&report, |file, entry| {
        // A trait is reported once for each class that uses it.
        let (file, code) =
            (file.split(" (in context of ").next().unwrap_or(file), entry["identifier"].as_str().unwrap_or("phpstan"));
        Finding {
            fix: text(&entry["tip"]).into(),
            ..finding(file, entry, CAMEL_CASE, code, "error", text(&entry["message"]))
        }
    }))
}
