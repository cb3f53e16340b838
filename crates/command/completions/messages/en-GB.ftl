help-completions = Print a completion script for your shell
    .shell = bash, zsh or fish
    .example =
        source <(core completions bash)
        core completions zsh > "$fpath[1]/_core"
        core completions fish > ~/.config/fish/completions/core.fish
