## Arguments
unknown-parameters = { $module } has no parameter called { $names }; it has { $known }
unsupported-parameter = the parameter { $name } of { $module } is not supported
missing-parameter = the parameter { $name } is required
exclusive-parameters = only one of these parameters may be given: { $names }
invalid-value = { $value } is not a valid value for { $name }
not-a-choice = { $name } is { $value }, but must be one of: { $choices }
alias-and-name = { $name } is given more than once, and the value of { $alias } is used
no-check-mode = { $module } does not run in check mode
