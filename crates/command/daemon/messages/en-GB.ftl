## Help

help-start = Start the project's daemons, and return once they are healthy
    .names = Which; by default the default one
    .all = All of the project's
    .example =
        core start
        core start web worker
help-restart = Read the manifest again, then stop and start daemons
    .names = Which; by default those that are running
    .all = All of the project's
    .example = core restart web
help-stop = Stop the project's daemons, with everything they started
    .names = Which; by default all of the project's
    .all = All of the project's, as when none is named
    .everywhere = Those of every project, even of one that has been deleted
    .example = core stop
help-list = List every project's daemons
    .example = core list --json
help-logs = Show what the project's daemons have written
    .names = Which; by default all of the project's
    .follow = Keep showing new lines
    .lines = How many earlier lines to show; by default 50
    .example = core logs -f web
help-daemon = Run daemons in the foreground, check them, or hand them to the system
    .names = Which; by default the default one
    .all = All of the project's
    .user = With your own service manager, not the system's
    .manager = systemd, launchd, openrc or sysv; by default this machine's
    .root = Work below this folder, as for an image, and tell no manager
    .example = core daemon status web
help-daemon-run = Run in the foreground with the logs on stdout, for containers and service managers
    .health = Serve /health and /ready here; ready means that every daemon is healthy
    .pid_file = Hold this file, with the process id in it
    .example = core daemon run --all --health 127.0.0.1:8081
help-daemon-status = Check a daemon's health now; exits with 1 unless it is healthy
    .example = core daemon status web
help-daemon-reload = Send a daemon SIGHUP
    .example = core daemon reload web
help-daemon-install = Make a daemon, and those it comes after, services that start at boot
    .print = Print the service's file, and change nothing
    .run_as = The user that a system service runs as; by default you
    .example =
        core daemon install --user web
        core daemon install --print --manager openrc
help-daemon-uninstall = Stop and remove the services that `install` made
    .names = Which; by default all of the project's
    .print = Print the files that would go, and change nothing
    .example = core daemon uninstall --user

## Results

already-running = { $name } is already running ({ $details }).
installed = Installed { $name } as { $path }.
no-logs = Nothing has been logged yet.
not-running = { $name } is not running.
nothing-installed = No service of this project is installed there.
nothing-running = No daemon is running.
reloaded = Sent SIGHUP to { $name }.
started = Started { $name } ({ $details }).
stopped = Stopped { $name }.
uninstalled = Removed { $name } ({ $path }).
withdrawn = { $name } is not left running, since not everything started.
health-served = Serving /health and /ready on { $address }.

column-binary = Program
column-code = Code
column-daemon = Daemon
column-health = Health
column-memory = Memory
column-project = Project
column-restarts = Restarts
column-status = Status
column-uptime = Uptime
column-uptime-short = Up

status-backoff = backoff
status-failed = failed
status-running = running
status-starting = starting
status-stopped = stopped
status-unhealthy = unhealthy

## Problems

cannot-listen = cannot listen for { $address }
cannot-reload = { $name } is not running, so it cannot be reloaded
has-failed = { $name } has failed
in-background = { $name } is already running in the background
is-unhealthy = { $name } is not healthy
not-installed = { $name } is not installed there
problem = { $name }: { $problem }
running-from-nowhere = a daemon called { $name } still runs for { $folder }, which has been moved or deleted
still-needed = the service of { $other } needs { $name }; name both
supervisor-gone = its supervisor has gone
undeclared = { $name } is running but no longer declared, so it is left as it is
unknown-daemon = there is no daemon `{ $name }` in this project
unsupervised = { $name } has no supervisor, so nothing logs or restarts it

hint-everywhere = `core stop --everywhere` stops it, along with all others
hint-list = `core list` shows those that are running
hint-restart = `core restart { $name }` starts it afresh
hint-start = `core start { $name }` starts it
hint-stop = `core stop { $name }` stops it
hint-where = give the same `--user`, `--manager` and `--root` as to `install`
