version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core completions`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 0 '.shell == "zsh" and (.script | startswith("#compdef core"))' completions zsh
      expect 2 '.error.message | contains("csh")' completions csh
