## Help

help-jobs = Run commands for issues, pull requests and schedules
    .example = core jobs run --dry-run
help-jobs-run = Handle the signals of .core/jobs.yaml until stopped
    .once = Handle what is due now, then exit
    .dry_run = Say what would be handled now, and change nothing
    .retry_failed = Begin again with the issues and pull requests that were given up
    .example = core jobs run --once
help-jobs-list = List the handlers, with what waits and what comes next
    .example = core jobs list
help-jobs-log = Show the latest results from the journal
    .handler = Only this handler's
    .repo = Only those about this repository
    .failed = Only those that did not succeed
    .limit = At most this many
    .example = core jobs log triage --failed

## Results

watching = Waiting for signals (handlers: { $count }); results go to { $journal }
nothing-due = Nothing is due.
no-results = The journal has no such results.
busy = { $name } is being run by another process.
would-run = would run { $name } for { $signal }
retrying = attempt { $attempt }; the next is due at { $time }
given-up = attempt { $attempt } was the last
running = running
due = now
status-succeeded = succeeded
status-failed = failed
status-timed-out = timed out
status-interrupted = interrupted
status-lost = lost in a crash
column-handler = Handler
column-source = Source
column-waiting = Waiting
column-waiting-short = W
column-failed = Given up
column-failed-short = G
column-last = Last
column-next = Next

## Errors

no-handlers = there is no handler to run
handler-unknown = there is no handler `{ $name }`
hint-list = `core jobs list` shows them
hint-manual = `core help automation` shows how to declare one
