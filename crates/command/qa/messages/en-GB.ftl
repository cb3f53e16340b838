## Help

help-qa = Check every project here: formatting, lints, types and tests
    .stage = quick, standard (the default) or full; each includes those before it
    .quick = The same as --stage quick
    .full = The same as --stage full
    .fix = Run the fixers one at a time, then the checks
    .list = Show the plan and its reasons, and run nothing
    .changed = Only what is affected since the branch parted from this revision
    .staged = Check what the next commit would hold
    .workspace = Every repository of repos.yaml, dependencies first
    .registry = The repos.yaml to use; by default CORE_REPOS, or the nearest
    .shard = Only the Ith of N shares of the workspace
    .no_cache = Run every check, and leave the cache alone
    .cache_dir = Keep the cache here; by default cache/qa in core's home
    .explain = Say why each check was not taken from the cache
    .junit = Write a JUnit report; without a file, to stdout
    .sarif = Write a SARIF report; without a file, to stdout
    .jobs = How many checks at once; by default one for each core, and at least 4
    .timeout = How long a check may take, unless it has its own limit; by default 1h
    .diff = Show what would change
    .level = The level of strictness
    .repo = This repository of the configured forge, not the one here
    .example =
        core qa
        core qa --quick --fix
        core qa --changed origin/main --junit qa.xml
help-qa-fmt = Check the formatting
    .example = core qa fmt --fix
help-qa-lint = Run the linters and type checkers
    .example = core qa lint
help-qa-test = Run the tests
    .filter = Only the tests whose names match
    .group = Only this PHPUnit group or pytest mark
    .name = Run this command of .core/test.yaml
    .parallel = In parallel, with Pest or pytest-xdist; cargo and go always are
    .coverage = Write a report for `core qa coverage`
    .example = core qa test --filter checkout
help-qa-audit = Look for dependencies with known vulnerabilities
    .example = core qa audit
help-qa-security = Look for unsafe settings, committed secrets and exposed files
    .severity = Show and fail from this severity up; by default all is shown, and high fails
    .url = Also check the security headers of your site at this address
    .example = core qa security
help-qa-stan = Run PHPStan or Larastan
    .memory = Its memory limit, such as 2G
    .example = core qa stan --level 6
help-qa-psalm = Run Psalm
    .baseline = Record today's issues in psalm-baseline.xml
    .show_info = Also show what is only informative
    .example = core qa psalm
help-qa-rector = Run Rector
    .clear_cache = Clear its own cache first
    .example = core qa rector --fix
help-qa-infection = Run Infection's mutation tests
    .min_msi = The lowest mutation score that passes
    .min_covered_msi = The same, for covered code
    .threads = How many threads
    .filter = Only these files
    .only_covered = Mutate only covered code
    .example = core qa infection --min-msi 60
help-qa-docblock = Measure how much of what Go packages export is documented
    .packages = Folders, or folder/... for all below; by default ./...
    .threshold = The lowest share that passes; by default 80
    .example = core qa docblock ./pkg/... --threshold 90
help-qa-coverage = Read coverage reports, and fail if coverage has fallen
    .reports = Go profiles, LCOV or Clover; by default those found by their usual names
    .snapshot = Use this in place of .core/coverage.json
    .tolerance = Allow a fall of this many percentage points
    .threshold = The lowest total that passes
    .accept = Make today's figures the snapshot, even if they are lower
    .example = core qa coverage coverage.out
help-qa-health = Show the CI state of every repository; exit with 1 if one is failing
    .problems = Only those that are not passing
    .example = core qa health --problems
help-qa-issues = Sort the open issues into ready, to triage and blocked
    .mine = Only those assigned to you
    .triage = Only those with no label and no assignee
    .blocked = Only those labelled blocked or waiting
    .limit = Read at most this many of each repository; by default 50, and 0 for all
    .example = core qa issues --triage
help-qa-review = Show your pull requests, and those that wait for your review
    .mine = Only your own
    .requested = Only those that wait for you
    .example = core qa review
help-qa-watch = Wait for a commit's CI; exit with 1 unless it passes
    .commit = Which; by default HEAD
    .patience = How long to wait; by default 10m
    .interval = How often to ask; by default 5s
    .example = git push && core qa watch
help-qa-last = Show how the latest run went, here and in each folder below
    .workspace = In every repository of repos.yaml too
    .example = core qa last
help-qa-hook = Install or remove the pre-commit hook
    .example = core qa hook install
help-qa-hook-install = Check what is staged before each commit; an existing hook is kept
    .stage = quick (the default), standard or full
    .example = core qa hook install
help-qa-hook-remove = Remove it, and put back the hook that was there
    .example = core qa hook remove
help-qa-init = Write a workflow that runs `core qa` in CI
    .forge = github, forgejo or gitea; by default the one whose folder is here
    .install = The shell line that installs core on the runner
    .force = Replace an existing workflow
    .example = core qa init --forge forgejo

## Usage

flags-misplaced = these flags stand before the subcommand, where they mean nothing
hint-flags = put them after it
hint-reports = give each a file of its own
not-a-percentage = expected a number from 0 to 100
reports-conflict = two reports would go to the same place
shard-invalid = expected I/N with I from 1 to N, such as 2/4
workspace-empty = the workspace has no repository, so there is nothing to check

## Checks

allowed = which is allowed
cached = cached
checking = Checking
column-check = Check
column-command = Command
column-fixer = Fixer
column-note = Note
column-project = Project
column-stage = Stage
column-why = Why
count-failed = failed
count-passed = passed
count-skipped = skipped
fixer-ended = ran the fixer of { $name }: { $why }
fixer-ran = ran the fixer of { $name }
hint-fix = `--fix` may mend some of this
no-fixers = none of these checks has a fixer
nothing-affected = No check is affected
ran-because = not cached: { $why }
skipped = skipped
summary = { $count ->
        [one] 1 check
       *[other] { $count } checks
    } in { $time }: { $parts }
summary-unwritable = cannot add the step summary to { $file }
why-after = { $why }, after { $names }

## Coverage and doc comments

below-threshold = That is below the threshold of { $threshold }%
column-before = Before
column-coverage = Coverage
column-package = Package
coverage-fell = Coverage has fallen below the snapshot in { $file }
coverage-kept = No regression; the snapshot is { $file }
coverage-read = read { $files }
documented = { $documented } of { $total } exported names are documented: { $coverage }%
hint-accept = add tests, or record the fall with `--accept`
total = total

## The hook and the workflow

hint-force = `--force` replaces it
hint-source = unless the runner has core, set the repository variable CORE_SOURCE to the git address to build it from
hook-absent = There is no hook of ours to remove
hook-installed = Installed { $file }
hook-kept = The earlier hook is now { $file }, and runs first
hook-removed = Removed the hook
workflow-exists = there is already a workflow at { $file }
workflow-written = Wrote { $file }

## The forge

about = { $name }: { $problem }
asking = Asking
ci-failing = failing
ci-none = no CI
ci-passing = passing
ci-pending = pending
column-address = Address
column-ci = CI
column-labels = Labels
column-repository = Repository
column-state = State
column-title = Title
commit-unknown = there is no commit here to watch
forge-unknown = cannot tell which repository on a forge is meant
health = { $passing } of { $total } passing
hint-commit = name one with `--commit`
hint-limit = there are more; `--limit 0` reads all
hint-repo = run it in a clone that has a remote, or give `--repo OWNER/NAME`
issue-blocked = blocked
issue-ready = ready
issue-triage = triage
issues = { $count ->
        [one] 1 issue
       *[other] { $count } issues
    }
not-on-a-forge = { $name } is on no forge
pull-requests = { $count ->
        [one] 1 pull request
       *[other] { $count } pull requests
    }
review-approved = approved
review-changes = changes requested
review-draft = draft
review-pending = waits for review
review-yours = waits for you
watch-failed = CI failed
watch-none = No CI began in time; has the commit been pushed?
watch-passed = CI passed
watch-timed-out = CI did not end in time
column-ended = Ended
column-folder = Folder
column-verdict = Result
no-runs = `core qa` has not been run here yet
operation-plan = List the checks that a run would make, and why; run nothing
run-newer = this run was recorded by a newer core, and is left out
