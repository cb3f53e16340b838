version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core lint`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 0 '.findings == [] and .summary.passed' lint
      echo 'app.run(debug=True)' >app.py
      expect 1 '.findings[0] | [.file, .line, .column, .rule_id, .severity] == ["app.py", 1, 1, "py-sec-010", "high"]' lint
      expect 1 '.findings[0] | .match == "app.run(debug=True)" and .title != "" and .fix != ""' lint check
      expect 1 '.summary | .total == 1 and .by_severity.high == 1 and .passed == false' lint
      expect 0 '.recorded == 1' lint baseline
      expect 0 '.summary.baselined == 1' lint
      expect 0 '.rules | length >= 60' lint catalog list
      expect 0 '.severity == "critical"' lint catalog show go-sec-004
      expect 0 '.summary.failed == 0 and .summary.untested == 0' lint catalog test
      expect 0 '.functions == []' lint complexity
      expect 2 '.error.hint != null' lint absent
