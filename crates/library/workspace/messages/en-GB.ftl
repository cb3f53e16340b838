argument-refused = `{ $key }` must not start with `-` or hold control characters
bare-tilde = a bare `~` means "nothing" in YAML, so this is not used
dependency-unknown = { $name } depends on `{ $dependency }`, which is not listed
lock-branch = this is not the name of a branch
lock-commit = expected the full id of a commit
name-absent = a repository in a list needs a `name` or a `path`
name-refused = `{ $name }` cannot be a name: it must not be empty, start with `-` or `/`, or have `.`, `..` or `.git` as a part
name-twice = the name `{ $name }` is used twice
path-overridden = the path of { $name } is not used, because .core/workspace.yaml exists
repos-absent = the key `repos` is missing
repos-misspelt = the key `repos` is missing; is `{ $found }` meant to be it?
repos-malformed = `repos` must be a mapping or a list

file-changed = { $file } changed in the meantime, so nothing was written
left-out-elsewhere = { $path } is left out, because .core/workspace.yaml puts every repository in { $base }
left-out-not-utf8 = { $path } is left out, because YAML cannot hold a name that is not UTF-8
no-repositories = there is no repos.yaml, and no git repository in or around { $directory }
no-threads = cannot start worker threads
unknown-label = no repository has the { $key } `{ $given }`
unknown-name = no repository in { $source } matches `{ $given }`
unlistable = cannot list { $directory }

progress-status = Reading

hint-again = run the command again
hint-labels = in use: { $known }
hint-names = `core dev status` lists the repositories
hint-no-labels = no repository has any { $key }; they are set in repos.yaml
hint-path-overridden = with that file, every repository is at <packages_dir>/<name>; remove the path or the file
hint-tilde = for your home folder, write `~/`
hint-workspace = go to a folder of repositories, or name a file with `--registry`
