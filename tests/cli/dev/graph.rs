use insta::assert_snapshot;
use serde_json::json;

use crate::support::Sandbox;

fn diamond() -> Sandbox {
    let sandbox = Sandbox::new();
    let registry = "repos:\n  base:\n  alone:\n  tenant: {depends_on: [base]}\n  api: {depends_on: [tenant], type: module}\n  shop: {depends_on: [api, tenant, base], type: product}\n";
    sandbox.write("repos.yaml", registry);
    sandbox
}

#[test]
fn impact_tells_direct_from_transitive_good() {
    let sandbox = diamond();
    assert_snapshot!(sandbox.core("dev impact base").exits(0).stdout, @r"
    Repository  Depends on it
    shop        directly
    tenant      directly
    api         through tenant

    A change to base affects 3 repositories, 2 directly.
    ");
    let expected = json!({"repo": "base", "direct": ["shop"], "transitive": ["api"], "order": ["api", "shop"]});
    assert_eq!(sandbox.core("dev impact base --type module,product --json").json(), expected);
    assert_eq!(sandbox.core("dev impact shop").exits(0).stdout, "Nothing depends on shop.\n");
    sandbox.core("dev impact 'a*'").exits(2).says("more than one");
}

#[test]
fn the_graph_is_drawn_three_ways_good() {
    let sandbox = diamond();
    let drawn = ["", "api --format dot", "api --format mermaid"]
        .map(|flags| sandbox.core(&format!("dev graph {flags}")).exits(0).stdout);
    assert_snapshot!(drawn.concat(), @r#"
    alone
    shop
    ├── api
    │   └── tenant
    │       └── base
    ├── tenant (*)
    └── base
    digraph workspace {
      "api";
      "api" -> "tenant";
      "base";
      "tenant";
      "tenant" -> "base";
    }
    graph TD
      n0["api"]
      n1["base"]
      n2["tenant"]
      n0 --> n2
      n2 --> n1
    "#);
    sandbox.core("dev graph --json --format dot").exits(2);
    assert_eq!(sandbox.core("dev graph --json").json()["order"], json!(["alone", "base", "tenant", "api", "shop"]));
}

#[test]
#[ignore = "needs git"]
fn a_cycle_is_reported_with_its_path_wherever_order_matters_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("repos.yaml", "repos: {a: {depends_on: [b]}, b: {depends_on: [c]}, c: {depends_on: [b]}}");
    for (line, code) in
        [("dev graph", 2), ("dev impact a", 2), ("dev exec --ordered -- true", 2), ("dev tag", 2), ("doctor", 1)]
    {
        sandbox.core(line).exits(code).says("repos.yaml: a dependency cycle: b -> c -> b");
    }
    sandbox.core("dev status").exits(0);
}

#[test]
#[ignore = "needs dot"]
fn names_stay_text_in_dot_and_mermaid_ugly() {
    let sandbox = Sandbox::new();
    sandbox.write("repos.yaml", r#"repos: {'a"]; x -> y <b>\': {depends_on: [end]}, end: }"#);
    let layout: serde_json::Value =
        serde_json::from_str(&sandbox.shell("$CORE dev graph --format dot | dot -Tjson0")).unwrap();
    assert_eq!([&layout["objects"], &layout["edges"]].map(|list| list.as_array().unwrap().len()), [2, 1]);
    sandbox.core("dev graph --format mermaid").says(r#"n0["a#34;#93;#59; x -#62; y #60;b#62;#92;"]"#);
}
