use super::with_tasks;

#[test]
#[ignore = "needs ansible-vault"]
fn vaults_are_interchangeable_with_ansible_vault_good() {
    let sandbox = with_tasks("- debug: {var: inline}");
    sandbox.write("password", "for a test\n");
    sandbox.write("plain", b"caf\xe9\0\n");
    sandbox.shell(
        r#"cp plain ours; cp plain theirs
           "$CORE" ansible vault encrypt ours --vault-id live@password; ansible-vault encrypt theirs --vault-password-file password 2>&1 | cat
           head -qn1 ours theirs > heads
           ansible-vault decrypt ours --vault-password-file password 2>&1 | cat; "$CORE" ansible vault view theirs --vault-id password > seen
           "$CORE" ansible vault decrypt theirs --vault-id password; cmp plain ours; cmp plain theirs; cmp plain seen
           mkdir group_vars; printf 'two\nlines' | "$CORE" ansible vault encrypt_string --stdin-name inline --vault-id password > group_vars/all.yml"#,
    );
    assert_eq!(sandbox.read("heads"), "$ANSIBLE_VAULT;1.2;AES256;live\n$ANSIBLE_VAULT;1.1;AES256\n");
    assert_eq!(sandbox.shell("stat -c %a theirs"), "600");
    assert!(
        sandbox
            .shell("ansible-playbook site.yml -l a --vault-id password 2>&1 | cat")
            .contains(r#""inline": "two\nlines""#)
    );
    sandbox.core("ansible site.yml --vault-id password --reveal-vault").exits(0).says(r#""inline": "two\nlines""#);
}

#[test]
fn a_file_that_cannot_be_opened_leaves_all_as_they_were_bad() {
    let sandbox = with_tasks("");
    sandbox.shell("echo one > right; echo two > wrong; echo text | tee a > b; \"$CORE\" ansible vault encrypt a --vault-id right; \"$CORE\" ansible vault encrypt b --vault-id wrong");
    let before = sandbox.read("a");
    sandbox
        .core("ansible vault decrypt a b --vault-id right")
        .exits(1)
        .says("b: no password that was given opens this vault");
    sandbox.core("ansible vault encrypt a --vault-id right").exits(1).says("encrypted already");
    sandbox.core("ansible vault view a").exits(1).says("--vault-password-file");
    assert_eq!(sandbox.read("a"), before);
}

#[test]
fn nothing_under_no_log_is_shown_in_any_form_ugly() {
    let sandbox = with_tasks(
        "- no_log: true
  ignore_errors: true
  vars: {secret: \"{{ 'hun' + 'ter2' }}\"}
  block:
    - copy: {content: '{{ secret }}', dest: 'file-{{ inventory_hostname }}'}
    - {shell: 'echo {{ item }}; exit 1', loop: ['{{ secret }}'], retries: 1, delay: 0}
    - {debug: {msg: '{{ {}[secret] }}'}}
    - {debug: null, when: secret}
    - {debug: null, loop: '{{ secret }}'}
    - {include_tasks: more.yml, loop: ['{{ secret }}']}
    - {include_tasks: '{{ secret }}.yml'}",
    );
    sandbox.write("more.yml", "- assert: {that: false, fail_msg: '{{ item }}'}\n");
    for flags in ["-vvv --diff", "--json --diff", "--check --diff"] {
        let ran = sandbox.core(&format!("ansible site.yml {flags}")).exits(2).says("no_log");
        assert!(!ran.to_string().contains("hunter2"), "{ran}");
    }
    assert_eq!(sandbox.read("file-a"), "hunter2");
}

#[test]
fn nothing_from_a_vault_is_shown_in_any_form_ugly() {
    let sandbox = with_tasks(
        "- name: 'Use {{ inline }}'
  ignore_errors: true
  block:
    - {name: 'With {{ nested.word }}', copy: {content: 'word={{ nested.word }} pin={{ pin }}', dest: file}}
    - template: {src: locked.j2, dest: rendered}
    - copy: {src: locked.j2, dest: copied}
    - {shell: 'echo {{ item }}; echo {{ item }} >&2; exit 1', loop: ['{{ inline }}'], retries: 1, delay: 0, register: ran}
    - debug: {msg: ['{{ ran }}', '{{ nested | to_json }}', '{{ pin }}', '{{ {inline: 1} }}', '{{ listed }}']}
    - debug: {msg: '{{ {}[inline] }}'}
    - {debug: null, when: inline}
- include_tasks: '{{ inline }}.yml'",
    );
    sandbox.write("host_vars/a.yml", "nested: {word: 'hunter\"2'}\npin: 987654\n");
    sandbox.write("file", "word=hunter-before\n");
    sandbox.write("locked.j2", "token = hunter4-{{ 1 }}\nkey = hunter5\n");
    sandbox.write("more", "[web:vars]\nlisted=hunter6\n");
    sandbox.shell(
        r#"echo word > password; mkdir group_vars; "$CORE" ansible vault encrypt host_vars/a.yml locked.j2 more --vault-id password
           "$CORE" ansible vault encrypt_string hunter33 --name inline --vault-id password > group_vars/all.yml"#,
    );
    for flags in ["--check --diff", "--json --diff --live --profile --check", "-vvv --diff --live --profile", "--json"]
    {
        let ran = sandbox
            .core(&format!("ansible site.yml -i hosts -i more -l a --vault-id password {flags}"))
            .exits(2)
            .says("********");
        assert!(!ran.to_string().contains("hunter") && !ran.to_string().contains("987654"), "{ran}");
    }
    assert_eq!(sandbox.read("file"), "word=hunter\"2 pin=987654");
}

#[test]
fn a_secret_is_on_no_command_line_of_ours_ugly() {
    let line = "word={{ word }}; ps -A -ww -o args= >> processes; env >> processes; echo $word >> words";
    let sandbox = with_tasks(&format!(
        "- shell: '{line}'\n- raw: '{line}'\n- {{shell: '{line}', async: 60}}\n- {{shell: '{line}', no_log: true, vars: {{word: \"{{{{ plain }}}}\"}}}}\n- lister: {{word: '{{{{ word }}}}'}}"
    ));
    // Other tests run beside this one, so the words are its own.
    let [hidden, plain] = [(); 2].map(|()| format!("w{}", fastrand::u64(..)));
    sandbox.script("library/lister", "ps -A -ww -o args= >> processes; echo {}");
    sandbox.write("group_vars/web.yml", format!("word: {hidden}"));
    sandbox.write("group_vars/all.yml", format!("plain: {plain}"));
    sandbox.shell(r#"echo word > password; "$CORE" ansible vault encrypt group_vars/web.yml --vault-id password"#);
    sandbox.core("ansible site.yml -l a --vault-id password").exits(0);
    assert_eq!(sandbox.read("words"), format!("{hidden}\n{hidden}\n{hidden}\n{plain}\n"));
    assert!([hidden, plain].iter().all(|word| !sandbox.read("processes").contains(word)));
}

#[test]
fn prompts_take_answers_and_hide_the_private_ones_good() {
    let sandbox = with_tasks("- {copy: {content: '{{ word }} {{ colour }}', dest: answers}, run_once: true}");
    sandbox.write(
        "site.yml",
        sandbox.read("site.yml")
            + "  vars_prompt: [{name: word, confirm: true}, {name: colour, default: red, private: false}]\n",
    );
    let ran = sandbox
        .on_terminal(80, "ansible site.yml")
        .answer("word: ", "hunter2\n")
        .answer("confirm word: ", "hunter2\n")
        .answer("colour [red]: ", "\n")
        .finish()
        .exits(0);
    assert_eq!((sandbox.read("answers").as_str(), ran.stdout.contains("hunter2")), ("hunter2 red", false));
    sandbox.core("ansible site.yml").exits(1).says("no terminal to ask for `word`");
    sandbox.core("ansible site.yml -K").exits(1).says("no terminal");
}
