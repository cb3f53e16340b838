use crate::support::Sandbox;

#[test]
#[ignore = "needs bash"]
fn bash_completes_commands_and_flags_good() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "try",
        r#"source <("$CORE" completions bash)
           try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _core core "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"; }
           try core do; try core dev status --att; try core config list --colour a"#,
    );
    assert_eq!(sandbox.shell("bash try"), "docs doctor\n--attention\nauto always");
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_at_its_own_prompt_good() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "try",
        r#"zmodload zsh/zpty
           zpty shell zsh -f -i
           zpty -w shell 'autoload compinit; compinit -u -D; source <($CORE completions zsh); core() { echo "got:$*:"; }'
           zpty -w shell $'core dev heal\t--att\t'
           zpty -w shell exit
           zpty -r shell"#,
    );
    assert!(sandbox.shell("zsh -f try").contains("got:dev health --attention:"));
}

#[test]
#[ignore = "needs fish"]
fn fish_completes_with_descriptions_in_the_users_language_good() {
    let mut sandbox = Sandbox::new();
    let offered = sandbox
        .set("CORE_LANG", "de")
        .shell(r#"fish -c '$CORE completions fish | source; complete -C "core config pa"'"#);
    assert_eq!(offered, "path\tDen Pfad der Konfigurationsdatei ausgeben");
}
