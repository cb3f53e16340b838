//! What the differential suite cannot see, against a shell on this machine.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::Diagnostic;
use core_kernel::Cancellation;
use core_ssh::{Connection, Input, Settings};
use serde_json::{Value, json};

use super::install::{Content, receive};
use super::source::{Source, text_of_path};
use crate::host::script::Script;
use crate::outcome::{Stop, fields};
use crate::task::Task;
use crate::{Controller, Fields, Invocation};

/// A folder that is both the playbook's and the host's.
struct Bench {
    folder: tempfile::TempDir,
    cancellation: Cancellation,
}

impl Controller for Bench {
    fn find_file(&self, _: &str, name: &str) -> Option<PathBuf> {
        Some(self.path(name))
    }

    fn playbook_folder(&self) -> &Path {
        self.folder.path()
    }

    fn decrypted(&self, _: &Path) -> Result<Option<Vec<u8>>, Diagnostic> {
        Ok(None)
    }

    fn render(&self, _: &Path, _: &Fields) -> Result<String, Diagnostic> {
        Ok("rendered\n".to_owned())
    }

    fn delegator(&self) -> Result<Option<Settings>, Diagnostic> {
        Ok(None)
    }

    fn variable(&self, _: &str) -> Result<Option<String>, Diagnostic> {
        Ok(None)
    }

    fn cancellation(&self) -> &Cancellation {
        &self.cancellation
    }
}

impl Bench {
    fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), cancellation: Cancellation::new() }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(self.path(""))
            .unwrap()
            .map(|entry| text_of_path(entry.unwrap().file_name().as_ref()))
            .collect();
        names.sort();
        names
    }

    fn with_task<T>(&self, arguments: &Value, work: impl FnOnce(&mut Task<'_>) -> T) -> T {
        let mut settings = Settings::default();
        (settings.is_local, settings.directory) = (true, Some(self.path("")));
        work(&mut Task::new(Invocation {
            arguments: &fields(arguments.clone()),
            is_check: false,
            wants_diff: false,
            connection: &mut Connection::new(settings, &self.cancellation),
            escalation: None,
            environment: &[],
            deadline: None,
            host: "one",
            controller: self,
            watcher: None,
            is_secret: false,
            job: None,
            forecast: None,
        }))
    }

    /// The result, and the number of round trips.
    fn run(&self, module: &str, arguments: &Value) -> (Value, usize) {
        self.with_task(arguments, |task| match crate::find(module).unwrap().attempt(task) {
            Ok(result) | Err(Stop::Failed(result)) => (result.into(), task.round_trips),
            Err(Stop::Beyond(reason)) => panic!("{reason}"),
            Err(Stop::Connection(error)) => panic!("{error}"),
        })
    }
}

#[test]
fn a_call_that_changes_nothing_is_one_round_trip_good() {
    let bench = Bench::new();
    let owner = bench.run("stat", &json!({"path": "."})).0["stat"]["pw_name"].clone();
    for (module, arguments) in [
        ("file", json!({"path": "tree/inner", "state": "directory", "mode": "0750", "owner": owner})),
        ("copy", json!({"dest": "tree/inner/long", "content": "x".repeat(5000), "mode": "u=rw,go="})),
        ("template", json!({"src": "any.j2", "dest": "tree"})),
        ("copy", json!({"src": "tree", "dest": "copied"})),
        ("copy", json!({"src": "tree/inner/long", "dest": "long", "remote_src": true})),
        ("file", json!({"path": "tree", "recurse": true, "mode": "o="})),
        ("file", json!({"path": "link", "src": "tree", "state": "link"})),
        ("file", json!({"path": "hard", "src": "long", "state": "hard"})),
        ("file", json!({"path": "hard", "state": "absent"})),
        ("lineinfile", json!({"path": "text", "line": "a", "create": true, "mode": "600"})),
        ("blockinfile", json!({"path": "text", "block": "b"})),
        ("replace", json!({"path": "text", "regexp": "^a", "replace": "c"})),
        ("assemble", json!({"src": "tree", "dest": "whole"})),
        ("fetch", json!({"src": "long", "dest": "fetched"})),
    ] {
        assert_eq!(bench.run(module, &arguments).0["changed"], true, "{module} {arguments}");
        let (result, round_trips) = bench.run(module, &arguments);
        assert!(result["changed"] != true && result["failed"].is_null(), "{result}");
        assert_eq!(round_trips, 1, "{module} {arguments}");
    }
    for (module, arguments) in
        [("stat", json!({"path": "long"})), ("slurp", json!({"src": "long"})), ("find", json!({"paths": "."}))]
    {
        assert_eq!(bench.run(module, &arguments).1, 1, "{module}");
    }
}

#[test]
fn a_short_upload_goes_no_further_bad() {
    let (bench, source) = (Bench::new(), Source::bytes(Path::new(""), b"whole".to_vec()));
    let mut script = Script::new();
    receive(&mut script, ".temporary", Content::Here(&source));
    script.step(&["mv"], &[".temporary", "installed"]);
    let survey = bench.with_task(&json!({}), |task| script.attempt(task, Input::Bytes(b"who")).ok()).unwrap();
    assert_ne!(survey.code, 0);
    assert_eq!(bench.names(), [""; 0]);
}

#[test]
fn a_refused_file_was_private_and_leaves_nothing_bad() {
    let bench = Bench::new();
    fs::write(bench.path("a"), "old").unwrap();
    let arguments =
        json!({"dest": "a", "content": "new", "mode": "600", "validate": "sh -c 'stat -c %%a $0; false' %s"});
    assert_eq!(bench.run("copy", &arguments).0["stdout"], "600\n");
    assert_eq!((bench.names(), fs::read_to_string(bench.path("a")).unwrap()), (vec!["a".to_owned()], "old".to_owned()));
}

#[test]
fn a_folder_in_the_way_is_left_alone_bad() {
    let bench = Bench::new();
    fs::create_dir_all(bench.path("to/a")).unwrap();
    fs::write(bench.path("a"), "x").unwrap();
    assert_eq!(bench.run("copy", &json!({"src": "a", "dest": "to"})).0["failed"], true);
    assert_eq!(fs::read_dir(bench.path("to/a")).unwrap().count(), 0);
}

#[test]
fn any_name_is_only_a_name_ugly() {
    for bytes in [&b"-"[..], b"-rf", b"a\nb\n", b"\xff\x81", b"$(touch run)", b"' \"*", b"{}", b"!", b"%s\\"] {
        let (bench, name) = (Bench::new(), text_of_path(OsStr::from_bytes(bytes).as_ref()));
        let inner = format!("{name}/{name}");
        for (module, arguments) in [
            ("file", json!({"path": name, "state": "directory", "mode": "700"})),
            ("copy", json!({"dest": inner, "content": name, "validate": "test -s %s"})),
            ("lineinfile", json!({"path": inner, "line": "\0"})),
            ("file", json!({"path": name, "recurse": true, "mode": "750"})),
        ] {
            assert_eq!(bench.run(module, &arguments).0["changed"], true, "{module} {name}");
        }
        let file = bench.path("").join(OsStr::from_bytes(bytes)).join(OsStr::from_bytes(bytes));
        assert_eq!(fs::read(&file).unwrap(), [bytes.strip_suffix(b"\n").unwrap_or(bytes), b"\n\0\n"].concat());
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o750);
        assert_eq!(bench.run("find", &json!({"paths": [name]})).0["files"][0]["path"], inner);
        bench.run("file", &json!({"path": name, "state": "absent"}));
        assert_eq!(bench.names(), [""; 0]);
    }
}

#[test]
fn fetch_stays_in_the_folder_of_its_host_bad() {
    let bench = Bench::new();
    fs::write(bench.path("a"), "x").unwrap();
    let source = format!("../{}/a", text_of_path(bench.folder.path().file_name().unwrap().as_ref()));
    assert_eq!(bench.run("fetch", &json!({"src": source, "dest": "out"})).0["failed"], true);
    assert_eq!(bench.names(), ["a"]);
}

#[test]
fn a_parameter_that_we_do_not_act_on_is_handed_over_untouched_bad() {
    let module = crate::find("user").unwrap();
    assert!(!module.accepts("login_class"));
    Bench::new().with_task(&json!({"name": "nobody", "login_class": "staff"}), |task| {
        assert!(matches!(module.attempt(task), Err(Stop::Beyond(_))));
        assert_eq!(task.round_trips, 0);
    });
}
