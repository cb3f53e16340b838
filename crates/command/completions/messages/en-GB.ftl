help-completions = Print a completion script for your shell
    .shell = bash, zsh or fish
    .man = Write a man page for each command into this folder instead
    .example =
        source <(core completions bash)
        core completions zsh > "$fpath[1]/_core"
        core completions fish > ~/.config/fish/completions/core.fish
pages-written = Wrote { $count } man pages to { $folder }.
