## Help

help-dev = Work with git across many repositories; also `core git`
    .registry = The repos.yaml to use; by default CORE_REPOS, or the nearest
    .names = Only these: names, globs such as 'api-*', or paths
    .kinds = Only repositories of this type
    .tags = Only repositories with this tag
    .dirty = Only those with uncommitted changes
    .attention = Only those that need attention
    .check = Exit with 1 if any needs attention
    .dry_run = Show what would be done, and change nothing
    .yes = Do not ask
    .jobs = How many at once; by default dev.jobs, which is 32
    .requests = How many repositories to ask about at once; by default 8
    .timeout = Give up on a remote after this much silence; by default dev.timeout, which is 60s
    .fail_fast = Start no more after the first failure
    .keep_going = Carry on after a failure; this is the default, and undoes --fail-fast
    .message = The commit message
    .staged = Commit only what is staged
    .co_author = Add a Co-authored-by line to the commit
    .push = Push the commit
    .file = Use this file instead of repos.lock
    .example = core dev status --attention
help-dev-status = Show which repositories need attention
    .example =
        core dev status
        core dev status 'api-*' --dirty
        core dev status --check --json
help-dev-health = Sum up the workspace in one line; -v names the repositories
    .example = core dev health -v
help-dev-init = Write a repos.yaml from the repositories here, or add those it lacks
    .example = core dev init --dry-run
help-dev-clone = Clone the repositories that are missing
    .only = Only these types
    .all = Also the types that workspace.yaml leaves out of default_only
    .example =
        core dev clone
        core dev clone --only foundation,module --dry-run
help-setup = Clone the repositories that are missing; the same as `dev clone`
    .example = core setup --only module
help-dev-fetch = Fetch every repository's remote
    .prune = Forget branches that the remote no longer has
    .example = core dev fetch --prune
help-dev-pull = Fetch, then fast-forward wherever that loses nothing
    .rebase = Rebase a branch that has diverged; undone if it conflicts
    .all = List those that were up to date as well
    .example = core dev pull --rebase
help-dev-commit = Show each dirty repository's files, then commit them
    .message = The commit message; without it, dev.commit_command or the editor gives one
    .yes = Do not ask; also --all
    .example = core dev commit -m 'chore: update the licence'
help-dev-push = Show what would be pushed, then push it; never forces
    .yes = Do not ask; -f and --force mean only this
    .example = core dev push --dry-run
help-dev-work = Status, commit and push in one sitting
    .status = Stop after the status
    .commit = Commit without being asked; the push still asks
    .example = core dev work -m 'docs: mend a link'
help-dev-switch = Put every repository on a branch
    .branch = The branch
    .create = Create it where it does not exist
    .example = core dev switch -c feature/login --tag web
help-dev-exec = Run a command in every repository
    .jobs = How many at once; by default twice the number of cores
    .ordered = Run each after its depends_on, and skip it if one of those fails
    .limit = End a command that takes longer than this
    .words = The program and its arguments; no shell is involved
    .example =
        core dev exec -- git log -1 --oneline
        core dev exec --ordered --type module -- sh -c 'make && make test'
help-dev-apply = Make an edit everywhere with a command, and commit it if there is a message
    .jobs = How many at once; by default twice the number of cores
    .command = A line for the shell
    .script = A script to run instead
    .repos = Only these; the same as naming them
    .commit = Commit the edit; -m implies it
    .example = core dev apply --command 'cargo update' -m 'build: update dependencies' --push
help-dev-sync = Copy a file or folder into every repository, and commit it if there is a message
    .jobs = How many at once; by default twice the number of cores
    .source = What to copy
    .to = Only into these; the same as naming them
    .destination = Where it goes in each repository; by default where it is in its own
    .example = core dev sync base/.editorconfig --to 'api-*' -m 'style: share the editor settings'
help-dev-impact = List what depends on a repository, directly or not
    .changed = The repository that would change
    .example = core dev impact base
help-dev-graph = Draw which repositories depend on which
    .format = tree (the default), dot or mermaid
    .example = core dev graph --format dot | dot -Tsvg > graph.svg
help-dev-lock = Record every repository's commit in repos.lock
    .example = core dev lock
help-dev-restore = Check out the commits in repos.lock, except where work would be lost
    .example = core dev restore --dry-run
help-dev-tag = Tag and push the next version of what has changed, dependencies first
    .bump = patch (the default), minor or major
    .no_push = Only make the tags here
    .yes = Do not ask; -f and --force mean only this
    .example = core dev tag --bump minor --dry-run
help-dev-issues = List the open issues
    .limit = At most this many for each repository: 10 by default, 0 for all
    .assignee = Only those assigned to this person, or to @me
    .example = core dev issues -a @me
help-dev-reviews = List the open pull requests and how their reviews stand
    .author = Only those by this person, or by @me
    .all = Drafts as well
    .example = core dev reviews --all
help-dev-ci = Show how CI stands on each repository's main branch
    .branch = Look at this branch instead
    .failed = List only those that fail
    .check = Exit with 1 if any fails or is still running
    .example = core dev ci --failed

## Status

column-repository = Repository
column-branch = Branch
column-staged = Staged
column-staged-short = Stg
column-modified = Modified
column-modified-short = Mod
column-untracked = Untracked
column-untracked-short = New
column-conflicts = Conflicts
column-conflicts-short = Con
column-ahead = Ahead
column-behind = Behind
column-stashes = Stashes
column-stashes-short = Sta
column-state = State
column-upstream = Upstream
column-path = Path

state-ahead = ahead
state-behind = behind
state-clean = clean
state-conflicted = conflicted
state-detached = detached
state-dirty = dirty
state-diverged = diverged
state-error = unreadable
state-error-because = error: { $cause }
state-hidden = not shown
state-missing = not cloned
state-no-remote = no remote
state-no-upstream = no upstream
state-off-branch = not on { $branch }
state-operation = { $operation } unfinished
state-unborn = no commits
state-unfinished = unfinished
state-upstream-gone = upstream gone

repositories =
    { $count ->
        [one] 1 repository
       *[other] { $count } repositories
    }
nothing-to-show = Nothing to show in { repositories }.
about-repository = { $name }: { $what }
hint-next = next, run `{ $command }`

## Init

init-organisation = The remotes have several owners. Which is this workspace's organisation?
init-complete = { $file } already lists every repository here.
init-hides = a new file here would hide { $file } from this folder down
init-list =
    .question = Add { repositories } to { $file } ({ $names })?
    .success = Listed { repositories } in { $file }.
    .failure = could not list { repositories } in { $file }

## Every batch

column-result = Result
column-detail = Detail
result-done = done
result-failed = failed
result-planned = planned
result-skipped = skipped
result-unchanged = unchanged

progress-asking = Asking
progress-cloning = Cloning
progress-committing = Committing
progress-fetching = Fetching
progress-planning = Planning
progress-pulling = Pulling
progress-pushing = Pushing
progress-running = Running
progress-switching = Switching

commits =
    { $count ->
        [one] 1 commit
       *[other] { $count } commits
    }
files =
    { $count ->
        [one] 1 file
       *[other] { $count } files
    }
and-more = and { $count } more
and-more-files = and { $count } more; -v lists them
cannot-read = cannot read { $path }
cannot-write = cannot write { $path }
done-but = { $done }, but then: { $what }
needs-credentials = { $name } needs the terminal, for a passphrase or a question:
skip-declined = you said no
skip-dependency = held back by { $name }
skip-fail-fast = not started, after a failure

## Clone, fetch, pull and push

clone-from = from { $url }
clone-never = has `clone: false`
clone-no-registry = there is no repos.yaml to say what to clone
clone-no-url = has no address to clone from
clone-not-default = its type is not in default_only; --all clones it
clone-occupied = { $path } is there already, and is no repository
clone-present = already cloned
hint-init = name one with `--registry`; `core dev init` writes one from existing checkouts
hint-occupied = move it aside, or give the repository another `path`
hint-url = give it a `url` in repos.yaml, or set `org` there

fetch-behind =
    { $behind ->
        [0] {""}
       *[other] ; { $behind } behind
    }
fetch-done =
    { $count ->
        [one] 1 ref
       *[other] { $count } refs
    } updated{ fetch-behind }
fetch-nothing = nothing new{ fetch-behind }
fetch-planned = fetch its remote

pull-current = up to date
pull-current-unfetched = up to date as of the last fetch
pull-fast-forward = fast-forward by { commits }
pull-rebase = rebase onto { commits }

push =
    .question = Push { repositories }?
push-commits = { commits } to { $destination }
push-new = { commits } to { $destination }, which becomes the upstream
push-nothing = nothing to push
push-upstream-gone = its upstream was deleted; `git push` would bring it back

## Commit, exec, apply and sync

commit =
    .question = Commit in { repositories }?
commit-done = { files } in { $commit }
commit-empty-message = the message is empty
commit-long-message = the message is over 1 MiB
commit-no-message = there is no commit message, and no terminal for an editor
commit-nothing = nothing to commit
commit-writer-ended = dev.commit_command: { $ending }
commit-writer-failed = dev.commit_command gave no usable message
hint-message = pass one with `-m`, or set dev.commit_command to a program that writes one

exec-no-command = there is no command to run
exec-truncated = { $name }: the first { $bytes } bytes of output are left out
hint-exec = put it after `--`, as in `core dev exec -- git status`

rollout =
    .question = Do this in { repositories }?
rollout-and-commit = { $edit }, then commit
rollout-and-push =
    { $edit }, then commit and push{ $count ->
        [0] {""}
       *[other] , along with { commits } made earlier
    }
rollout-edited = the edit was made and is left uncommitted
rollout-not-one-line = it must be a single line
rollout-own-commit = the command made the commit { $commit }
rollout-staged-ignored = nothing is committed, because the command staged { $path }, which was ignored
hint-unstage = look at the edit there, and unstage what should stay private
sync-ignored = copied, but ignored there, so nothing is committed
rollout-pushed = { $committed }; pushed { $pushed }
apply-failed = the command failed: { $ending }

sync-bad-destination = { $path } has no place inside a repository
sync-copy =
    copy { $first }{ $count ->
        [0] {""}
       *[other] {" "}{ and-more }
    }
sync-empty = there are no files in { $path }
sync-foreign = { $path } is a link or another repository
sync-same = already the same
sync-special = it is neither a file nor a plain folder
hint-as = give a relative path without `..` or `.git` to `--as`

## Switch, lock, restore and tag

switch-bad-name = git does not allow this name for a branch
switch-detached = to { $commit }, detached
switch-there = already there
switch-to = to { $branch }
switch-to-new = to the new branch { $branch }

lock-dirty = its uncommitted changes are not in the lock
lock-unpushed = its commit is not pushed, so nobody else can restore it
lock-written = The commits are in { $file }.
restore-not-locked = not in the lock file
restore-unknown = { $name } is in the lock file, but not in the workspace
hint-clone = run `core dev clone` first
hint-lock = `core dev lock` writes it

tag =
    .question = Tag { repositories }?
tag-current = nothing since { $tag }
tag-exists = { $tag } exists already, on another branch
tag-go-failed = go could not update the requirements: { $ending }
tag-local = { $step }, here only
tag-overflow = its version cannot grow any further
tag-pushed = { $step }, with a push
tag-updating = { $step }, with a push; requires { $updates }

## Graph

column-depends = Depends on it
impact-directly = directly
impact-several = `{ $pattern }` matches more than one repository
impact-summary =
    { $count ->
        [0] Nothing depends on { $name }.
       *[other] A change to { $name } affects { repositories }, { $direct } directly.
    }
impact-through = through { $name }

## Forges

column-address = Address
column-assignees = Assigned
column-author = Author
column-checks = Checks
column-ci = CI
column-labels = Labels
column-opened = Opened
column-review = Review
column-title = Title

forge-answered = the forge answered
forge-none = has no remote on a forge, and repos.yaml has no `org`
forge-summary = { repositories }: { $found }
issues-found =
    { $issues ->
        [one] 1 open issue
       *[other] { $issues } open issues
    }
hint-limit = there are more in { repositories }; `--limit 0` lists them all
reviews-found =
    { $requests ->
        [one] 1 open pull request
       *[other] { $requests } open pull requests
    }
review-approved = approved
review-changes = changes requested
review-draft = draft
review-pending = waiting
ci-failed = failing
ci-found = { $passed } passing, { $failed } failing, { $pending } running
ci-none = no checks
ci-passed = passing
ci-pending = running

## Doctor

install-git = install the package `git`, or see https://git-scm.com/downloads
