use insta::assert_snapshot;
use serde_json::json;

use crate::support::Sandbox;

const FILE: &str = "../home/.core/config.yaml";

#[test]
fn the_list_says_where_each_value_came_from_good() {
    let mut sandbox = Sandbox::new();
    sandbox.write(FILE, "app:\n  release: 1.10\n  name: mine\n  token: hunter2\n");
    sandbox.write(".core/config.yaml", "app: {name: ours, ports: [80, 443]}\n");
    let listed = sandbox.set("CORE_CONFIG_APP_MODE", "fast").core("config list").exits(0).stdout;
    assert_snapshot!(listed.lines().take(7).collect::<Vec<_>>().join("\n"), @r"
    Key                   Value      Source
    app.mode              fast       environment (CORE_CONFIG_APP_MODE)
    app.name              ours       project (.core/config.yaml:1)
    app.ports             [80, 443]  project (.core/config.yaml:1)
    app.release           1.10       user (~/.core/config.yaml:2)
    app.token             ********   user (~/.core/config.yaml:4)
    colour                auto       default
    ");
    sandbox.write("inner/.core/config.yaml", "hosts: [{api-key: hunter2}]");
    assert!(
        !sandbox
            .set("CORE_CONFIG_GH_API_KEY", "hunter2")
            .core("-C inner config list --json")
            .stdout
            .contains("hunter2")
    );
    assert_eq!(sandbox.core("config get app.token").stdout, "hunter2\n");
    let name =
        json!({"key": "app.name", "value": "ours", "source": "project", "origin": "[ROOT]/work/.core/config.yaml"});
    assert_eq!(sandbox.core("config get app.name --json").json(), name);
    assert_eq!(sandbox.core("config get app --json").json()["value"]["release"], "1.10");
}

#[test]
fn set_keeps_comments_and_never_stores_the_environment_good() {
    let mut sandbox = Sandbox::new();
    sandbox.write(FILE, "# mine\napp:\n  name: old  # why\n\n# flat\nother.key: 1\n");
    sandbox.set("CORE_CONFIG_APP_SECRET", "leak").set("CORE_CONFIG_APP_NAME", "leak");
    sandbox.core("config set app.name new").exits(0).says("still taken from the environment (CORE_CONFIG_APP_NAME)");
    for line in
        ["set app.answer no", "set other.key -2", "set app.deep.release 1.10", "set gone.soon x", "unset gone.soon"]
    {
        assert_eq!(sandbox.core(&format!("config {line}")).exits(0).stderr, "");
    }
    assert_snapshot!(sandbox.read(FILE), @r#"
    # mine
    app:
      name: new  # why
      answer: "no"
      deep:
        release: "1.10"

    # flat
    other.key: -2
    "#);
}

#[test]
fn twenty_writers_at_once_lose_nothing_good() {
    let sandbox = Sandbox::new();
    let writers: Vec<_> = (0..20)
        .map(|number| sandbox.command(&format!("config set many.key{number} {number}")).spawn().unwrap())
        .collect();
    for writer in writers {
        sandbox.ran(writer.wait_with_output().unwrap()).exits(0);
    }
    let expected: serde_json::Value = (0..20).map(|number| (format!("key{number}"), number)).collect();
    assert_eq!(sandbox.core("config get many --json").json()["value"], expected);
    assert!(sandbox.read(FILE).starts_with("version: 1\n"));
    assert_eq!(
        sandbox.shell("ls -A ../home/.core; ls -ld ../home/.core ../home/.core/* | cut -c1-10"),
        "config.yaml\ndrwx------\n-rw-------"
    );
}

#[test]
fn the_project_file_goes_at_the_top_of_the_repository_good() {
    let mut sandbox = Sandbox::new();
    sandbox.shell("mkdir -p project/.git project/src");
    sandbox.core("-C project/src config set --project a.b c").exits(0);
    assert_eq!(sandbox.read("project/.core/config.yaml"), "version: 1\na:\n  b: c\n");
    assert_eq!(sandbox.set("CORE_HOME", "[ROOT]/state").core("config path").stdout, "[ROOT]/state/config.yaml\n");
}

#[test]
fn what_would_lose_or_spoil_a_value_is_refused_bad() {
    let sandbox = Sandbox::new();
    let before = "app:\n  name: x\n  list: [1]\n";
    sandbox.write(FILE, before);
    for line in [
        "app 1",
        "app.name.first 1",
        "app.list 1",
        "a..b 1",
        "'' 1",
        "a=b c",
        "version 2",
        "colour purple",
        "colour.x 1",
    ] {
        sandbox.core(&format!("config set {line}")).exits(2).says("hint: ");
    }
    assert_eq!(sandbox.read(FILE), before);
    sandbox.core("config get app.nmae").exits(1).says("did you mean `app.name`?");
    assert_eq!(sandbox.core("config get absent --json").exits(1).json()["value"], json!(null));
}

#[test]
fn a_broken_or_newer_file_is_named_and_left_untouched_bad() {
    let sandbox = Sandbox::new();
    for (content, complaint) in
        [("a: 1\n b: 2\n", "config.yaml:2:3: not valid YAML"), ("version: 2\na: 1\n", "format version 2")]
    {
        sandbox.write(FILE, content);
        for line in ["config set b 1", "config unset a", "config get a", "config list", "dev status"] {
            sandbox.core(line).exits(2).says(complaint);
        }
        assert_eq!(sandbox.read(FILE), content);
        sandbox.core("config path").exits(0);
        sandbox.core("--help").exits(0);
    }
}

#[test]
fn a_file_saved_on_windows_stays_as_it_was_saved_ugly() {
    let sandbox = Sandbox::new();
    let wide = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    sandbox.write(FILE, wide("\u{feff}# größe\r\na: 1\r\n"));
    sandbox.core("config set b é").exits(0);
    assert_eq!(std::fs::read(sandbox.path(FILE)).unwrap(), wide("\u{feff}# größe\r\na: 1\r\nb: é\r\n"));
}
