//! Reads any tool's SARIF.

use serde_json::Value;
use url::Url;

use super::parse::{document, finding, items, text};
use crate::Finding;

/// Stands for the folder that the tool ran in, so that relative references can be resolved like others.
const HERE: &str = "/.here/.here/.here/.here/.here/.here/.here/.here/";

pub(super) fn parse(output: &str) -> Result<Vec<Finding>, String> {
    let mut all = Vec::new();
    for run in items(&document(output, "/runs")?["runs"]) {
        if let Some(failed) =
            items(&run["invocations"]).iter().find(|invocation| invocation["executionSuccessful"] == false)
        {
            return Err(failed["toolExecutionNotifications"][0]["message"]["text"]
                .as_str()
                .unwrap_or("executionSuccessful is false")
                .into());
        }
        // Bandit says only here that it could not parse a file.
        let notices = items(&run["invocations"]).iter().flat_map(|invocation| {
            ["toolConfigurationNotifications", "toolExecutionNotifications"].map(|key| items(&invocation[key]))
        });
        let errors = notices.flatten().filter(|notice| notice["level"] == "error");
        all.extend(errors.map(|notice| Finding { rule_id: "unchecked".into(), ..one(run, notice) }));
        all.extend(items(&run["results"]).iter().filter(|result| is_open(result)).map(|result| one(run, result)));
    }
    Ok(all)
}

fn is_open(result: &Value) -> bool {
    let is_suppressed =
        items(&result["suppressions"]).iter().any(|one| matches!(text(&one["status"]), "" | "accepted"));
    !is_suppressed && !matches!(text(&result["kind"]), "pass" | "notApplicable") && result["baselineState"] != "absent"
}

fn at<'a>(list: &'a Value, index: &Value) -> Option<&'a Value> {
    items(list).get(usize::try_from(index.as_u64()?).ok()?)
}

fn one(run: &Value, result: &Value) -> Finding {
    let (rules, id) = (&run["tool"]["driver"]["rules"], result["ruleId"].as_str().or(result["rule"]["id"].as_str()));
    let by_id = items(rules).iter().find(|rule| id.is_some() && rule["id"].as_str() == id);
    let rule = by_id.or(at(rules, &result["ruleIndex"])).unwrap_or(&Value::Null);
    let level = result["level"].as_str().or(rule["defaultConfiguration"]["level"].as_str()).unwrap_or("warning");
    let message = &result["message"];
    let template = message["text"].as_str().unwrap_or(text(&rule["messageStrings"][text(&message["id"])]["text"]));
    let fill =
        |words: String, (index, argument): (usize, &Value)| words.replace(&format!("{{{index}}}"), text(argument));
    let words = items(&message["arguments"]).iter().enumerate().fold(template.to_owned(), fill);
    let place = &result["locations"][0]["physicalLocation"];
    let named = &place["artifactLocation"];
    let artefact =
        at(&run["artifacts"], &named["index"]).filter(|_| named["uri"].is_null()).map_or(named, |one| &one["location"]);
    let places = ["/startLine", "/startColumn", "/endLine", "/endColumn"];
    finding(
        &path(run, artefact).unwrap_or_default(),
        &place["region"],
        places,
        id.unwrap_or(text(&rule["id"])),
        level,
        &words,
    )
}

fn path(run: &Value, artefact: &Value) -> Option<String> {
    let base = text(&run["originalUriBaseIds"][text(&artefact["uriBaseId"])]["uri"]);
    let url = Url::from_directory_path(HERE).ok()?.join(base).ok()?.join(artefact["uri"].as_str()?).ok()?;
    let path = url.to_file_path().ok()?;
    let path = if path.starts_with("/.here") { core_io::relative(&path, HERE.as_ref()) } else { path };
    Some(path.to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn indirect_rules_messages_and_places_are_followed_good() {
        let place =
            |artefact| json!([{"physicalLocation": {"artifactLocation": artefact, "region": {"startLine": 3}}}]);
        let report = json!({"runs": [{
            "tool": {"driver": {"rules": [{"id": "R1", "defaultConfiguration": {"level": "error"}, "messageStrings": {"m": {"text": "bad {0}"}}}]}},
            "originalUriBaseIds": {"SRC": {"uri": "file:///code/"}},
            "artifacts": [{"location": {"uri": "a%20b.go", "uriBaseId": "SRC"}}],
            "results": [
                {"ruleIndex": 0, "message": {"id": "m", "arguments": ["x"]}, "locations": place(json!({"index": 0}))},
                {"ruleId": "R2", "message": {"text": "near"}, "locations": place(json!({"uri": "../up/c.go", "uriBaseId": "%SRCROOT%"}))},
                {"ruleId": "R3", "level": "note", "message": {"text": "nowhere"}},
                {"ruleId": "R1", "message": {"text": "waived"}, "suppressions": [{"kind": "inSource"}]},
            ],
        }]});
        let line = |one: &Finding| {
            format!("{}:{} {} {} {}", one.file, one.line, one.rule_id, one.severity.level().name(), one.title)
        };
        let lines: Vec<_> = parse(&report.to_string()).unwrap().iter().map(line).collect();
        assert_eq!(lines, ["/code/a b.go:3 R1 error bad x", "../up/c.go:3 R2 warning near", ":0 R3 info nowhere"]);
    }

    #[test]
    fn a_failed_run_or_another_format_is_no_empty_report_bad() {
        for output in
            ["", "{}", "[]", "usage: tool", r#"{"runs": [{"invocations": [{"executionSuccessful": false}]}]}"#]
        {
            assert!(parse(output).is_err(), "{output}");
        }
    }
}
