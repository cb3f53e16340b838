use super::with_tasks;
use crate::support::wait_until;

const TOUCH: &str = "- command: touch touched\n";

#[test]
fn all_that_is_unknown_is_listed_before_any_host_is_touched_bad() {
    let sandbox = with_tasks(&format!(
        "{TOUCH}- coppy: {{src: a}}\n- debug: {{mesg: a}}\n- {{debug: null, wen: a}}\n- include_tasks: more.yml\n- {{ping: null, debugger: always}}"
    ));
    sandbox.write("more.yml", "- name: Deep\n  with_mystery: [1]\n  debug:\n");
    insta::assert_snapshot!(sandbox.core("ansible site.yml"), @r"
    exit: 4
    --- stdout
    --- stderr
    error: site.yml:4:7: task `coppy`: core has no module coppy
    hint: did you mean `copy`?
    error: site.yml:5:7: task `debug`: core's debug has no parameter `mesg`
    hint: did you mean `msg`?
    error: site.yml:6:7: task `debug`: the keyword `wen` is unknown here
    hint: did you mean `when`?
    error: more.yml:1:3: task `Deep`: the keyword `with_mystery` is unknown here
    error: site.yml:8:7: task `ping`: core does not have the keyword `debugger`
    error: no host was touched, because the run would reach 5 things that core does not have
    hint: `core ansible modules` lists what it has
    ");
    assert_eq!(
        sandbox.core("ansible site.yml --syntax-check --json").exits(4).json()["unsupported"].as_array().unwrap().len(),
        5
    );
    assert!(!sandbox.path("touched").exists());
}

#[test]
fn behind_a_condition_it_is_a_warning_and_fails_if_reached_bad() {
    let sandbox = with_tasks(&format!(
        "{TOUCH}- {{mystery: null, when: reach | bool, ignore_errors: true}}\n- {{other: null, tags: never}}"
    ));
    let ran = sandbox
        .core("ansible site.yml -e reach=no")
        .exits(0)
        .says("warning: site.yml:4:7: task `mystery`: core has no module mystery");
    assert!(sandbox.path("touched").exists() && !ran.stderr.contains("other"));
    sandbox.core("ansible site.yml -e reach=yes").exits(2).says("fatal: [a]: FAILED!");
}

#[test]
fn what_only_the_run_reveals_stops_before_its_first_task_bad() {
    let sandbox = with_tasks("- include_tasks: '{{ \"more\" }}.yml'");
    sandbox.write("more.yml", format!("{TOUCH}- mystery:\n"));
    sandbox.core("ansible site.yml").exits(2).says("more.yml:2:3: task `mystery`: core has no module mystery");
    assert!(!sandbox.path("touched").exists());
    with_tasks("- {debug: '{{ {\"mesg\": 1} }}', ignore_errors: true}")
        .core("ansible site.yml")
        .exits(2)
        .says("no parameter `mesg`");
}

#[test]
fn an_error_names_its_file_line_and_task_bad() {
    with_tasks("- name: Greet\n  debug:\n    msg: '{{ nobody }}'")
        .core("ansible site.yml -l a")
        .exits(2)
        .says("error: site.yml:3:7: task `Greet` failed on a")
        .says("site.yml:5:");
    with_tasks("- debug: {msg: a\n- debug:").core("ansible site.yml").exits(4).says("site.yml:");
    with_tasks("").core("ansible other.yml").exits(1).says("there is no playbook other.yml");
}

#[test]
fn a_broken_inventory_is_never_taken_for_an_empty_one_bad() {
    let sandbox = with_tasks(TOUCH);
    for (name, text, said) in [
        ("a.ini", "[web:children]\nmissing\n", "a.ini:2:1: there is no group missing"),
        ("a.ini", "[web]\na port\n", "a.ini:2:1: expected a line such as"),
        ("a.ini", "[a:children]\nb\n[b:children]\na\n", "cannot be in"),
        ("a.yml", "web:\n  host: {a: null}\n", "may have only hosts, vars and children"),
        ("a.yml", "plugin: amazon.aws.aws_ec2\n", "no inventory plug-ins"),
    ] {
        sandbox.write(name, text);
        sandbox.core(&format!("ansible site.yml -i {name}")).exits(1).says(said);
    }
    sandbox.core("ansible site.yml -i absent").exits(1).says("no such inventory");
    sandbox.script("program", "echo down >&2; exit 3");
    sandbox.core("ansible site.yml -i program").exits(1).says("cause: down");
}

#[test]
fn a_setting_that_core_does_not_have_is_named_bad() {
    let mut sandbox = with_tasks("- debug:");
    sandbox.write(
        "ansible.cfg",
        "[defaults]\ninventory = hosts\ngathering = explicit\nnocows = 1\nfact_caching = jsonfile\n",
    );
    assert_eq!(
        sandbox.core("ansible site.yml").exits(0).stderr,
        "warning: ansible.cfg:5:1: core does not act on the setting defaults.fact_caching\n"
    );
    sandbox.set("ANSIBLE_HASH_BEHAVIOUR", "merge").core("ansible site.yml").exits(1).says("cannot take `merge`");
}

#[test]
fn files_that_include_themselves_end_in_an_error_ugly() {
    for (verb, code) in [("import_tasks", 4), ("include_tasks", 2)] {
        let sandbox = with_tasks(&format!("- {verb}: again.yml"));
        sandbox.write("again.yml", format!("- {verb}: again.yml\n"));
        sandbox.core("ansible site.yml -l a").exits(code).says("include one another without end");
    }
    let sandbox = with_tasks("- import_role: {name: own}");
    sandbox.write("roles/own/meta/main.yml", "dependencies: [own]\n");
    sandbox.core("ansible site.yml").exits(4).says("depends on itself");
    sandbox.write("site.yml", "- import_playbook: site.yml\n");
    sandbox.core("ansible site.yml").exits(4).says("without end");
}

#[test]
fn ctrl_c_ends_the_command_and_gives_the_recap_ugly() {
    let sandbox = with_tasks(&format!("- debug:\n- shell: echo $$ > pid.new; mv pid.new pid; sleep 60\n{TOUCH}"));
    let child = sandbox.command("ansible site.yml -l a").spawn().unwrap();
    wait_until("the task runs", || sandbox.path("pid").exists());
    sandbox.shell(&format!("kill -INT {}", child.id()));
    sandbox.ran(child.wait_with_output().unwrap()).exits(99).says("PLAY RECAP").says("ok=1 ");
    wait_until("the command has ended", || !sandbox.is_running("pid"));
    assert!(!sandbox.path("touched").exists());
}

#[test]
fn too_many_failures_stop_the_run_after_what_always_follows_bad() {
    let sandbox = with_tasks(
        "- block: [{fail: null, when: inventory_hostname == 'a'}, {command: touch touched}]\n  always: [{command: 'touch tidy-{{ inventory_hostname }}'}]\n- command: touch touched",
    );
    sandbox.write("site.yml", sandbox.read("site.yml") + "  max_fail_percentage: 10\n");
    sandbox.core("ansible site.yml").exits(2).says("NO MORE HOSTS LEFT");
    assert_eq!(sandbox.shell("echo t*"), "tidy-a tidy-b");
}
