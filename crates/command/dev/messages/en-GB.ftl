## Help

help-dev = Work with git across many repositories
    .registry = The repos.yaml to use; by default CORE_REPOS, or the nearest
    .names = Only these: names, globs such as 'api-*', or paths
    .kinds = Only repositories of this type
    .tags = Only repositories with this tag
    .dirty = Only those with uncommitted changes
    .attention = Only those that need attention
    .check = Exit with 1 if any needs attention
    .dry_run = Show what would be done, and change nothing
    .yes = Do not ask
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

## Doctor

install-git = install the package `git`, or see https://git-scm.com/downloads
