## Help

help-lint = Find risky code and leaked secrets by pattern; alone, it is `core lint check`
    .paths = Files or folders; by default the current folder
    .lang = Only go, php, js, ts, python, rust, shell, dockerfile, cpp, yaml, json, markdown or text
    .changed = Only files that have changed since the branch parted from this revision
    .staged = Only what is staged for the next commit
    .config = Read this in place of .core/lint.yaml
    .catalog = Also use the rules in this file or folder
    .no_builtin = Leave out the built-in rules
    .severity = Only from this severity up: info, low, medium, high or critical
    .rule = Only these rules, even if they are off
    .format = text, json, jsonl, sarif or github
    .ci = The same as --format github
    .fail_on = Exit with 1 from this severity up; by default high. Also error, warning or never
    .baseline = Use this in place of .core/lint-baseline.json
    .no_baseline = Report what the baseline knows too
    .fix = Apply the rules' replacements, and report what remains
    .diff = Show what --fix would change, and change nothing
    .files = These files, separated by commas, in place of paths
    .schedule = Take the settings of this schedule in .core/lint.yaml
    .sbom = Also run the group `compliance`
    .timeout = How long each outside linter may take; by default 10m
    .example =
        core lint
        core lint --changed origin/main --format github
help-lint-check = Check files against the rules
    .example =
        core lint check src --fail-on medium
        core lint check --fix
help-lint-baseline = Record today's findings, so that only new ones are reported
    .example = core lint baseline
help-lint-catalog = List, explain and test rules
    .example = core lint catalog list
help-lint-catalog-list = List the rules
    .example = core lint catalog list --lang go
help-lint-catalog-show = Explain one rule
    .id = Which
    .example = core lint catalog show go-sec-004
help-lint-catalog-test = Hold each rule to its bad and good examples
    .files = Only the rules of these catalogues
    .example = core lint catalog test .core/lint/house.yaml
help-lint-complexity = Measure each function's cyclomatic complexity
    .max = Show only those above this, and exit with 1 if there are any
    .example = core lint complexity --max 15
help-lint-run = Run the rules and the installed outside linters, in one report
    .category = Only these groups of linters; by default those of the languages found
    .example = core lint run --format sarif
help-lint-go = `run` for Go: go vet and govulncheck
    .example = core lint go
help-lint-php = `run` for PHP: phpcs and PHPStan
    .example = core lint php
help-lint-js = `run` for JavaScript and TypeScript: ESLint
    .example = core lint js
help-lint-python = `run` for Python: Ruff and Bandit
    .example = core lint python
help-lint-rust = `run` for Rust: Clippy
    .example = core lint rust
help-lint-security = `run` for security: those of the rules, govulncheck and Bandit
    .example = core lint security

## Usage

diff-format = `--diff` can be shown only as text or JSON
flags-misplaced = these flags stand before the subcommand, where they mean nothing
formats-conflict = `--json` asks for one format, and `--format` or `--ci` for another
hint-flags = put them after it; for a folder of the same name, write `./` before it
hint-one-format = leave one of them out

## Findings

baseline-recorded = Recorded { $count ->
    [one] 1 finding
   *[other] { $count } findings
    } in { $file }
besides = Besides: { $list }
checking = Checking
count-baselined = in the baseline
count-fixed = fixed
count-ignored = ignored by a comment
files-checked = { $files ->
    [one] 1 file checked
   *[other] { $files } files checked
    }
findings = { files-checked }, { $count ->
    [one] 1 finding
   *[other] { $count } findings
    }: { $parts }
hint-baseline-kept = the baseline is as it was
hint-fix = `core lint --fix` mends { $count } of them
incomplete = the result is incomplete, after { $count ->
    [one] 1 error
   *[other] { $count } errors
    }
label-fix = fix
no-findings = { files-checked }, no findings
nothing-checked = No file to check
skipped = Skipped: { $list }
skipped-file = skipped { $file }: { $why }

## Rules

column-rule = Rule
column-severity = Severity
column-title = Finds
hint-rule-off = it is off; `--rule { $id }` runs it, and `{ $id }: on` under `rules` in .core/lint.yaml switches it on
rule-from = from { $file }
rule-untested = not tested: it has no example, or does not run
rules = { $count ->
    [one] 1 rule
   *[other] { $count } rules
    }, { $off } off
rules-tested = { $passed } passed, { $failed } failed, { $untested } not tested

## Complexity

column-complexity = Complexity
column-complexity-short = CC
column-function = Function
column-place = Where
function-count = { $total ->
    [one] 1 function
   *[other] { $total } functions
    }
functions = { function-count }; the highest complexity is { $highest }
functions-over = { function-count }, { $over } above { $max }

## Outside linters

column-findings = Findings
column-findings-short = #
column-note = Note
column-status = Status
column-time = Time
column-tool = Tool
column-version = Version
running = Linting
status-failed = could not run
status-found = findings
status-passed = passed
status-skipped = skipped
status-stopped = stopped
