## Arguments
system-line-break = { $name } must not have a line break in it
system-one-required = one of these parameters is required: { $names }

## Services
# Playbooks look for these words in a failure.
service-absent = Could not find the requested service { $name }: host
service-manager-unknown = there is no module for { $name }, so the service module looks for a manager itself
service-foreign-parameter = the host's service manager has no use for the parameter { $name }
service-parameter-unused = { $name } is not used with { $manager }
service-wildcard = { $name } is a pattern, but must be the name of one unit
service-offline = the host is a chroot or systemd is offline, so nothing was started, stopped or reloaded
service-script-only = { $name } is an init script that systemd does not know; set daemon_reload if it is new
service-unloadable = systemd cannot load { $name }: { $cause }
service-state-unknown = cannot tell whether { $name } is running: { $cause }
service-none = no services were found; this may need become

## Accounts
getent-key-absent = { $database } has no entry for { $key }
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
hostname-too-long = a host name has at most { $limit } characters
mount-other-source = { $source } is mounted at { $path } already, and is left there

## Rebooting
connection-timed-out = the time ran out before the host could be reached: { $cause }
reboot-local = a local connection would reboot the machine that runs the playbook, so nothing was done
reboot-command-absent = there is no { $name } in { $folders }; set search_paths or reboot_command
reboot-timed-out = the time ran out while waiting for { $name }: { $cause }
reboot-same-boot = the host has not booted again
