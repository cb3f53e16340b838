## Arguments
system-line-break = { $name } must not have a line break in it
system-one-required = one of these parameters is required: { $names }

## Services
# Playbooks look for these words in a failure.
service-absent = Could not find the requested service { $name }: host
service-manager-unknown = use is { $name }, but must be one of: auto, service, systemd, sysvinit
service-foreign-parameter = the host's service manager has no use for the parameter { $name }
service-parameter-unused = { $name } is not used with { $manager }
service-wildcard = { $name } is a pattern, but must be the name of one unit
service-offline = the host is a chroot or systemd is offline, so nothing was started, stopped or reloaded
service-script-only = { $name } is an init script that systemd does not know; set daemon_reload if it is new
service-unloadable = systemd cannot load { $name }: { $cause }
service-state-unknown = cannot tell whether { $name } is running: { $cause }

## Accounts
account-number-taken = the number { $number } belongs to the group { $name }; set non_unique to share it
account-hash-invalid = password must be a hash, with no colon or line break; make one with the filter password_hash
account-hash-doubtful = password does not look like a hash; make one with the filter password_hash
account-append-alone = append does nothing without groups
account-needs-shadow = BusyBox cannot act on { $name } here; install shadow on the host

## Settings
cron-system-table = /etc/crontab belongs to the system; name a file of your own in cron_file
cron-odd-file = cron may pass over { $name }, whose name has more than letters, digits, hyphens and underscores
cron-variable-absent = the crontab has no variable called { $name }
timezone-unknown = the host has no time zone called { $name }; check the name, and that tzdata is installed
timezone-set = { $name } is now { $value }
