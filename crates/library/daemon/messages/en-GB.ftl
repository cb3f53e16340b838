## Declaring

bad-health = `health` must be host:port, http://host:port/path, tcp://host:port, or a mapping with `command`
bad-name = a name has 1 to 60 bytes, no control characters, and does not start with `-`
bad-signal = `stop_signal` must be one of: { $names }
bad-variable = a variable's name cannot be empty or have `=` in it
manifest-unknown-key = unknown key `{ $key }`
no-daemons = no daemons are declared here
no-default = there are several daemons, and none is the default
no-directory = the directory of { $name } does not exist: { $directory }
no-port = { $name } uses ${"{"}PORT{"}"}, but has no port
no-program = { $name } needs `{ $program }`, which was not found or is not executable
no-project = there is no .core/manifest.yaml or Procfile in or above { $directory }
not-built = { $name } has no `binary`, and the project's own `{ $program }` has not been built
path-not-utf8 = a path of { $name } is not UTF-8
procfile-malformed = expected `name: command`
unknown-daemon = there is no daemon `{ $name }`

hint-build = build it into dist/, target/ or bin/, or name a `binary`
hint-default = name one of { $names }; or use `--all`; or give one `default: true`
hint-manifest = declare one in .core/manifest.yaml, as in `daemons: {"{"}web: {"{"}binary: ./serve{"}}"}`
hint-names = declared: { $names }
hint-port = give it `health: 127.0.0.1:0` to have one picked, or set PORT in `env`
hint-program = `binary` is one program, on PATH or at a path; its arguments go in `args`

## Running

cannot-reload = { $name } has no running program to reload
cannot-stop = { $name } could not be stopped
cannot-write = cannot write { $path }
did-not-start = { $name } did not start: { $why }
ended-at-once = { $name } ended as soon as it had started
failure-never-healthy = not healthy after { $seconds } s (last check: { $last })
failure-stopped = it was stopped meanwhile
failure-taken = something else already answers at { $address }
failure-other-start = another start of it, which this one waited for, failed or was stopped
in-foreground = { $name } belongs to a `core daemon run`
pid-file-foreign = { $path } exists and is no pid file, so it is left alone
stop-interrupted = interrupted before { $name } was seen to stop; `core list` shows how it stands
log-newer = this log has format version { $version }, which needs a newer core
log-unreadable = cannot read this log
not-for-users = this command is run by `core start`, not by hand
not-healthy = { $name } is there, but has not become healthy
pid-file-held = process { $pid } holds { $path }
progress-starting = Starting
progress-stopping = Stopping
record-corrupt = this is not a daemon's record, so it is passed over
record-newer = this record has format version { $version }, which needs a newer core, so it is passed over
supervisor-silent = the supervisor of { $name } does not answer
unlistable = cannot list { $folder }
unproven = process { $pid } cannot be shown to be { $name }, so it is left alone

hint-check = `command` is a list: one program, on PATH or at a path, and then its arguments
hint-foreground = a daemon must stay in the foreground; look for a flag that keeps it from forking
hint-in-foreground = end that, and run it again
hint-delete = it can be deleted
hint-kill = if it is, end it with `kill { $pid }`
hint-list = `core list` shows how it stands
hint-logs = `core logs { $name }` shows more
hint-restart = see `core logs { $name }`, or try `core restart { $name }`
hint-taken = stop that, or use port 0 to have a free one picked

## Stored in records and logs

problem-crash-loop = given up after { $count } restarts in quick succession; last: { $how }
problem-remains = the program and its supervisor are gone, but processes that it started are not
problem-silent = no answer
problem-unkillable = some of its processes survive SIGKILL
problem-stopping = being stopped
problem-unchecked = its health command cannot be run without its supervisor
remark-overtaken = lines are missing here: they were rotated away before they could be shown
remark-changed = { $file } changed
remark-ended = ended: { $how }
remark-healthy = healthy
remark-killed = killed, after { $seconds } s without stopping
remark-lost = { $bytes } bytes could not be written here
remark-started = started as process { $pid }
remark-stopped = stopped
remark-unhealthy = unhealthy: { $problem }

## Service managers

service-bad-user = `{ $user }` is not the name of a user
service-bad-variable = `{ $name }` is not a name that it allows for a variable
service-command-failed = `{ $command }` failed: { $how }
service-control-character = an argument or variable has a control character in it
service-inexpressible = { $name } cannot be described to { $manager }
service-launchd-limits = launchd has no start order and always stops with TERM, so { $name } must cope with both
service-no-port = no free port could be picked
service-no-watch = `watch` does not apply to { $name } as a service
service-not-personal = { $manager } has no services of a user's own; leave out `--user`
service-odd-path = the path of its program or directory has a character that is not allowed there
service-openrc-limits = OpenRC restarts { $name } after any exit, not only after a failure
service-port = a service's port cannot change from run to run, so { $name } gets { $port }
service-secrets = the values from the env_file of { $name } are copied into the service; install again when they change
service-taken = { $path } belongs to something else

hint-code = change `code` in the manifest, or the daemon's name
hint-sudo = the system's services need sudo; `--user` installs one of your own
