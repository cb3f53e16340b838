use insta::assert_snapshot;

use super::declaring;
use crate::support::Sandbox;

fn mixed() -> Sandbox {
    let sandbox = declaring(&[
        "name: quiet, command: echo all is well",
        "name: '<a|b>', command: 'cat said; false'",
        "name: later, command: 'true', after: ['<a|b>']",
    ]);
    sandbox.write("src/a.c", "");
    sandbox.write("said", "src/a.c:3:7: odd ]]> \x01 & </pre>\n::error::forged\n");
    sandbox
}

fn without_times(text: &str) -> String {
    let is_time = |word: &str| word.contains('.') && word.parse::<f64>().is_ok();
    Vec::from_iter(text.split(' ').map(|word| if is_time(word) { "N" } else { word })).join(" ").replace('\x01', "")
}

#[test]
fn text_has_a_line_for_each_check_and_only_the_failures_output_good() {
    assert_snapshot!(without_times(&mixed().core("qa").exits(1).stdout), @r"
    ✓ quiet  N s
    ✗ <a|b>  N s, exit code 1
    - later  skipped, it comes after `<a|b>`, which failed

    <a|b>: cat said; false
    src/a.c:3:7: odd ]]>  & </pre>
    ::error::forged

    3 checks in N s: 1 passed, 1 failed, 1 skipped
    ");
}

#[test]
fn a_terminal_shows_each_check_while_it_runs_good() {
    let sandbox = declaring(&["name: waiting-one, command: sleep 60", "name: waiting-two, command: sleep 60"]);
    sandbox.on_terminal(60, "qa").answer("waiting-two  0 s", "\x03").finish().exits(130).says("waiting-one  0 s");
}

#[test]
fn actions_gets_groups_annotations_and_a_summary_that_output_cannot_forge_good() {
    let mut sandbox = mixed();
    sandbox
        .set("FORGEJO_ACTIONS", "true")
        .set("GITHUB_WORKSPACE", "[ROOT]")
        .set("GITHUB_STEP_SUMMARY", "[ROOT]/summary");
    let said = sandbox.core("qa").exits(1).says("::group::quiet: echo all is well\nall is well\n::endgroup::").stdout;
    let errors: Vec<_> = said.lines().filter(|line| line.starts_with("::error")).collect();
    assert_eq!(errors, ["::error file=work/src/a.c,line=3,col=7,endColumn=7,title=<a|b>::odd ]]> \x01 & </pre>"]);
    let summary = sandbox.read("../summary");
    assert!(summary.contains("failed | &#60;a&#124;b&#62; |") && summary.contains("&lt;/pre>"), "{summary}");
    assert_eq!(sandbox.core("qa --json").says("::error file=").json()["summary"]["passed"], false);
}

#[test]
#[ignore = "needs python3, check-jsonschema and the SARIF schema"]
fn junit_and_sarif_are_valid_whatever_a_check_prints_good() {
    let sandbox = mixed();
    sandbox.core("qa --junit out/qa.xml --sarif out/qa.sarif").exits(1);
    sandbox.validate_sarif("out/qa.sarif");
    assert!(sandbox.read("out/qa.sarif").contains(r#""uri":"src/a.c"},"region":{"startLine":3"#));
    let read = "import xml.etree.ElementTree as x; r = x.parse('out/qa.xml').getroot(); \
                print(r.get('tests'), r.get('failures'), r.get('skipped'), r[0][1].get('name'), r[0][1][0].text[:20])";
    assert_eq!(sandbox.shell(&format!("python3 -c \"{read}\"")), "3 1 1 <a|b> src/a.c:3:7: odd ]]>");
    assert!(sandbox.core("qa --junit").stdout.starts_with("<?xml"));
    sandbox.core("qa --junit --json").exits(2);
}

#[test]
fn a_flood_of_output_keeps_its_end_and_no_secret_ugly() {
    let token = concat!("ghp", "_Zr4Nq8Tb2Wm6Xc1Vd9Ks3Lf7Hj5Pg0Ya8Ue2");
    let sandbox = declaring(&["name: loud, command: 'yes | head -c 20000000; cat said; false'"]);
    sandbox.write("said", format!("the end {token}"));
    let output = sandbox.core("qa --json").exits(1).checks("output");
    assert!(output.len() < 300_000 && output.starts_with("[… 19") && output.ends_with("the end [REDACTED]"));
}

#[test]
#[ignore = "needs check-jsonschema"]
fn init_writes_a_valid_workflow_and_keeps_an_edited_one_good() {
    let sandbox = Sandbox::with_fixture("qa/sound");
    sandbox.write(".core/qa.yaml", "ci: {push: [quick], pull_request: [quick, standard, full]}");
    sandbox.core("qa init").exits(0);
    sandbox.shell("check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/qa.yml");
    let workflow = sandbox.read(".github/workflows/qa.yml");
    assert!(workflow.contains("&& 'full' || 'quick'") && workflow.contains("composer install"), "{workflow}");
    sandbox.write(".github/workflows/qa.yml", "mine");
    sandbox.core("qa init").exits(2).says("--force");
    assert_eq!(sandbox.read(".github/workflows/qa.yml"), "mine");
    sandbox.core("qa init --forge forgejo --install ./get-core").exits(0);
    assert!(sandbox.read(".forgejo/workflows/qa.yml").contains("./get-core"));
}
