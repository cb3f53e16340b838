use std::io::{Read, Write};

use super::{Reply, Served, TOKEN, Team};
use crate::support::Sandbox;

fn serve(flags: &str) -> (Served, Sandbox) {
    let mut sandbox = Sandbox::new();
    (Served::start(sandbox.set("CORE_API_TOKEN", TOKEN), flags), sandbox)
}

#[test]
fn only_the_token_opens_v1_and_ws_bad() {
    let (served, _sandbox) = serve("");
    let (longer, shorter, basic) =
        (format!("Bearer {TOKEN}x"), format!("Bearer {}", &TOKEN[1..]), format!("Basic {TOKEN}"));
    for offered in ["", "Bearer", "Bearer wrong", &longer, &shorter, &basic, TOKEN] {
        let ask = |target: &str| served.send(&format!("GET {target}"), &[("Authorization", offered)], "");
        for target in ["/v1", "/v1/store", "/v1/absent", "/v1/tasks", "/ws", &format!("/v1/store?token={TOKEN}")] {
            assert_eq!(ask(target).refusal(), "401 unauthorised", "{offered} {target}");
        }
        assert_eq!(
            ["//v1/store", "/%761/store", "/health/../v1/store", "/V1/store"].map(|target| ask(target).status),
            [404; 4]
        );
        assert_eq!(["/health", "/ready", "/", "/swagger/", "/openapi.json"].map(|target| ask(target).status), [200; 5]);
    }
}

#[test]
fn a_token_is_made_once_kept_private_and_never_printed_good() {
    let sandbox = Sandbox::new();
    let [first, second] = [(); 2].map(|()| Served::start(&sandbox, ""));
    let token = sandbox.read("../home/.core/api-token").trim().to_owned();
    assert_eq!((token.len(), sandbox.shell("stat -c %a ../home/.core/api-token").as_str()), (64, "600"));
    assert!(!(first.start.to_string() + &sandbox.read("../stderr")).contains(&token));
    second.send("GET /v1", &[("Authorization", &format!("bearer {token}"))], "").data();
    let code = format!(r#"{{"code": "{}"}}"#, first.start["link"].as_str().unwrap().split_once("#code=").unwrap().1);
    assert_eq!(first.send("POST /sign-in", &[], &code).data()["token"], token);
    assert_eq!(second.send("POST /sign-in", &[], &code).refusal(), "401 unauthorised");
    sandbox.shell("chmod 644 ../home/.core/api-token");
    sandbox.core("serve --addr 0").exits(2).says("api-token");
}

#[test]
fn foreign_hosts_and_origins_are_refused_and_listed_ones_get_cors_bad() {
    let (served, sandbox) = serve("--allow-origin https://app.example --allow-host box.example");
    let own = format!("http://{}", served.address);
    for target in ["GET /", "GET /health", "GET /v1", "GET /ws", "OPTIONS /v1/store"] {
        for host in ["other.example", "localhost.other.example", "127.0.0.1.other.example"] {
            assert_eq!(served.send(target, &[("Host", host)], "").refusal(), "403 foreign_host");
        }
        for origin in
            ["https://other.example", "null", "http://app.example", "http://127.0.0.1:1", "https://app.example.org"]
        {
            let reply = served.send(target, &[("Origin", origin)], "");
            assert_eq!(
                (&*reply.refusal(), reply.headers.get("access-control-allow-origin")),
                ("403 foreign_origin", None)
            );
        }
    }
    for header in [("Host", "box.example:80"), ("Host", "localhost"), ("Origin", &own)] {
        served.send("GET /v1", &[header], "").data();
    }
    let listed = ("Origin", "https://app.example");
    let asked = served.send(
        "OPTIONS /v1/store",
        &[listed, ("Authorization", ""), ("Access-Control-Request-Method", "GET")],
        "",
    );
    assert!(
        asked.status == 204 && asked.headers["access-control-allow-headers"].to_lowercase().contains("authorization")
    );
    assert_eq!(served.send("GET /v1", &[listed], "").headers["access-control-allow-origin"], listed.1);
    sandbox.core("serve --addr 0 --allow-origin '*'").exits(2);
    sandbox.core(&format!("serve --addr {}", served.address)).exits(1).says("--addr");
}

#[test]
fn large_bodies_and_idle_connections_are_cut_off_bad() {
    let (served, _sandbox) = serve("--allow-write --idle-timeout 1s");
    assert_eq!(served.send("PUT /v1/store/a/b", &[("Content-Length", "1048577")], "").refusal(), "413 too_large");
    let mut chunked =
        served.begin("PUT /v1/store/a/b", &[("Content-Length", ""), ("Transfer-Encoding", "chunked")], "");
    write!(chunked, "100001\r\n{}", " ".repeat(0x10_0001)).unwrap();
    assert_eq!(Reply::read(chunked).refusal(), "413 too_large");

    let slow = served.begin("PUT /v1/store/a/b", &[("Content-Length", "9")], "{");
    let mut idle =
        [served.connect(), served.connect(), served.begin("GET /health", &[("Connection", "keep-alive")], "")];
    idle[1].write_all(b"GET /health HT").unwrap();
    assert_eq!(Reply::read(slow).refusal(), "408 too_slow");
    for mut connection in idle {
        connection.read_to_end(&mut Vec::new()).expect("the server hangs up");
    }
}

#[test]
#[ignore = "needs git"]
fn no_path_leaves_the_workspace_bad() {
    let team = Team::new();
    team.write("../outside/secret.py", "eval(input())\n");
    team.shell("ln -s ../../outside api/link; ln -s ../../outside/secret.py api/linked.py; mkdir ../work-beside");
    let served = Served::start(&team, "--allow-write");
    let absolute = team.root.join("outside").display().to_string();
    for path in [
        "../outside",
        "..%2Foutside",
        &absolute,
        "api/link",
        "api/link/..",
        "api/../../outside",
        "~",
        "../absent",
        "../work-beside",
    ] {
        for target in
            ["lint/check?path", "lint/check?project", "qa/plan?project", "qa/last?project", "daemons/logs?project"]
        {
            assert_eq!(
                served.get(&format!("/v1/{target}={path}")).refusal(),
                "403 outside_workspace",
                "{target}={path}"
            );
        }
        assert_eq!(served.send(&format!("POST /v1/qa/run?project={path}"), &[], "").refusal(), "403 outside_workspace");
    }
    assert_eq!(served.get("/v1/lint/check?project=api&path=linked.py").refusal(), "403 outside_workspace");
    assert!(!served.get("/v1/lint/check?project=api").data().to_string().contains("input()"));
    assert_eq!(served.get("/dashboard/../../repos.yaml").refusal(), "404 not_found");
}
