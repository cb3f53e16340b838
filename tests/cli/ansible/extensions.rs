//! Modules that are not native, and `core ansible check`.

use super::with_tasks;
use crate::support::Sandbox;

const PYTHON: &str =
    "from ansible.module_utils.basic import AnsibleModule\nAnsibleModule({}).exit_json(word='hello')\n";

fn without_ansible(mut sandbox: Sandbox) -> Sandbox {
    sandbox.shell("mkdir tools; for name in cat mktemp rm wc; do ln -s \"$(command -v $name)\" tools; done");
    let tools = sandbox.path("tools").display().to_string();
    sandbox.set("PATH", tools);
    sandbox
}

#[test]
#[ignore = "needs ansible-core"]
fn the_tasks_that_were_not_native_are_named_good() {
    let sandbox = with_tasks("- {name: Greet, own: null}\n- plain:\n- ping:");
    sandbox.write("library/own.py", PYTHON);
    sandbox.script("library/plain", "echo {}");
    assert_eq!(
        sandbox.core("ansible site.yml").exits(0).stderr,
        "site.yml:3: task `Greet` needed the host's Python for own\nsite.yml:4: task `plain` sent plain to the host as a program\n"
    );
    let tasks = sandbox.core("ansible site.yml --json").exits(0).json()["plays"][0]["tasks"].clone();
    assert_eq!([0, 1, 2].map(|index| tasks[index]["hosts"]["a"]["runner"].clone()), ["python", "program", "native"]);
    assert_eq!(tasks[0]["hosts"]["b"]["result"]["word"], "hello");
}

#[test]
#[ignore = "needs ansible-core"]
fn a_shim_of_a_python_that_is_not_chosen_is_passed_over_ugly() {
    let mut sandbox = with_tasks("- own:");
    sandbox.write("library/own.py", PYTHON);
    sandbox.script("shims/python3.14", "exit 127");
    let path = format!("{}:{}", sandbox.path("shims").display(), std::env::var("PATH").unwrap());
    sandbox.set("PATH", path);
    sandbox.core("ansible site.yml").exits(0);
}

#[test]
fn a_binary_is_given_a_file_and_leaves_nothing_good() {
    let sandbox = with_tasks("- {mirror: {word: hello}, register: seen}\n- assert: {that: seen.word == 'hello'}");
    sandbox.write("mirror.c", "#include <stdio.h>\nint main(int n, char **v) { FILE *f = fopen(v[1], \"r\"); while ((n = getc(f)) != EOF) putchar(n); }");
    sandbox.shell("mkdir library; cc -o library/mirror mirror.c");
    sandbox.core("ansible site.yml").exits(0);
    assert_eq!(sandbox.shell("ls -A ~ | grep -c '^.core-' || true"), "0");
}

#[test]
#[ignore = "needs ansible-core"]
fn what_is_missing_is_named_with_what_to_install_bad() {
    let sandbox = with_tasks("- own:");
    sandbox.write("library/own.py", PYTHON);
    sandbox
        .core("ansible site.yml -e ansible_python_interpreter=/absent")
        .exits(2)
        .says("own needs /absent on the host");
    sandbox.write(
        "library/own.py",
        format!("{PYTHON}{}", "raise").replace("AnsibleModule({})", "import absent_library; x"),
    );
    sandbox.core("ansible site.yml").exits(2).says("No module named 'absent_library'");
    sandbox
        .core("ansible adhoc a -m example.absent.thing")
        .exits(4)
        .says("ansible-galaxy collection install example.absent");
    sandbox.core("ansible adhoc a -m community.general.shutdown").exits(4).says("needs an action plug-in");
    without_ansible(sandbox)
        .core("ansible site.yml")
        .exits(4)
        .says("needs ansible-core on this machine")
        .says("pipx install");
}

#[test]
#[ignore = "needs ansible-core"]
fn check_sorts_the_tasks_without_connecting_good() {
    let sandbox = with_tasks(
        "- command: touch touched\n- include_role: {name: web}\n- include_tasks: '{{ unknown }}'\n- {debug: {msg: '{{ 1 | net.utils.wrap }}'}, when: false}",
    );
    sandbox.write("roles/web/tasks/main.yml", "- include_tasks: setup-{{ ansible_os_family }}.yml\n");
    sandbox.write("roles/web/tasks/setup-Debian.yml", "- apt: {name: nginx}\n");
    sandbox
        .write("roles/web/tasks/setup-Suse.yml", "- {name: Install, zypper: {name: nginx}}\n- example.absent.thing:\n");
    insta::assert_snapshot!(sandbox.core("ansible check site.yml"), @"
    exit: 4
    --- stdout
    Native: 4
      apt 1, command 1, include_role 1, include_tasks 1
    Needing Python on the host: 1
      roles/web/tasks/setup-Suse.yml:1  web : Install (zypper)
    Known only while running: 1
      site.yml:5  include_tasks
          `unknown` is undefined
    Unsupported: 2
      roles/web/tasks/setup-Suse.yml:2  web : example.absent.thing
          core has no module example.absent.thing
          install its collection: `ansible-galaxy collection install example.absent`
      site.yml:6  debug
          there is no filter `net.utils.wrap`
    --- stderr
    ");
    let counts = sandbox.core("ansible check site.yml --json").exits(4).json()["counts"].to_string();
    assert_eq!(counts, r#"{"native":4,"python":1,"program":0,"undecided":1,"unsupported":2}"#);
    assert!(!sandbox.path("touched").exists());
    assert_eq!(Sandbox::with_fixture("ansible/provision").core("ansible check web-server.yml").exits(0).stderr, "");
}
