help-doctor = Check the programs that core and this project need, and the .core files
    .services = Print the graph of services instead, as text (the default) or dot
    .example =
        core doctor -v
        core doctor --services dot

column-file = File
column-needed-by = Needed by
column-needs = Needs
column-path = Path
column-program = Program
column-service = Service
column-status = Status
column-version = Version

status-broken = not working
status-invalid = invalid
status-missing = missing
status-ok = ok
status-optional = { $status } (optional)
status-outdated = too old
status-syntax-only = valid YAML; contents not checked
status-warnings =
    { $warnings ->
        [one] 1 warning
       *[other] { $warnings } warnings
    }

program-broken = { $name } is installed but does not work
program-missing = { $name } is not on PATH
program-no-version = it did not say its version
program-outdated = { $name } is older than { $minimum }
program-unrunnable = it cannot be started
install-from = get it from your package manager, or from { $address }
unlistable = cannot list { $folder }

summary =
    { $errors ->
        [0] No problems
        [one] 1 problem
       *[other] { $errors } problems
    }{ $warnings ->
        [0] {""}
       *[other] , { status-warnings }
    }.
