use insta::assert_snapshot;

use super::{Project, script};

#[test]
#[ignore = "needs python3"]
fn the_port_environment_and_directory_reach_the_program_as_text_good() {
    let project = Project::new(&[(
        "web",
        r#"binary: ./show, args: ["${PORT}", "$(touch owned) *", 1.10], directory: app, health: "tcp://127.0.0.1:0",
           env_file: [.env], env: {FROM: manifest, FLAG: no, URL: "http://x:${PORT}"}"#,
    )]);
    project.write(".env", "\u{feff}FROM=file\r\nSECRET='a $b'\r\n");
    project.script("app/show", r#"printf '%s\n' "$@" "$PWD" "$CORE_HEALTH_ADDR $URL" "$CORE_DAEMON $FROM $FLAG $SECRET" > ../shown; exec python3 ../server.py web"#);
    let health = project.core("start --json").exits(0).json()["daemons"][0]["health"].as_str().unwrap().to_owned();
    let shown = project.shell("cat shown").replace(health.strip_prefix("tcp://127.0.0.1:").unwrap(), "[PORT]");
    assert_eq!(
        shown,
        "[PORT]\n$(touch owned) *\n1.10\n[ROOT]/work/app\n127.0.0.1:[PORT] http://x:[PORT]\n1 manifest no a $b"
    );
    assert_eq!(project.shell("grep -rl 'a $b' ../home/.core || true"), "");
}

#[test]
fn without_a_binary_the_projects_own_build_runs_good() {
    let project = Project::new(&[("web", "args: [serve]")]);
    project.core("start").exits(2).says("the project's own `shop` has not been built");
    project.write(".core/build.yaml", "project: {name: shop, binary: widget}");
    project.script("target/debug/widget", "echo $1 >> events; exec sleep 600");
    project.core("start").exits(0);
    assert_eq!(
        (project.events().as_str(), &project.listed()[0]["binary"]),
        ("serve", &"[ROOT]/work/target/debug/widget".into())
    );
}

#[test]
fn a_procfile_serves_when_there_is_no_manifest_good() {
    let project = Project::new(&[]);
    project.shell("rm -r .core");
    project.write(".env", "PORT=4000\nWHO=world\n");
    project.script("show", "echo $$ $* > $1; exec sleep 600");
    project.write("Procfile", "\u{feff}# ours\r\nweb: ./show web $PORT $WHO\r\n\r\nworker:  cd . && ./show worker $PORT\r\nrelease: touch released\r\n");
    project.core("start").exits(0);
    assert_eq!(project.statuses(), "web:running worker:running");
    assert_eq!(project.read("web"), format!("{} web 4000 world\n", project.listed()[0]["pid"]));
    assert!(project.read("worker").ends_with("worker 4100\n") && !project.path("released").exists());
    project.write(".env", b"WHO=caf\xe9\n");
    project.core("start").exits(0).says(".env:1:8: not UTF-8; read as Windows-1252");
    project.write("Procfile", "web: a\njust words\n");
    project.core("restart").exits(2).says("Procfile:2:1: expected `name: command`");
}

#[test]
fn mistakes_in_the_manifest_are_placed_and_explained_bad() {
    let idle = script("exit");
    let project = Project::new(&[]);
    let mut errors = String::new();
    for daemons in [
        &[("a", "health: 8080")][..],
        &[("a", "restart: sometimes")],
        &[("a", "stop_timeout: soon")],
        &[("a", "stop_signal: STOP")],
        &[("a", "binary: sh, args: -c true")],
        &[("a", "binary: sh, args: ['${PORT}']")],
        &[("a", "binary: 'sleep 5', helth: x")],
        &[("a", "after: [b]"), ("b", "after: [a]")],
        &[("a", &idle), ("b", &idle)],
        &[("-a", "")],
        &[],
    ] {
        project.declare("", "shop", daemons);
        errors += &project.core("start").exits(2).stderr;
    }
    assert_snapshot!(errors, @r"
    error: .core/manifest.yaml:5:15: `health` must be host:port, http://host:port/path, tcp://host:port, or a mapping with `command`
    hint: correct the file and run the command again
    error: .core/manifest.yaml:5:16: `sometimes` is not one of: never, on-failure, always
    hint: correct the file and run the command again
    error: .core/manifest.yaml:5:21: expected a time above zero, such as 30s or 2m
    hint: correct the file and run the command again
    error: .core/manifest.yaml:5:20: `stop_signal` must be one of: TERM, INT, QUIT, HUP, USR1, USR2, WINCH, KILL
    hint: correct the file and run the command again
    error: .core/manifest.yaml:5:25: expected a list, found `-c true`
    hint: correct the file and run the command again
    error: .core/manifest.yaml:5:3: a uses ${PORT}, but has no port
    hint: give it `health: 127.0.0.1:0` to have one picked, or set PORT in `env`
    warning: .core/manifest.yaml:5:26: unknown key `helth`
    hint: did you mean `health`?
    error: .core/manifest.yaml:5:3: a needs `sleep 5`, which was not found or is not executable
    hint: `binary` is one program, on PATH or at a path; its arguments go in `args`
    error: .core/manifest.yaml: a dependency cycle: a -> b -> a
    hint: remove one of these dependencies
    error: .core/manifest.yaml: there are several daemons, and none is the default
    hint: name one of a, b; or use `--all`; or give one `default: true`
    error: .core/manifest.yaml:5:3: a name has 1 to 60 bytes, no control characters, and does not start with `-`
    hint: correct the file and run the command again
    error: .core/manifest.yaml: no daemons are declared here
    hint: declare one in .core/manifest.yaml, as in `daemons: {web: {binary: ./serve}}`
    ");
    project.declare("", "shop", &[("a", "restart: sometimes")]);
    project.core("doctor").exits(1).says("`sometimes` is not one of");
    project.core("-C .. start").exits(2).says("there is no .core/manifest.yaml or Procfile");
}
