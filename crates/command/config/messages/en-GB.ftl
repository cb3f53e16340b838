help-config = Read and change settings
    .key = A dotted key, such as dev.jobs
    .project = Use the project's .core/config.yaml instead of your own file
    .example = core config set language de
help-config-get = Print the value in force, or a whole section
    .example = core config get colour
help-config-set = Store a value, keeping the rest of the file as it is
    .value = The value
    .example =
        core config set language de
        core config set --project colour never
help-config-unset = Remove a value or a section from the file
    .example = core config unset language
help-config-list = List the values in force and where each comes from
    .example = core config list
help-config-path = Print the path of the config file
    .example = $EDITOR "$(core config path)"

column-key = Key
column-value = Value
column-source = Source
source-default = default
source-environment = environment ({ $variable })
source-project = project ({ $place })
source-user = user ({ $place })

not-in-file = `{ $key }` is not in { $file }.
not-set = `{ $key }` is not set
overridden = stored, but here `{ $key }` is still taken from the { $source }
hint-list = `core config list` shows what is set
## Schemas

help-config-schema = Print the JSON Schema of one of core's files, for editors
    .kind = Such as repos, qa or manifest; without it, they are listed
    .example = core config schema qa > .core/qa.schema.json
kind-unknown = this build reads no file of the kind `{ $kind }`
hint-kinds = `core config schema` lists them
