version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core jobs`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      mkdir .core
      echo 'sources: {clock: {type: cron, schedule: "* * * * *"}}' > .core/jobs.yaml
      echo 'handlers: {greet: {source: clock, run: echo hello}}' >> .core/jobs.yaml
      expect 0 '.dry_run and .planned[0].handler == "greet" and .results == []' jobs run --dry-run
      expect 0 '.results[0].status == "succeeded" and .errors == []' jobs run --once
      expect 0 '.handlers[0] | .type == "cron" and .waiting == 0 and .last.exit_code == 0' jobs list
      expect 0 '.results[0].output == "hello\n"' jobs log greet
