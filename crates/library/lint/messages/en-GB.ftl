## Rules

catalogue-not-list = a catalogue is a list of rules, each beginning `- id: …`
example-flagged = the good example is found: { $example }
example-missed = the bad example is not found: { $example }
example-unmended = the bad example is still found after `replace`: { $example }
hint-list = `core lint catalog list` shows the rules
hint-no-rules = name a catalogue with `--catalog`, or put one in .core/lint/
hint-regex = patterns have RE2's syntax; in YAML, put them in single quotes
hint-rule-keys = a rule needs id, title, severity, languages, pattern and detection
hint-structure = write one whole expression or statement, with $NAME for a part that varies and $$$ for several
hint-variable = a regex names a group with (?P<name>…); in its `replace`, $$ is a dollar and ${"{"}1{"}"} a group before a letter
no-rules = there is no rule to run
rule-detection-unknown = it does not run, because its detection is `{ $detection }`
rule-key-misplaced = `{ $key }` has no meaning with `detection: { $detection }`
rule-key-missing = `{ $key }` is missing
rule-no-grammar = there is no grammar for { $language }, so it can have only regex rules
rule-problem = rule `{ $id }`: { $problem }
rule-regex-invalid = `{ $key }` is not a valid regular expression
rule-several-patterns = a regex rule has one pattern; join several with `|`
rule-structure-invalid = `{ $pattern }` is not one piece of { $language }
rule-twice = there is already a rule `{ $id }`; both run
rule-unknown = there is no rule `{ $id }`
rule-variable-unknown = `{ $key }` uses `{ $name }`, which the pattern does not have

## Settings

exclude-invalid = `exclude` has a pattern that cannot be read
format-unknown = unknown format `{ $name }`
hint-adjustment = a rule is set to off, on, info, low, medium, high or critical
hint-choices = choose from { $choices }
hint-schedule = schedules are declared under `schedules` in .core/lint.yaml
language-unknown = unknown language `{ $name }`
schedule-unknown = there is no schedule `{ $name }`
severity-unknown = unknown severity `{ $name }`

## Files

base-unknown = cannot tell what has changed since `{ $revision }`
file-misparsed = parts of this file could not be parsed, so its figures may be too low
file-skipped = not checked: { $why }
file-unparsed = too large or too tangled to parse, so what needs its syntax was not checked
git-failed = `git { $command }` failed
gitignore-invalid = part of { $file } was not understood
hint-base = check the name; in a shallow clone, fetch more of the history first
hint-exclude = if it is not written by hand, add it to `exclude` in .core/lint.yaml
hint-path = name files or folders that exist, or none for the current folder
hint-repository = `--changed` and `--staged` work only inside a git repository
not-a-file = neither a file nor a folder
skip-binary = binary
skip-excluded = excluded
skip-generated = generated
skip-hidden = hidden
skip-own = lint's own
skip-special = linked or special
skip-too-large = too large
skip-vendored = vendored
unreadable = cannot read this

## Accepted findings

baseline-damaged = this baseline cannot be read
baseline-newer = this baseline has format version { $version }, which is newer than this core
baseline-stale = { $count ->
    [one] one finding in the baseline is gone
   *[other] { $count } findings in the baseline are gone
    }
hint-baseline = `core lint baseline` brings it up to date
hint-baseline-damaged = restore it from git, or delete it and run `core lint baseline`
hint-upgrade = install a newer core
ignore-idle = this comment ignores `{ $id }`, which finds nothing here
ignore-unknown = this comment ignores `{ $id }`, and there is no such rule
ignore-without-rule = this comment names no rule, so it ignores nothing

## Fixing

fix-breaks-syntax = the result would not parse
fix-overtaken = it changed while it was being checked
fix-refused = left as it is
fix-unencodable = its encoding lacks a character of the replacement
hint-replace = check the `replace` of { $ids }

## Outside linters

category-unknown = there is no group of linters called `{ $name }`
hint-category = choose from go, php, js, ts, python, rust, cpp, infra, security and compliance, or declare it under `lint` in .core/lint.yaml
tool-absent = { $program } is not installed
tool-broke = { $ending }: { $output }
tool-failed = { $name } could not do its job
tool-flooded = its report is larger than 64 MiB
tool-unconfigured = there is no { $file }
tool-undeclared = not built in; if it writes SARIF, declare it under `tools` in .core/lint.yaml
tool-without-command = the tool `{ $name }` has no `command`
