## Help

help-build = Build the project for this machine or for others, and pack it reproducibly
    .config = Read this file, and not .core/build.yaml
    .output = Where the results go; by default dist
    .kind = The builder: go, rust, node, php, python, cpp, taskfile, docker, wails or script
    .targets = Build for these, such as linux/amd64,windows/amd64
    .name = The name of the program
    .build_tags = Go's build tags, or Cargo's features
    .package = Both --archive and --checksum
    .archive = Make an archive for each target
    .checksum = Write CHECKSUMS.txt
    .archive_format = Make archives as tar.gz, tar.xz or zip; for Windows always zip
    .sign = Write the checksums and sign them with gpg
    .no_sign = Do not sign, whatever the file says
    .obfuscate = Build Go with garble
    .nsis = Make a Windows installer with Wails
    .webview2 = How a Wails program gets WebView2: download, embed, browser or error
    .image = The name of the Docker image
    .push = Push the Docker image
    .version = The version to build in; by default what git describes
    .jobs = How many targets to build at once
    .dry_run = Show the commands, and run none
    .example =
        core build
        core build --targets linux/amd64,windows/amd64 --package
help-build-clean = Remove what core has built, and nothing else
    .example = core build clean

## Results

building = Building
built = Built { $name } { $version } for { $count ->
        [one] 1 target
       *[other] { $count } targets
    }.
checked = { $name } { $version } builds for { $count ->
        [one] 1 target
       *[other] { $count } targets
    }, and leaves no file.
cleaned = Removed { $count ->
        [one] 1 file
       *[other] { $count } files
    }.
column-artefact = Artefact
column-size = Size
flag-useless = { $flag } means nothing to the { $kind } builder
hint-type = leave it out, or choose another builder with `--type`
label-hook = hook
label-package = package
would-build = Would build { $name } { $version } with the { $kind } builder:
would-stop = this would stop the build: { $what }
