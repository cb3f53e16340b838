use std::process::Command;

#[test]
fn the_example_works_as_the_manual_shows_it_good() {
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hello"));
        command.args(arguments).env_clear().env("CORE_HOME", env!("CARGO_TARGET_TMPDIR")).env("LANG", "de_DE.UTF-8");
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    assert_eq!(run(&["greet", "Welt"]), "Hallo, Welt\n");
    assert!(run(&["greet", "--help"]).contains("Jemanden grüßen"));
    assert_eq!(run(&["config", "get", "colour"]), "auto\n");

    let manual = std::fs::read_to_string("../../docs/architecture.md").unwrap();
    for file in ["src/greet.rs", "src/main.rs", "messages/en-GB.ftl"] {
        assert!(manual.contains(&std::fs::read_to_string(file).unwrap()), "docs/architecture.md differs from {file}");
    }
}
