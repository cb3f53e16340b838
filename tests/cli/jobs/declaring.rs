use crate::support::Sandbox;

#[test]
fn a_mistake_is_named_with_its_place_and_nothing_runs_bad() {
    let mut sandbox = Sandbox::new();
    sandbox.set("GITHUB_SERVER_URL", "http://127.0.0.1:1");
    sandbox.core("jobs list").exits(2).says("no .core/jobs.yaml");
    let (cron, issues) = ("type: cron, schedule: '* * * * *'", "type: issues, repos: a/b");
    for (source, handler, line, words) in [
        ("type: cron", "", 1, "needs a `schedule`"),
        ("type: cron, schedule: '61 * * * *'", "", 1, "no cron schedule"),
        ("type: cron, schedule: '0 0 30 2 *'", "", 1, "never comes"),
        ("type: cron, schedule: '@daily', timezone: Mars/Base", "", 1, "no time zone"),
        ("type: cron, schedule: '@daily', time_zone: UTC", "", 1, "`timezone`"),
        ("type: webhook", "", 1, "not one of"),
        ("type: issues, label: bug", "", 1, "`labels`"),
        ("type: issues, repos: ../..", "", 1, "neither OWNER/NAME"),
        (issues, "match: {lables: bug}", 2, "`labels`"),
        (issues, "match: {<<: {lables: bug}}", 2, "`labels`"),
        (issues, "mtach: {labels: bug}", 2, "`match`"),
        (issues, "match: {checks: failed}", 2, "no meaning here"),
        (issues, "once_per: item", 2, "no meaning here"),
        ("type: pull_requests, repos: a/b", "match: {checks: red}", 2, "not one of"),
        (cron, "match: {labels: bug}", 2, "no meaning here"),
        (cron, "timeout: soon", 2, "expected a time"),
        (cron, "retries: -1", 2, "whole number"),
    ] {
        sandbox.write(
            ".core/jobs.yaml",
            format!("sources: {{s: {{{source}}}}}\nhandlers: {{h: {{source: s, run: touch ran, {handler}}}}}"),
        );
        sandbox.core("jobs run --once").exits(2).says(&format!("jobs.yaml:{line}:")).says(words);
    }
    for (text, words) in [
        ("version: 2", "version"),
        ("", "no handler to run"),
        ("handlers: {h: {source: s, run: x}}", "no source `s`"),
        ("sources: {s: {type: issues}}\nhandlers: {h: {source: s}}", "`run`"),
        ("sources: {s: {type: issues}}\nhandlers: {h: {source: s, run: []}}", "`run` needs"),
    ] {
        sandbox.write(".core/jobs.yaml", text);
        sandbox.core("jobs run --once").exits(2).says(words);
    }
    sandbox.core("doctor").exits(1).says("`run` needs");
    assert!(!sandbox.path("ran").exists());
}

#[test]
fn a_command_gets_its_words_folder_and_variables_good() {
    let sandbox = Sandbox::new();
    sandbox.script("tools/show", r#"echo "$PWD|$1|$2|$MODE""#);
    let handler = "source: s, run: [./show, 1.10, '$HOME *'], directory: tools, env: {MODE: no}";
    sandbox.write(
        ".core/jobs.yaml",
        format!("sources: {{s: {{type: cron, schedule: '* * * * *'}}}}\nhandlers: {{show: {{{handler}}}}}"),
    );
    sandbox.core("-C tools jobs run --once -v").exits(0).says("[ROOT]/work/tools|1.10|$HOME *|no");
    sandbox.core("jobs log shwo").exits(2).says("`show`");
}
