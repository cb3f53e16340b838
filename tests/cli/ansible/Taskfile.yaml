version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core ansible`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      echo '[{hosts: all, gather_facts: no, tasks: [{name: Greet, command: echo hello}, {fail: null, when: inventory_hostname == "b"}]}]' >site.yml
      expect 2 '.plays[0].tasks[0].hosts.a.result.stdout == "hello" and .recap.b.failed == 1' ansible site.yml -i a,b, -c local
      expect 0 '.playbooks[0].plays[0] | .hosts == ["a"] and .tasks[0].name == "Greet"' ansible site.yml -i a, --list-tasks
      expect 0 '.ungrouped.hosts == ["a", "b"]' ansible inventory -i a,b, --list
      expect 0 '.plays[0].tasks[0].hosts.localhost.status == "ok"' ansible adhoc localhost -m ping
      expect 0 '.modules | any(.name == "copy" and (.parameters | index("dest")))' ansible modules
      expect 1 '.error.message | test("no playbook")' ansible absent.yml
