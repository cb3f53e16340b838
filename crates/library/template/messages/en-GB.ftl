undefined = `{ $name }` is undefined
no-member = `{ $name }` is undefined in this { $kind }
must-be-overridden = this variable is undefined until it is given a value
empty-sequence = the sequence is empty, so the item is undefined
refers-to-itself = this value is defined by way of itself
too-deep = this is nested too deeply, or recurses without end
too-large = the result is too large
not-storable = a { $kind } cannot be the result of a template
wrong-type = expected { $wanted }, not { $given }
wrong-operands = `{ $operator }` cannot take { $left } and { $right }
wrong-count = the number of values is { $given }, and must be { $wanted }
division-by-zero = division by zero
invalid-value = `{ $value }` is not valid here
unsupported = `{ $feature }` is not supported
malformed = not valid { $format }
file-not-found = the file `{ $name }` was not found

call-failed = `{ $name }` failed: { $cause }
unknown-filter = there is no filter `{ $name }`
unknown-test = there is no test `{ $name }`
unknown-lookup = there is no lookup `{ $name }`
missing-argument = the argument `{ $name }` is missing
unexpected-argument = the argument `{ $name }` is unknown or given twice
too-many-arguments = too many arguments: the limit is { $limit }
not-a-choice = `{ $name }` must be one of { $choices }
bool-coerced = `bool` took a { $kind } that is neither yes nor no for { $result }
not-async = `{ $name }` was asked of a result that is not from an async task

bad-header = `{ $setting }` is not a setting of a `#jinja2:` line
braces-in-expression = this is already an expression: write its variables without braces
condition-not-boolean = this condition is a { $kind }, not a boolean, so it goes by whether it is empty
condition-hint = compare it, or add `| bool` or `is truthy`
condition-empty = this condition is empty, and counts as true
condition-untrusted = this condition is text that the playbook's author did not write, so it is not evaluated

yaml-unreadable = the parser cannot go on after this point
yaml-second-document = a second document starts here
yaml-unknown-alias = no anchor `{ $name }` is complete before this alias
yaml-merge-not-mapping = `<<` needs a mapping or a list of them
yaml-key-not-scalar = a key cannot be a list or a mapping
yaml-duplicate-key = the key `{ $key }` is set twice; the last value is used
yaml-quote-template = quote a value that starts with a template, as in { $example }
yaml-quote-colon = quote a value that holds a colon followed by a space
yaml-tab = indent with spaces, not with a tab

duplicate-key = the key `{ $key }` occurs twice
yaml-too-large = it is too large: with aliases expanded, it may hold 500,000 values and 128 MiB
