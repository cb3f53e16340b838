use super::{repository, workspace};
use crate::support::Sandbox;

fn found(sandbox: &Sandbox, query: &str, field: &str) -> String {
    let results = sandbox.core(&format!("docs search --json -- '{query}'")).exits(0).json()["results"].clone();
    results.as_array().unwrap().iter().map(|hit| hit[field].to_string().replace('"', "")).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_way_of_asking_finds_its_section_good() {
    let sandbox = workspace();
    let (backing_off, faults) = ("api/retries.html#backing-off", "api/kb/Faults.html");
    for (query, expected) in [
        ("pauses", backing_off),
        ("runs", faults),
        ("confgiuratoin", backing_off),
        ("configur", backing_off),
        ("timeout", backing_off),
        ("CAFE", faults),
        ("trying twice", backing_off),
        ("what is a pause", backing_off),
        ("\"rate limit\"", "api/retries.html"),
        ("rate limit", "api/retries.html api/kb/Faults.html"),
        ("max_retries", "api/guides/start.html#install"),
        ("自动重试", "api/retries.html#%E9%87%8D%E8%AF%95%E7%AD%96%E7%95%A5"),
        ("東京", "api/retries.html#%E9%87%8D%E8%AF%95%E7%AD%96%E7%95%A5"),
        ("京東", ""),
        ("\"limit rate\" token", ""),
        ("cxnfxgxration", ""),
        ("*** \"", ""),
    ] {
        assert_eq!(found(&sandbox, query, "url"), expected, "{query}");
    }
    insta::assert_snapshot!(sandbox.core("docs search pause"), @"
    exit: 0
    --- stdout
    Trying again › Backing off
      api/docs/retries.md#backing-off
      Each pause is twice as long. connectionTimeout bounds the whole, and the configuration is read at the start.
    --- stderr
    ");
}

#[test]
fn title_phrase_heading_and_tag_have_their_weights_good() {
    let sandbox = repository(&[
        ("docs/a.md", "A word."),
        ("docs/b.md", "---\ntags: [word]\n---\n"),
        ("docs/c.md", "## Word"),
        ("docs/d.md", "---\ntitle: Word\n---\n"),
        ("docs/e.md", "Left right."),
        ("docs/f.md", "Right left."),
    ]);
    assert_eq!(found(&sandbox, "word", "score"), "10.0 5.0 3.0 1.0");
    assert_eq!(found(&sandbox, "left right", "score"), "10.0 2.0");
    assert_eq!(sandbox.core("docs search word --limit 1 --json").json()["results"].as_array().unwrap().len(), 1);
}
