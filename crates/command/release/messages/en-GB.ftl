## Help

help-release = Check, version, build, tag and publish; run it again to finish what failed
    .version = This version, and not the one that the commits call for
    .pre = Number it as the next pre-release of this name, such as rc
    .prefix = What the project's tags begin with in a monorepo, such as api/
    .draft = Leave the forge's release a draft
    .prerelease = Mark it as a pre-release, whatever its version
    .yes = Publish without asking
    .dry_run = Show the plan, and change nothing
    .targets = Build for these, such as linux/amd64,windows/amd64
    .archive_format = Make archives as tar.gz, tar.xz or zip; for Windows always zip
    .sign = Sign the checksums with gpg
    .no_sign = Do not sign, whatever the file says
    .jobs = How many targets to build at once
    .example =
        core release --dry-run
        core release --pre rc --yes
help-release-init = Write a first .core/release.yaml
    .example = core release init
help-release-version = Print the version on HEAD, or else the next one
    .example = core release version
help-release-changelog = Print the changes since the last version, as Markdown
    .from = Begin after this; by default the previous version
    .to = End with this; by default HEAD
    .all = Begin with the first commit
    .write = Add it to CHANGELOG.md, keeping what is there
    .example = core release changelog --from v1.0.0 --write
help-ci = Publish what is already in dist; without consent, only show the plan
    .example = core build --package && core ci --we-are-go-for-launch
help-ci-init = Write a first .core/release.yaml
    .example = core ci init
help-ci-version = Print the version on HEAD, or else the next one
    .example = core ci version
help-ci-changelog = Print the changes since the last version, as Markdown
    .example = core ci changelog --from v1.0.0

## The plan

dry-run = This was a dry run: nothing has changed.
hint-consent = to publish, add `--we-are-go-for-launch`
label-build = build
label-file = file
label-publish = publish
label-tag = tag
no-publishers = nothing, as `publishers` is empty
plan-reuse = what is there from the last attempt
plan-tag-local = { $tag }, only here: there is no remote
plan-tag-push = { $tag }, here and on { $remote }
release =
    .question = Release { $tag }?
    .success = Released { $tag }.
    .failure = the release of { $tag } is not complete
skipped = skipped: { $why }
would-stop = this would stop the release: { $what }

## Results

about = { $kind }: { $what }
as-draft = { $what } (a draft)
building = Building
built = { $count ->
        [one] 1 artefact is
       *[other] { $count } artefacts are
    } in { $folder }.
changelog-kept = { $file } has that version already, and is left as it is.
changelog-written = Added { $versions } to { $file }.
created = Wrote { $file }.
declined = Nothing was released.
delivered = { $sent } sent, { $kept } there already: { $place }
drafted = { $tag } is a draft. Once it is published, run this again for any publisher that was skipped.
exists = { $file } exists, and is left as it is.
hint-resume = run the same command again; it keeps what is there and sends the rest
nothing-published = Nothing was published, as `publishers` is empty.
sending = Sending { $name }
tagged = { $tag } is on { $commit }.
