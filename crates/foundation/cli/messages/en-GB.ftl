help-core = One tool for a team with many repositories
    .directory = Run as if started in DIR; give it before the command
    .json = Print one JSON document
    .quiet = Print only results and errors
    .verbose = Show more detail; twice for a debug log
    .colour = Use colour: auto, always or never
    .help = Show help
    .version = Show the version, commit and variant
    .example =
        core doctor
        core -C ~/work config list --json
help-help = Show the help of a command
    .topic = The command, such as `config set`
    .example = core help config set

heading-arguments = Arguments
heading-commands = Commands
heading-examples = Examples
heading-global-options = Global options
heading-options = Options
heading-usage = Usage

label-cause = cause
label-error = error
label-hint = hint
label-warning = warning

confirm-keys = [y/N]
confirm-yes = y yes
confirm-no = n no
choose-keys = 1 to { $count } [1]:
consent-needed = there is no terminal to ask: { $question }

directory-unusable = cannot work in { $directory }
internal-error = core stopped because of a fault of its own
output-unwritable = cannot write the result
signals-unavailable = cannot listen for Ctrl-C

usage-conflict = `{ $argument }` cannot be used with `{ $other }`
usage-invalid-value = `{ $value }` is not a valid value for `{ $argument }`
usage-left-out = `core { $name }` is not part of this build ({ $variant })
usage-missing-argument = missing: { $argument }
usage-missing-command = `{ $command }` needs one of: { $choices }
usage-missing-value = `{ $argument }` needs a value
usage-not-utf8 = an argument is not valid UTF-8
usage-unexpected = unexpected argument `{ $argument }`
usage-unknown-command = unknown command `{ $name }`

hint-choices = use one of: { $choices }
hint-directory = name a directory that exists and that you may enter
hint-directory-first = `-C DIR` goes before the command, as in git
hint-feature = it comes with the `{ $feature }` feature: `cargo build --release --features { $variant },{ $feature }`
hint-help = see `{ $command } --help`
hint-log = give a level, or targets with levels, as in `CORE_LOG=core_git=debug`
hint-report = please report it, with the output of the same command under `-vv`
hint-yes = pass `--yes` to go ahead without being asked
hint-option-early = put its own options after `{ $command }`
option-early = the options of `core { $parent }` do not apply to `{ $command }`

## Operations

hint-allow-write = start it with `--allow-write`
hint-busy = try again when that has ended
lane-busy = `{ $group }` is already at work in this folder
nothing-there = there is nothing of that name
operation-unsound = the operation `{ $name }` names `{ $part }`, which its command lacks
outside-workspace = `{ $path }` is outside the workspace
parameter-has-nul = `{ $name }` holds a NUL character
parameter-missing = `{ $name }` is needed
parameter-not-flag = `{ $name }` must be true or false
parameter-not-list = `{ $name }` must be a list of texts
parameter-not-number = `{ $name }` must be a whole number from { $least } to { $most }
parameter-not-text = `{ $name }` must be one text
parameter-page = Which page, from 1. Without this and per_page, everything
parameter-per-page = How many on a page; 50 by default
parameter-project = Where to work: a repository's name, or a folder in the workspace. By default, where core was started
parameter-unknown = there is no parameter `{ $name }`
project-absent = there is no cloned repository or folder `{ $name }`
read-only = `{ $name }` makes changes, and this server only reads
hint-mend-line = correct that line and run the command again
hint-own-help = `core { $command } --help` shows what it takes, with an example
hint-mend-cause = remove the cause and run the command again; `-vv` shows each step
