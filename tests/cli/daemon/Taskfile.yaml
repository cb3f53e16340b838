version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of the daemon commands, as a script would use it
    cmd: |
      . ../support/sealed.sh
      trap 'core stop --everywhere >/dev/null; rm -rf "$SCRATCH"' EXIT
      echo 'web: sh -c "echo hello; exec sleep 60"' > Procfile
      expect 0 '.daemons == []' list
      expect 0 '.daemons[0].result == "started"' start
      expect 0 '.daemons[0].result == "already_running"' start
      expect 0 '.daemons[0] | .daemon == "web" and .status == "running" and .pid > 1 and .restarts == 0' list
      expect 0 '.healthy' daemon status web
      expect 0 '.lines | any(.text == "hello")' logs
      expect 0 '.services[0].text | contains("ExecStart=")' daemon install --print --manager systemd
      expect 0 '.daemons[0].result == "stopped"' stop
      expect 1 '.daemons[0].status == "stopped"' daemon status web
