## Help

help-build = Das Projekt für diesen oder andere Rechner bauen und reproduzierbar verpacken
    .config = Diese Datei statt .core/build.yaml lesen
    .output = Wohin die Ergebnisse kommen; standardmäßig dist
    .kind = Der Builder: go, rust, node, php, python, cpp, taskfile, docker, wails oder script
    .targets = Für diese bauen, etwa linux/amd64,windows/amd64
    .name = Der Name des Programms
    .build_tags = Build-Tags für Go oder Features für Cargo
    .package = --archive und --checksum zugleich
    .archive = Für jedes Ziel ein Archiv anlegen
    .checksum = CHECKSUMS.txt schreiben
    .archive_format = Archive als tar.gz, tar.xz oder zip anlegen; für Windows immer zip
    .sign = Die Prüfsummen schreiben und mit gpg signieren
    .no_sign = Nicht signieren, auch wenn die Datei es verlangt
    .obfuscate = Go mit garble bauen
    .nsis = Mit Wails ein Windows-Installationsprogramm anlegen
    .webview2 = Wie ein Wails-Programm zu WebView2 kommt: download, embed, browser oder error
    .image = Der Name des Docker-Images
    .push = Das Docker-Image übertragen
    .version = Die einzubauende Version; standardmäßig laut git describe
    .jobs = Wie viele Ziele zugleich gebaut werden
    .dry_run = Die Befehle zeigen und keinen ausführen
    .example =
        core build
        core build --targets linux/amd64,windows/amd64 --package
help-build-clean = Entfernen, was core gebaut hat, und sonst nichts
    .example = core build clean

## Results

building = Bauen
built = { $name } { $version } für { $count ->
        [one] 1 Ziel
       *[other] { $count } Ziele
    } gebaut.
checked = { $name } { $version } lässt sich für { $count ->
        [one] 1 Ziel
       *[other] { $count } Ziele
    } bauen und hinterlässt keine Datei.
cleaned = { $count ->
        [one] 1 Datei
       *[other] { $count } Dateien
    } entfernt.
column-artefact = Artefakt
column-size = Größe
flag-useless = { $flag } hat für den Builder { $kind } keine Bedeutung
hint-type = weglassen oder mit `--type` einen anderen Builder wählen
label-hook = Hook
label-package = Paket
would-build = { $name } { $version } würde mit dem Builder { $kind } gebaut:
would-stop = das würde den Build verhindern: { $what }
