version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core qa`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 2 '.error.hint != null' qa
      mkdir .core
      echo 'stages: {quick: [{name: there, command: "cat file", inputs: [file]}]}' >.core/qa.yaml
      expect 1 '.summary.passed == false and (.checks[0] | .status == "failed" and .exit_code == 1 and .reason != null)' qa
      echo text >file
      expect 0 '.checks[0] | .name == "there" and .project == "." and .output == "text\n" and .duration_ms >= 0' qa
      expect 0 '.summary.passed and .checks[0].cached' qa --quick
      expect 0 '.checks[0].command == "cat file"' qa --list
