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
      rm api/.git/index
      git init -q --bare ../web.git; git -C web remote add origin ../../web.git
      expect 2 '.error.hint | contains("--yes")' dev commit -m new
      expect 0 '[.repos[].state] == ["unchanged", "done"]' dev commit -m new --yes
      expect 0 '.repos[1] | .commits == 2 and .sets_upstream' git push --yes
      expect 0 '.summary | .ok and .unchanged == 1 and .skipped == 1' dev pull
      expect 1 '[.repos[].exit_code] == [1, 0] and .summary.failed == 1' dev exec -- test -e new
      expect 0 '.repos | all(.commit | length == 40)' dev lock
      expect 0 '.repos | all(.tag == "v0.0.1")' dev tag --dry-run
      expect 0 '.order == ["api", "web"]' dev graph
