help-completions = Ein Vervollständigungsskript für die Shell ausgeben
    .shell = bash, zsh oder fish
    .man = Stattdessen für jeden Befehl eine Handbuchseite in diesen Ordner schreiben
    .example =
        source <(core completions bash)
        core completions zsh > "$fpath[1]/_core"
        core completions fish > ~/.config/fish/completions/core.fish
pages-written = { $count } Handbuchseiten nach { $folder } geschrieben.
