use serde_json::Value;

use super::with_tasks;
use crate::support::Sandbox;

#[test]
fn a_run_reads_as_ansibles_does_good() {
    let sandbox = with_tasks(
        "- {name: Write, copy: {content: \"new\\n\", dest: file}}\n- debug: {msg: [\"\\e[2J\"]}\n- {fail: {msg: Stop}, ignore_errors: true}",
    );
    sandbox.write("file", "old\n");
    insta::assert_snapshot!(sandbox.core("ansible run site.yml -l a -CD").exits(0).stdout.replace(" \n", "·\n"), @r#"

    PLAY [web] *********************************************************************

    TASK [Write] *******************************************************************
    --- before: file
    +++ after: file
    @@ -1 +1 @@
    -old
    +new

    changed: [a]

    TASK [debug] *******************************************************************
    ok: [a] => {
        "msg": [
            "\u001b[2J"
        ]
    }

    TASK [fail] ********************************************************************
    fatal: [a]: FAILED! => {"changed": false, "msg": "Stop"}
    ...ignoring

    PLAY RECAP *********************************************************************
    a                          : ok=3    changed=1    unreachable=0    failed=0    skipped=0    rescued=0    ignored=1  ·
    "#);
    assert_eq!(sandbox.read("file"), "old\n");
    assert!(
        !sandbox
            .core("ansible adhoc a -m lineinfile -a 'path=file line=more mode=600'")
            .exits(0)
            .stdout
            .contains("--- before")
    );
}

#[test]
fn hosts_work_at_once_unless_throttled_good() {
    // Each waits for the other, which only ends if both run.
    let meet =
        "- shell: touch {{ inventory_hostname }}; until [ -e a ] && [ -e b ]; do sleep 0.05; done\n  timeout: 30\n";
    let alone = "- shell: mkdir lock && sleep 0.2 && rmdir lock\n  throttle: 1\n";
    for strategy in ["linear", "free"] {
        let mut sandbox = with_tasks(&[meet, alone].concat());
        let recap =
            sandbox.set("ANSIBLE_STRATEGY", strategy).core("ansible site.yml --json").exits(0).json()["recap"].clone();
        assert_eq!((&recap["a"]["changed"], &recap["b"]["changed"]), (&2.into(), &2.into()));
    }
}

#[test]
fn one_module_is_run_by_itself_good() {
    let sandbox = with_tasks("");
    assert_eq!(
        sandbox.core("ansible adhoc a -a 'echo {{ inventory_hostname }}'").exits(0).stdout,
        "a | CHANGED | rc=0 >>\na\n"
    );
    assert_eq!(
        sandbox.core(r#"ansible adhoc b -m ping -a '{"data": "x"}'"#).exits(0).stdout,
        "b | SUCCESS => {\n    \"changed\": false,\n    \"ping\": \"x\"\n}\n"
    );
    sandbox.core("ansible adhoc all -m shell -a 'exit 3'").exits(2).says("b | FAILED | rc=3");
    sandbox.core("ansible adhoc all -m mystery").exits(4).says("no module mystery");
    sandbox.core("ansible -l a adhoc all -a true").exits(2).says("do not apply to `adhoc`");
}

#[test]
fn a_host_is_tried_whether_or_not_it_is_listed_good() {
    let sandbox = with_tasks("");
    sandbox.core("ansible test a").exits(0).says(&format!(r#""ansible_user_id": "{}""#, sandbox.shell("id -un")));
    sandbox.core("ansible test 127.0.0.1 --port 1 -c ssh").exits(4).says("UNREACHABLE!");
}

#[test]
#[ignore = "needs ansible-inventory"]
fn the_inventory_is_shown_as_ansible_inventory_shows_it_good() {
    let sandbox = Sandbox::with_fixture("ansible/inventories");
    let theirs = |flags: &str| sandbox.shell(&format!("ansible-inventory -i sources {flags} 2>/dev/null | cat"));
    assert_eq!(sandbox.core("ansible inventory -i sources --graph").exits(0).stdout.trim_end(), theirs("--graph"));
    let mut listed: Value = serde_json::from_str(&theirs("--list")).unwrap();
    listed["_meta"].as_object_mut().unwrap().remove("profile");
    assert_eq!(sandbox.core("ansible inventory -i sources --list").exits(0).json(), listed);
}

#[test]
fn each_playbook_is_followed_by_the_recap_so_far_good() {
    let ran = with_tasks("- debug:").core("ansible site.yml site.yml -l a").exits(0).says("ok=1 ").says("ok=2 ");
    assert_eq!(ran.stdout.matches("PLAY RECAP").count(), 2);
}
