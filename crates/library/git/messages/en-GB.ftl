git-damaged = its .git is damaged or unreadable, so git does not accept it as a repository
git-failed = git failed
git-foreign-owner = the repository belongs to another user, so git refuses to work in it
git-unintelligible = git gave an answer that makes no sense; HEAD or its branch may be damaged

hint-damaged = look at .git/HEAD in { $path }, or move the folder aside and clone it again
hint-doctor = run `git fsck` in the repository, and `core doctor` to check the version of git
hint-safe-directory = if you trust its owner, allow it with `git config --global --add safe.directory { $path }`
