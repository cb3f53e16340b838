git-damaged = its .git is damaged or unreadable, so git does not accept it as a repository
git-failed = git failed
git-foreign-owner = the repository belongs to another user, so git refuses to work in it
git-unintelligible = git gave an answer that makes no sense; HEAD or its branch may be damaged

hint-damaged = look at { $path }/.git: its HEAD, or the folder that it names if it is a file
hint-doctor = run `git fsck` in the repository, and `core doctor` to check the version of git
hint-safe-directory = if you trust its owner, allow it with `git config --global --add safe.directory { $path }`

## Changing things

cannot-write = cannot write { $path }
files-and-more = { $files } and { $count } more
no-such-commit = the commit { $commit } is neither here nor on the remote
push-hook-refused = the pre-push hook refused the push
push-rejected = the remote rejected the push
push-remote-ahead = rejected: the remote has commits that are not here yet

obstacle-abandoned = no commit was made: the message was empty, or the editor or a hook failed
obstacle-behind = { $behind } behind its upstream
obstacle-conflicted = has unresolved conflicts
obstacle-detached = is on no branch
obstacle-diverged = diverged: { $ahead } ahead, { $behind } behind
obstacle-in-the-way = local changes would be overwritten: { $files }
obstacle-moved = changed after the plan was shown
obstacle-names-differ = tracks { $upstream }, which has another name
obstacle-no-such-branch = has no branch `{ $branch }`
obstacle-rebase-conflict = the rebase met conflicts and was undone: { $files }
obstacle-several-remotes = has several remotes, and none is called origin
obstacle-stranded = has commits that are on no branch
obstacle-uncommitted = has uncommitted changes
obstacle-unfinished = has an unfinished { $operation }

hint-again = run the command again
hint-branch = keep its work on a branch with `git switch -c NAME`
hint-commit = commit or stash them first
hint-create = `-c` creates it
hint-credentials = run it on a terminal to be asked, or set up ssh-agent or a credential helper
hint-move = commit, stash or move those files first
hint-publish = choose where it goes, once, with `git push -u REMOTE HEAD`
hint-pull = run `core dev pull` first
hint-rebase = `core dev pull --rebase` puts your commits on top of theirs
hint-rejected = the remote's rules decide this; core never forces a push
hint-resolve = run `git pull --rebase` there to resolve them
hint-stalled = check the remote and the network, or allow longer with `--timeout`
hint-status = `git status` there says how to finish or abort
hint-unpushed = whoever made it may not have pushed it

failed-afterwards = the branch was moved, but then a hook or submodule did not finish: { $what }
partly-updated = git stopped with only some of the files updated, and they could not be put back
push-cut-off = { $how }; the push may have arrived all the same
obstacle-cancels-out = its edits undo what is staged, so there would be nothing to commit
obstacle-merges = has a merge among its commits, which a rebase would drop
obstacle-remote-name = `{ $name }` is a remote's branch

hint-arrived = `core dev fetch` finds out; `--timeout` allows longer
hint-merge = merge there with `git pull --no-rebase`
hint-partly = nothing of yours is lost; `git status` there lists the files that git had got to
hint-remote-name = leave out the name of the remote
hint-staged = `--staged` commits what is staged; `git reset` discards it
