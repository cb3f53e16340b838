version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core doctor`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 0 '.summary.passed and (.programs | any(.name == "git" and .status == "ok"))' doctor
      expect 0 '.services | any(.name == "config" and .needs == ["places"])' doctor --services
      mkdir .core
      printf 'repos:\n  a: 1\n' > .core/repos.yaml
      expect 1 '.files[0] | .status == "invalid" and .errors[0].line == 2' doctor
