use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
fn the_version_names_commit_and_variant_good() {
    let sandbox = Sandbox::new();
    let version = sandbox.core("--version --json").exits(0).json();
    let line = format!("core {} ({}, full)\n", env!("CARGO_PKG_VERSION"), version["commit"].as_str().unwrap());
    assert_eq!(sandbox.core("-V").stdout, line);
}

#[test]
fn help_is_the_same_however_it_is_asked_for_good() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.core("help config set").exits(0).stdout, sandbox.core("config set -h").exits(0).stdout);
    assert_eq!(sandbox.core("").exits(0).stdout, sandbox.core("--help").stdout);
}

#[test]
fn language_comes_from_the_variable_then_config_then_the_locale_good() {
    let mut sandbox = Sandbox::new();
    sandbox.set("LANG", "de_DE.UTF-8").core("--help").says("Aufruf:");
    sandbox.set("LC_ALL", "fr_FR").core("--help").says("Usage:");
    sandbox.write("german/.core/config.yaml", "language: de");
    sandbox.core("-C german config --help").says("Aufruf:");
    assert_eq!(
        sandbox.core("-C german --json nonsense").says("Fehler:").json()["error"]["message"],
        "unknown command `nonsense`"
    );
    sandbox.set("CORE_LANG", "en").core("-C german --help").says("Usage:");
}

#[test]
fn colour_follows_the_flag_then_no_color_then_config_then_the_terminal_good() {
    let mut sandbox = Sandbox::new();
    let coloured = |ran: crate::support::Ran| ran.exits(0).stdout.contains('\x1b');
    assert!(!coloured(sandbox.core("config list")) && coloured(sandbox.on_terminal(80, "config list").finish()));
    sandbox.core("config set colour always").exits(0);
    assert!(coloured(sandbox.core("config list")) && !coloured(sandbox.core("config list --color never")));
    sandbox.set("NO_COLOR", "1");
    assert!(
        !coloured(sandbox.on_terminal(80, "config list").finish()) && coloured(sandbox.core("--colour always --help"))
    );
}

#[test]
fn usage_errors_say_what_to_do_bad() {
    let sandbox = Sandbox::new();
    let lines = [
        "confg",
        "config",
        "config gte",
        "config get",
        "config list --jsno",
        "completions csh",
        "--colour",
        "-C nowhere doctor",
    ];
    let errors: String = lines.map(|line| format!("$ core {line}\n{}", sandbox.core(line).exits(2).stderr)).concat();
    sandbox.core("status").exits(2).says("use one of: `core daemon status`, `core dev status`");
    sandbox.core("doctor -C ..").exits(2).says("before the command");
    assert_snapshot!(errors, @r"
    $ core confg
    error: unknown command `confg`
    hint: did you mean `config`?
    $ core config
    error: `core config` needs one of: get, set, unset, list, path, schema
    hint: see `core config --help`
    $ core config gte
    error: unknown command `gte`
    hint: did you mean `get`?
    $ core config get
    error: missing: <KEY>
    hint: see `core config get --help`
    $ core config list --jsno
    error: unexpected argument `--jsno`
    hint: did you mean `--json`?
    $ core completions csh
    error: `csh` is not a valid value for `[SHELL]`
    hint: use one of: bash, zsh, fish
    $ core --colour
    error: `--colour <WHEN>` needs a value
    hint: see `core --help`
    $ core -C nowhere doctor
    error: cannot work in nowhere
    cause: no such file or directory
    hint: name a directory that exists and that you may enter
    ");
}

#[test]
fn a_closed_pipe_ends_quietly_and_a_full_disk_does_not_ugly() {
    let sandbox = Sandbox::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(sandbox.ran(sandbox.command("completions bash").stdout(writer).output().unwrap()).exits(0).stderr, "");
    if cfg!(target_os = "linux") {
        let full = std::fs::File::create("/dev/full").unwrap();
        sandbox.ran(sandbox.command("config list").stdout(full).output().unwrap()).exits(1).says("the disk is full");
    }
}

#[test]
fn errors_wrap_on_a_terminal_and_never_carry_escapes_ugly() {
    let ran = Sandbox::new().on_terminal(40, "--colour never config get '\x1b[2J and a good many more words'").finish();
    assert_snapshot!(ran, @r"
    exit: 1
    --- stdout
    error: `\u{1b}[2J and a good many more
           words` is not set
    hint: `core config list` shows what is
          set
    --- stderr
    ");
}
