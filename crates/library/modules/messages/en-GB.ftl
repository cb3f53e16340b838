## Commands
no-command = no command is given
open-quote = the command ends inside a quote or after a backslash
cannot-enter = cannot enter the folder { $folder }
cannot-run = cannot run { $program }: { $cause }
output-not-text = the command ended with code { $code }, but its output is not UTF-8; pipe it through base64, or use raw
executable-unused = command runs no shell, so { $executable } is not used
raw-environment = raw does not pass on the task's environment
script-absent = the script { $name } was not found on the controller
script-relative-folder = chdir must be an absolute path, not { $folder }
ping-crash = ping was asked to crash
wait-timed-out = the time ran out before { $subject } was { $state }
wait-wrong-state = { $name } cannot be used with the state { $state }
no-port-probe = waiting for a port needs bash or nc on the host
no-socket-table = the state drained needs /proc/net/tcp on the host
facts-failed = the facts could not be gathered: { $cause }
facts-not-gathered = core does not gather the subset { $subset }
fact-script-failed = the fact script { $path } failed
fact-unreadable = { $path } gives neither JSON nor INI

## Arguments
unknown-parameters = { $module } has no parameter called { $names }; it has { $known }
unsupported-parameter = the parameter { $name } of { $module } is not supported
missing-parameter = the parameter { $name } is required
exclusive-parameters = only one of these parameters may be given: { $names }
invalid-value = { $value } is not a valid value for { $name }
not-a-choice = { $name } is { $value }, but must be one of: { $choices }
alias-and-name = { $name } is given more than once, and the value of { $alias } is used
no-check-mode = { $module } does not run in check mode

## Files
path-absent = { $path } does not exist
path-not-file = { $path } is not a regular file
path-not-folder = { $path } is not a folder that can be read
path-unreadable = { $path } cannot be reached or read
wrong-state = cannot go on, because the state of { $path } is { $state }
needs-state = { $name } goes only with these states: { $state }
unknown-account = the host has no user or group called { $name }
host-failed = the host's shell ended with code { $code }: { $errors }
host-confusing = the host gave an answer that makes no sense: { $answer } { $errors }
source-absent = { $name } was found neither in { $folder }/ nor beside the playbook
controller-file = cannot use { $path } on this machine: { $cause }
write-failed = cannot write { $path }: { $cause }
short-upload = only a part of { $path } arrived, so nothing was changed
wrong-checksum = { $path } does not have the expected checksum
invalid-validation = validate must be a command with one %s for the file, which { $command } is not
validation-failed = the new content failed to validate, with code { $code }: { $errors }
link-source-absent = { $path } does not exist; set force to link to it all the same
link-in-the-way = { $path } is something else already; set force to replace it
link-over-folder = { $path } is a folder with files in it, and no link replaces that
link-unfollowed = { $path } leads nowhere, so no attributes were set; follow: false silences this
fetch-outside = { $path } would be saved outside the host's place in { $folder }
find-skipped = { $path } could not be searched
archive-unreadable = cannot unpack { $path }: { $cause }

## Text
invalid-pattern = { $pattern } is not a regular expression that can be used
costly-pattern = the regular expression { $pattern } takes too many steps
invalid-replacement = { $template } has an unknown escape, or names a group that the pattern lacks
empty-pattern = an empty pattern matches every line, so the last one is taken
unknown-encoding = the encoding { $name } is not known
wrong-encoding = the text does not fit the encoding { $name }
program-absent = the host has no { $program }; install it there
program-failed = { $program } ended with code { $code }: { $errors }

## Jobs, and modules that are not ours
job-overdue = the task did not end within the { $seconds } s that async allows
job-ended = the job was ended, because the time that async allows ran out
job-unknown = could not find job { $id }
labels-unsupported = the host has SELinux on, and core does not set { $name }
python-absent = { $module } needs Python on the host; install python3 there, or name one in ansible_python_interpreter
interpreter-absent = { $module } needs { $program } on the host; install it there
no-answer = { $module } ended with code { $code } and gave no result: { $last }
