use serde_json::{Value, json};

use super::{Reply, Served, TOKEN, Team};
use crate::support::{Sandbox, snapshot_tree, wait_until};

/// As a sandbox shows a command's output.
fn masked(team: &Team, value: &Value) -> Value {
    serde_json::from_str(&value.to_string().replace(team.root.to_str().unwrap(), "[ROOT]")).unwrap()
}

#[test]
#[ignore = "needs git"]
fn each_route_gives_what_its_command_prints_good() {
    let team = Team::new();
    team.shell("$CORE store set 'a/b c' -- -k größe; cd api; $CORE qa; $CORE start");
    wait_until("it has logged", || team.core("-C api logs").stdout.contains("first line"));
    team.core("-C api stop").exits(0);
    let served = Served::start(&team, "");
    for (target, line) in [
        ("dev/status", "dev status"),
        ("dev/status?repo=api&repo=web&dirty=true", "dev status api web --dirty"),
        ("dev/graph", "dev graph"),
        ("dev/impact/base", "dev impact base"),
        ("daemons", "list"),
        ("daemons/logs?project=api&lines=5", "-C api logs -n 5"),
        ("qa/plan?project=api", "-C api qa --list"),
        ("qa/last?workspace=true", "qa last --workspace"),
        ("lint/check?project=api", "-C api lint check"),
        ("lint/check?path=api/tool.py&fail_on=medium", "lint check api/tool.py --fail-on medium"),
        ("lint/catalog?lang=go", "lint catalog list --lang go"),
        ("lint/catalog/py-sec-002", "lint catalog show py-sec-002"),
        ("docs/search?q=three+times", "docs search three times"),
        ("store", "store groups"),
        ("store/a%2Fb%20c", "store list 'a/b c'"),
        ("store/a%2Fb%20c/-k", "store get 'a/b c' -- -k"),
    ] {
        let (reply, ran) = (served.get(&format!("/v1/{target}")), team.core(&format!("--json {line}")));
        assert_eq!(reply.body["meta"]["exit_code"], json!(ran.code), "{target}: {reply:?}");
        assert_eq!(masked(&team, &reply.data()), ran.json(), "{target}");
    }
}

#[test]
#[ignore = "needs git"]
fn the_envelope_keeps_or_makes_an_id_and_counts_pages_good() {
    let team = Team::new();
    team.shell("for key in a b c; do $CORE store set site $key 1; done");
    let served = Served::start(&team, "");
    for (target, list, field, name) in [("dev/status", "repos", "name", "web"), ("store/site", "entries", "key", "c")] {
        let reply = served.send(&format!("GET /v1/{target}?page=2&per_page=2"), &[("X-Request-ID", "mine-1")], "");
        let meta = &reply.body["meta"];
        assert_eq!(
            json!([meta["page"], meta["per_page"], meta["total"], meta["request_id"]]),
            json!([2, 2, 3, "mine-1"])
        );
        assert!(meta["duration"].as_str().unwrap().ends_with("ms") && reply.headers["x-request-id"] == "mine-1");
        assert_eq!(Vec::from_iter(reply.data()[list].as_array().unwrap().iter().map(|one| &one[field])), [name]);
        assert_eq!(served.get(&format!("/v1/{target}?page=9")).data()[list], json!([]));
    }
    let [one, other] = [(); 2].map(|()| served.get("/health"));
    assert_eq!(one.body["meta"]["request_id"], one.headers["x-request-id"]);
    assert_ne!(one.headers["x-request-id"], other.headers["x-request-id"]);
}

#[test]
#[ignore = "needs git"]
fn every_mistake_gets_an_envelope_bad() {
    let team = Team::new();
    let served = Served::start(&team, "--allow-write");
    for (request, body, expected) in [
        ("GET /v1/nothing", "", "404 not_found"),
        ("GET /nothing", "", "404 not_found"),
        ("GET /v1/store/site/absent", "", "404 not_found"),
        ("GET /v1/tasks/absent", "", "404 not_found"),
        ("GET /v1/qa/plan?project=apl", "", "404 not_found"),
        ("POST /v1/dev/status", "", "405 method_not_allowed"),
        ("GET /v1/dev/status?dirty=perhaps", "", "400 invalid_request"),
        ("GET /v1/dev/status?drity=true", "", "400 invalid_request"),
        ("GET /v1/dev/status?page=0", "", "400 invalid_request"),
        ("GET /v1/docs/search", "", "400 invalid_request"),
        ("GET /v1/store/%ff/a", "", "400 invalid_request"),
        ("GET /v1/store/a/b?db=other.db", "", "400 invalid_request"),
        ("PUT /v1/store/a/b", "{\"value\":", "400 invalid_request"),
        ("PUT /v1/store/a/b", "[]", "400 invalid_request"),
        ("PUT /v1/store/a/b", r#"{"value": {}}"#, "400 invalid_request"),
        ("PUT /v1/store/a/b", r#"{"value": "1", "ttl": "soon"}"#, "400 invalid_request"),
        ("PUT /v1/store/a/b", r#"{"value": "1", "key": "c"}"#, "400 invalid_request"),
        ("GET /v1/dev/status?repo=--help", "", "422 invalid_input"),
        ("GET /v1/lint/check?path=--fix", "", "422 invalid_input"),
    ] {
        assert_eq!(served.send(request, &[], body).refusal(), expected, "{request} {body}");
    }
    team.write("repos.yaml", "repos: [");
    let reply = served.get("/v1/dev/status");
    assert!(reply.refusal() == "422 invalid_input" && reply.body["error"]["details"]["line"].is_u64());
}

#[test]
#[ignore = "needs git"]
fn nothing_changes_without_allow_write_bad() {
    let team = Team::new();
    let (served, before) = (Served::start(&team, ""), snapshot_tree(&team.path("")));
    let project = r#"{"project": "api"}"#;
    for (request, body) in [
        ("POST /v1/dev/fetch", ""),
        ("POST /v1/dev/pull", ""),
        ("POST /v1/qa/run", project),
        ("POST /v1/daemons/start", project),
        ("POST /v1/daemons/stop", project),
        ("POST /v1/daemons/restart", project),
        ("PUT /v1/store/a/b", r#"{"value": "1"}"#),
        ("DELETE /v1/store/a/b", ""),
    ] {
        assert_eq!(served.send(request, &[], body).refusal(), "403 read_only", "{request}");
    }
    for target in ["dev/status", "lint/check?project=api", "docs/search?q=api", "qa/plan?project=api", "store"] {
        served.get(&format!("/v1/{target}")).data();
    }
    assert_eq!(snapshot_tree(&team.path("")), before);
    assert!(!team.path("../home/.core/store.db").exists());
    assert!(!served.get("/openapi.json").body.to_string().contains("\"post\""));
}

#[test]
#[ignore = "needs git"]
fn allow_write_pulls_checks_stores_and_controls_daemons_good() {
    let team = Team::new();
    team.commit_elsewhere("base", "news", "fresh");
    let served = Served::start(&team, "--allow-write");
    assert_eq!(served.perform("/v1/dev/fetch", r#"{"repo": ["base"]}"#)["result"]["repos"][0]["behind"], 1);
    assert_eq!(served.perform("/v1/dev/pull", "")["exit_code"], 0);
    assert_eq!(team.read("base/news"), "fresh\n");

    team.write("../check", "pwd; echo token=$CORE_API_TOKEN.; exit 3");
    let task = served.perform("/v1/qa/run", r#"{"project": "api"}"#);
    assert_eq!(json!([task["state"], task["exit_code"]]), json!(["done", 1]));
    assert_eq!(masked(&team, &task)["result"]["checks"][0]["output"], "[ROOT]/work/api\ntoken=.\n");
    team.core("qa last").exits(0).says("failed: test");

    for (verb, count) in [("start", 1), ("restart", 1), ("stop", 0)] {
        assert_eq!(served.perform(&format!("/v1/daemons/{verb}"), r#"{"project": "api"}"#)["exit_code"], 0);
        assert_eq!(team.core("list --json").json()["daemons"].as_array().unwrap().len(), count);
    }
    served.send("PUT /v1/store/site/host?namespace=shop", &[], r#"{"value": "--db=x\n", "ttl": "1h"}"#).data();
    assert_eq!(team.core("store -n shop get site host --json").json()["value"], "--db=x\n");
    assert_eq!(served.send("DELETE /v1/store/site/host?namespace=shop", &[], "").data()["deleted"], 1);
    assert_eq!(served.get("/v1/store/site/host?namespace=shop").status, 404);
}

#[test]
fn a_store_that_is_replaced_is_read_afresh_ugly() {
    let mut sandbox = Sandbox::new();
    let served = Served::start(sandbox.set("CORE_API_TOKEN", TOKEN), "");
    for value in ["old", "new"] {
        sandbox.shell(&format!("rm -f ../home/.core/store.db*; $CORE store set a b {value}"));
        assert_eq!(served.get("/v1/store/a/b").data()["value"], value);
    }
}

#[test]
#[ignore = "needs git"]
fn a_task_runs_alone_and_can_be_cancelled_ugly() {
    let team = Team::new();
    team.hanging_script("../check");
    let (served, body) = (Served::start(&team, "--allow-write"), r#"{"project": "api"}"#);
    let task = served.start_task("/v1/qa/run", body);
    wait_until("it hangs", || team.path("../pids").metadata().is_ok_and(|file| file.len() > 0));
    assert_eq!(served.send("POST /v1/qa/run", &[], body).refusal(), "409 busy");
    assert_eq!(served.get("/v1/tasks").data()["tasks"][0]["state"], "running");
    assert_eq!(served.send(&format!("DELETE {task}"), &[], "").data()["state"], "cancelled");
    assert!(!team.is_running("../pids"));
    team.write("../check", "true");
    assert_eq!(served.perform("/v1/qa/run", body)["exit_code"], 0);
}

#[test]
#[ignore = "needs git"]
fn fifty_status_requests_share_one_scan_good() {
    let team = Team::new();
    // git waits for this hook, so the first scan lasts until all have asked.
    team.script("../monitor", "until test -e [ROOT]/go; do sleep 0.02; done; exit 1");
    team.inside("base", "git config core.fsmonitor '[ROOT]/monitor'");
    let served = Served::start(&team, "-vv");
    let waiting = Vec::from_iter((0..50).map(|_| served.begin("GET /v1/dev/status", &[], "")));
    // Connections are taken in turn, so theirs have been read by the time that later ones are answered.
    (0..3).for_each(|_| drop(served.get("/v1/store").data()));
    team.write("../go", "");
    assert!(waiting.into_iter().all(|connection| Reply::read(connection).data()["summary"]["total"] == 3));
    let scans = || team.read("../stderr").lines().filter(|line| line.contains("dev_status")).count();
    assert_eq!(scans(), 1);
    team.write("web/new", "");
    assert_eq!((served.get("/v1/dev/status").data()["summary"]["dirty"].as_u64(), scans()), (Some(2), 2));
}

#[test]
#[ignore = "needs git and schemathesis"]
fn schemathesis_finds_no_server_error_and_no_false_description_ugly() {
    let team = Team::new();
    let served = Served::start(&team, "--allow-write");
    let checks =
        "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance,ignored_auth";
    team.shell(&format!(
        "cd .. && schemathesis run http://{}/openapi.json --header 'Authorization: Bearer {TOKEN}' --checks {checks} \
         --seed 1 --max-examples 10 --phases coverage,fuzzing --request-timeout 70 --suppress-health-check all",
        served.address
    ));
}
