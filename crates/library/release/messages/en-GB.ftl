## The settings

access-invalid = expected public or restricted
changelog-use = `changelog.use` can only be conventional
code-absent = the manifest needs a `code` for core.json
key-unsupported = core does not act on `{ $key }`
path-absent = a directory publisher needs a `path`
pattern-invalid = `{ $pattern }` is not a regular expression
publishers-invalid = expected a list of publishers
push-unused = `build.push` does not apply to a release; a docker publisher pushes the image
repository-invalid = expected a repository such as acme/shop
type-absent = this publisher needs a `type`

## Versions

hint-unshallow = run `git fetch --unshallow --tags`; in Actions, check out with `fetch-depth: 0`
hint-version = it has three numbers, as v1.2.3 or v1.2.3-rc.1
no-commits = the repository has no commit yet
not-a-repository = { $folder } is not in a git repository
pre-invalid = `{ $name }` cannot name a pre-release; use a word such as rc or beta
prefix-invalid = no tag can begin with `{ $prefix }`
range-backwards = the range runs backwards: `{ $from }` comes after `{ $to }`
revision-unknown = there is no commit or tag `{ $name }`
shallow = this clone is shallow, so commits and tags are missing
version-invalid = `{ $name }` is not a semantic version

## Checks

asset-changed = this is missing, or has changed since it was built
asset-unlisted = the last build did not make this, so it is not published
asset-unsummed = { $file } does not list this, so it is published unchecked
branch-unpushed = this commit is on no branch of the remote; the release pushes its tag, and no branch
built-modified = what was built had changes that are not committed
built-otherwise = what was built is { $built }, and this release is { $wanted }
dirty = { $count ->
        [one] 1 file is
       *[other] { $count } files are
    } not committed
head-moved = HEAD has moved since the release began
hint-dirty = commit, stash or ignore what is listed
hint-fetch = run `git fetch --tags { $remote }`
hint-fetch-tags = run `git fetch --tags`, or choose another version
hint-identity = set user.name and user.email with `git config`
hint-other-version = if there is something new to release, give it another version with `--version`
hint-package = run `core build --package`
hint-rebuild = run `core build --package --version { $version }`
hint-snapshot = rename it, or delete it
identity-absent = git does not know who is making the tag
nothing-packaged = there is nothing to publish in { $folder }
pre-released = nothing has changed since { $tag }, so there is no `{ $name }` to release
snapshot-taken = the manifest's snapshot would replace this, which is not one
submodule-absent = the submodule { $name } is not checked out, so the build will lack it
tag-taken = the tag { $tag } is on another commit
tag-taken-there = { $remote } has the tag { $tag } on another commit
tag-unfetched = { $remote } has the tag { $tag }, which this clone lacks

## Publishers

dockerfile-absent = there is no { $file } for the docker publisher
forge-absent = no Forgejo or Gitea is set up
hint-forge = set FORGE_TOKEN, and FORGE_URL or the setting forge.url
hint-host = add a forge publisher, or a directory one with a `url`
hint-publishers = choose from { $choices }
hint-registry = a project cannot choose where your token goes; set NPM_CONFIG_REGISTRY
hint-repository = set `project.repository` in .core/release.yaml, or choose other `publishers` there
hint-targets = it needs a program, built for one of its systems in `build.targets`
host-absent = no publisher puts the archives where a package manager could download them
manifest-differs = package.json must have the name { $name } and the version { $version }, and not be private
npm-token-absent = NPM_TOKEN is not set
package-invalid = `{ $name }` cannot be the name of a package
programs-absent = npm needs the programs themselves, and there are only archives
registry-differs = the project publishes to { $expected }, and your npm to { $actual }
repository-absent = there is no telling which repository on a forge this is
repository-needed = the { $kind } publisher needs `{ $key }`, or `official.enabled`
skipped-draft = the release is a draft
skipped-older = there is a higher version
skipped-prerelease = this is a pre-release
target-absent = this release has nothing that { $kind } could install
type-unknown = there is no publisher of the type `{ $kind }`
hint-git-init = run it in one, or make one with `git init` and a first commit
