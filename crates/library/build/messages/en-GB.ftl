## The recipe

build-unnamed = this build needs a `name` or a `binary`
epoch-invalid = SOURCE_DATE_EPOCH must be a whole number of seconds
format-unknown = unknown archive format `{ $name }`
hint-choices = choose from { $choices }
hint-distinct = name each target once, and put { "{{.OS}}" } and { "{{.Arch}}" } in `archive.name`
hint-kinds = run it in a Go, Rust, Node, PHP, Python, CMake, Docker, Wails or Taskfile project, or choose one with `--type`
hint-name = it must be a plain file name, which begins with no dot or hyphen
hint-target = a target is written like linux/amd64; here, choose from { $choices }
hint-template = there are .Version, .Tag, .Commit, .ShortCommit, .Date and .Project; and for one target, .OS and .Arch. Write { "{{\"{{\"}}" } for two plain braces
key-unsupported = core does not act on `{ $key }`
kind-unknown = there is no builder for `{ $name }`
list-expected = expected a list
manifest-invalid = this manifest cannot be read
name-invalid = `{ $name }` cannot be the name of an output
name-twice = two outputs would both be called { $name }
nothing-to-build = there is nothing to build in { $folder }
only-choice = `{ $key }` can only be { $only }
pair-invalid = expected a mapping, or a list of NAME=value
script-absent = the type is `script`, and there is no `build.script`
target-unknown = unknown target `{ $name }`
target-unsupported = the { $kind } builder cannot build for { $target }
targets-unused = a { $kind } project is built once, on this machine, whatever the targets
template-unknown = `{ $name }` has no value in `{ $text }`
variable-unset = the variable { $name } is not set, so it stands for nothing
version-invalid = `{ $name }` is no version: it may have only letters, digits and . + - _

## What the machine lacks

cross-absent = there is no C compiler for { $target } here
hint-build-there = build on that system, or name a compiler in `build.env`
hint-cross = install { $program }, or name a compiler in `build.env`
hint-get = get it from { $address }
hint-key = import one, and name it in `sign.gpg.key` or GPG_KEY_ID
hint-rustup = run `rustup target add { $triple }`
key-absent = gpg has no such secret key to sign with
program-absent = { $program } is not installed
rust-target-absent = Rust's target { $triple } is not installed

## Building

build-running = another build of this project is running
checksums-invalid = expected a SHA-256 digest and a file name
extra-absent = `{ $pattern }`, which is to go into the archives, matches no file
file-unusable = cannot read or write this
for-targets = { $targets }: { $what }
hint-ledger = delete it, and the artefacts beside it
hint-main = set `project.main` to its folder, or `binary: ""` for a library
hint-output = write into $OUTPUT_DIR, or name the result in `build.output`
hint-taken = move it away, or choose another folder with `--output`; a file that git ignores is replaced
ledger-damaged = this list of what was built cannot be read
ledger-newer = this list of what was built has format version { $version }, which is newer than this core
member-twice = two files would both be { $name } in the archive
not-a-program = the package that was built is not `main`
nothing-built = the build made no program
output-taken = the build would replace this, and core did not write it
tool-failed = `{ $command }` failed: { $ending }
