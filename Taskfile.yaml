version: "3"

tasks:
  build:
    desc: Build the release binary; `task build -- --features ci` builds a variant
    cmd: cargo build --release --locked {{.CLI_ARGS}}
  test:
    desc: Install what the tests need and run all of them
    cmd: tests/run
  lint:
    desc: Check formatting, lints and types
    cmd: tests/lint
  bench:
    desc: Measure beside the peers; `task bench -- status` runs one benchmark
    cmd: benches/run {{.CLI_ARGS}}
  install:
    desc: Install core with cargo
    cmd: cargo install --path . --locked {{.CLI_ARGS}}
  reference:
    desc: Write docs/commands.md again from the binary's help
    env: {UPDATE_REFERENCE: "1"}
    cmd: cargo test --workspace --test cli the_command_reference
  record:
    desc: Ask ansible-playbook for its answers again; `task record -- language/loop` asks for one
    cmd: |
      bash -ec '. tests/tools.sh; need_ansible; tests/ansible/compare record {{.CLI_ARGS}}'
