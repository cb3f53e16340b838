## The recipe

build-unnamed = dieser Build braucht `name` oder `binary`
epoch-invalid = SOURCE_DATE_EPOCH muss eine ganze Zahl von Sekunden sein
format-unknown = unbekanntes Archivformat `{ $name }`
hint-choices = zur Wahl stehen { $choices }
hint-distinct = jedes Ziel nur einmal nennen und { "{{.OS}}" } und { "{{.Arch}}" } in `archive.name` aufnehmen
hint-kinds = in einem Go-, Rust-, Node-, PHP-, Python-, CMake-, Docker-, Wails- oder Taskfile-Projekt ausführen oder mit `--type` einen Builder wählen
hint-name = es muss ein einfacher Dateiname sein, der weder mit Punkt noch Bindestrich beginnt
hint-target = ein Ziel schreibt man wie linux/amd64; hier stehen { $choices } zur Wahl
hint-template = es gibt .Version, .Tag, .Commit, .ShortCommit, .Date und .Project; für ein einzelnes Ziel auch .OS und .Arch. Für zwei bloße Klammern { "{{\"{{\"}}" } schreiben
key-unsupported = core wertet `{ $key }` nicht aus
kind-unknown = für `{ $name }` gibt es keinen Builder
list-expected = erwartet wird eine Liste
manifest-invalid = dieses Manifest ist nicht lesbar
name-invalid = `{ $name }` kann nicht der Name einer Ausgabe sein
name-twice = zwei Ausgaben hießen beide { $name }
nothing-to-build = in { $folder } gibt es nichts zu bauen
only-choice = `{ $key }` kann nur { $only } sein
pair-invalid = erwartet wird eine Zuordnung oder eine Liste von NAME=Wert
script-absent = der Typ ist `script`, doch `build.script` fehlt
target-unknown = unbekanntes Ziel `{ $name }`
target-unsupported = der Builder { $kind } kann nicht für { $target } bauen
targets-unused = ein { $kind }-Projekt wird einmal auf diesem Rechner gebaut, unabhängig von den Zielen
template-unknown = `{ $name }` hat in `{ $text }` keinen Wert
variable-unset = die Variable { $name } ist nicht gesetzt und steht daher für nichts
version-invalid = `{ $name }` ist keine Version: erlaubt sind nur Buchstaben, Ziffern und . + - _

## What the machine lacks

cross-absent = hier gibt es keinen C-Compiler für { $target }
hint-build-there = auf jenem System bauen oder in `build.env` einen Compiler nennen
hint-cross = { $program } installieren oder in `build.env` einen Compiler nennen
hint-get = erhältlich unter { $address }
hint-key = einen importieren und in `sign.gpg.key` oder GPG_KEY_ID nennen
hint-rustup = `rustup target add { $triple }` ausführen
key-absent = gpg hat keinen solchen geheimen Schlüssel zum Signieren
program-absent = { $program } ist nicht installiert
rust-target-absent = das Rust-Ziel { $triple } ist nicht installiert

## Building

build-running = ein anderer Build dieses Projekts läuft
checksums-invalid = erwartet werden ein SHA-256-Wert und ein Dateiname
extra-absent = `{ $pattern }`, das in die Archive soll, passt auf keine Datei
file-unusable = dies ist nicht les- oder schreibbar
for-targets = { $targets }: { $what }
hint-ledger = die Datei samt den Artefakten daneben löschen
hint-main = `project.main` auf seinen Ordner setzen, oder `binary: ""` für eine Bibliothek
hint-output = nach $OUTPUT_DIR schreiben oder das Ergebnis in `build.output` nennen
hint-taken = die Datei verschieben oder mit `--output` einen anderen Ordner wählen; eine von git ignorierte Datei wird ersetzt
ledger-damaged = diese Liste des Gebauten ist nicht lesbar
ledger-newer = diese Liste des Gebauten hat die Formatversion { $version }, die neuer ist als dieses core
member-twice = zwei Dateien hießen im Archiv beide { $name }
not-a-program = das gebaute Paket ist nicht `main`
nothing-built = der Build hat kein Programm erzeugt
output-taken = der Build würde dies ersetzen, und core hat es nicht geschrieben
tool-failed = `{ $command }` ist fehlgeschlagen: { $ending }
