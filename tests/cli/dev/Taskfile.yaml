version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core dev`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      for name in api web; do git init -q $name; git -C $name commit -q --allow-empty -m first; done
      expect 0 '.summary.clean == 2' dev status --check
      expect 0 '.added == ["api", "web"] and .written' dev init
      touch web/new
      expect 1 '[.repos[] | select(.untracked > 0).name] == ["web"]' dev status --check
      expect 0 '.attention == {dirty: ["web"]}' dev health
      echo junk > api/.git/index
      expect 1 '[.repos[].state] == ["error", "ok"]' dev status
