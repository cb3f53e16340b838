## The plan

after-unknown = `{ $name }` comes after `{ $wanted }`, and there is no such check
all-skipped = every check is skipped, such as `{ $name }`: { $why }
base-unknown = cannot tell what has changed since `{ $revision }` in { $folder }
check-key-missing = this check has no `{ $key }`
check-twice = there is already a check called `{ $name }`
flag-unused = `{ $flag }` does not apply to `{ $name }` in { $project }
git-failed = `git { $command }` failed
hint-base = check the name; in a shallow clone, fetch more of the history first
hint-declare = run it in a Rust, Go, PHP, Node or Python project, or declare checks in .core/qa.yaml
hint-repository = run it inside one
hint-skip = correct it, or list its folder under `skip` in .core/qa.yaml
hint-stages = the stages are quick, standard and full
inputs-invalid = `inputs` has a pattern that cannot be read
manifest-invalid = this manifest cannot be read
no-project = no project with such checks was found
no-such-kind = no project here has a `{ $kind }` check
not-a-repository = { $folder } is in no git repository
not-cloned = not cloned
nothing-to-check = there is nothing to check
skip-unknown = `skip` names `{ $name }`, which is no check here; a folder needs a slash
stage-not-list = a stage is a list of checks, each with a `name` and a `command`
stage-unknown = unknown stage `{ $name }`
staged-uncopied = cannot copy what is staged to here
test-unknown = .core/test.yaml has no command called `{ $name }`
variable-invalid = `{ $name }` is no name for a variable
why-built-in = part of core
why-file = { $file }

## Why a check is skipped or fails

after-failure = it comes after `{ $name }`, which failed
because = { $problem }: { $cause }
directory-absent = there is no folder { $folder }
found = { $count ->
        [one] 1 finding
       *[other] { $count } findings
    }
install-dependencies = install the project's dependencies, as with `npm install`
install-from = install it from { $address }
install-named = install the one that the output names
install-with = install it with `{ $command }`
interrupted = interrupted
no-lock = there is no lock file
no-script = package.json has no `{ $script }` script
no-source = there is no source file
no-tests = there are no tests
not-configured = the project does not use it
printed = it named files that are not formatted
program-absent = { $program } is not installed
program-needed = { $program } is not installed; { $install }
program-unfound = a program was not found; { $install }
script-writes = the script `{ $script }` rewrites files; add a `{ $script }:check`
skipped-by-file = `skip` in .core/qa.yaml names it
unformatted = Not formatted

## The cache

and = { $first }; { $second }
and-more = { $list }; and { $count } more
cache-damaged = the cache was corrupt, so it is set aside as qa.db.corrupt and begun afresh
cache-unusable = going on without the cache: { $problem }
miss-added = { $file } is new
miss-changed = { $file } has changed
miss-command = the command has changed
miss-copy = one run was in the work tree, and the other in the copy of what is staged
miss-expired = its last pass has expired
miss-first = it has not passed before
miss-moving = this pass is not kept, because { $file } changed during it
miss-removed = { $file } is gone
miss-tool = the version of { $name } has changed
miss-variable = the variable { $name } has changed
uncached-audit = an audit is never cached
uncached-empty = its `inputs` match no file
uncached-flag = `{ $flag }` needs it to run
uncached-partial = it reads only the files that changed
uncached-undeclared = it declares no `inputs`
uncached-version = { $program } did not give its version

## Security

security-committed = { $name } has a value in a file that git does not ignore
security-debug = { $name } is on in production
security-empty = { $name } is empty
security-exposed = A web server would hand this out
security-header = The site sends no { $name } header
security-http = { $name } is not HTTPS in production
security-unreachable = the site did not answer

## Coverage, doc comments and the hook

coverage-absent = there is no coverage report here
coverage-empty = this report has no statements; it must be a Go profile, LCOV or Clover
coverage-invalid = this is no whole Go profile, LCOV or Clover report
docblock-absent = there is no Go source in `{ $package }`
docblock-unparsed = this file cannot be parsed as Go
hint-coverage = write one with `core qa test --coverage`, or name its file
hint-hook-line = add the line `core qa --staged --quick` to the hook yourself
hint-packages = name a folder, or `folder/...` for all below it
hint-snapshot = restore it from git, or delete it
hook-in-the-way = an earlier hook is kept here already, and another has taken the place of ours
hook-shared = `core.hooksPath` puts the hook outside this repository, where others would run it too
snapshot-damaged = this snapshot cannot be read
snapshot-newer = this snapshot has format version { $version }, which is newer than this core
unreadable = cannot read this
unwritable = cannot write this
nothing-because = there is nothing to check, perhaps because of this: { $why }
