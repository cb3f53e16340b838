## Rules

catalogue-not-list = ein Katalog ist eine Liste von Regeln, jede beginnt mit `- id: …`
example-flagged = das gute Beispiel wird gefunden: { $example }
example-missed = das schlechte Beispiel wird nicht gefunden: { $example }
example-unmended = das schlechte Beispiel wird nach `replace` noch gefunden: { $example }
hint-list = `core lint catalog list` zeigt die Regeln
hint-no-rules = einen Katalog mit `--catalog` nennen oder in .core/lint/ ablegen
hint-regex = Muster haben die Syntax von RE2; in YAML gehören sie in einfache Anführungszeichen
hint-rule-keys = eine Regel braucht id, title, severity, languages, pattern und detection
hint-structure = einen ganzen Ausdruck oder eine Anweisung schreiben, mit $NAME für einen veränderlichen Teil und $$$ für mehrere
hint-variable = ein regulärer Ausdruck benennt eine Gruppe mit (?P<name>…); in seinem `replace` ist $$ ein Dollar und ${"{"}1{"}"} eine Gruppe vor einem Buchstaben
no-rules = es gibt keine Regel, die laufen könnte
rule-detection-unknown = sie läuft nicht, weil ihre detection `{ $detection }` ist
rule-key-misplaced = `{ $key }` hat mit `detection: { $detection }` keine Bedeutung
rule-key-missing = `{ $key }` fehlt
rule-no-grammar = für { $language } gibt es keine Grammatik, also nur regex-Regeln
rule-problem = Regel `{ $id }`: { $problem }
rule-regex-invalid = `{ $key }` ist kein gültiger regulärer Ausdruck
rule-several-patterns = eine regex-Regel hat ein Muster; mehrere werden mit `|` verbunden
rule-structure-invalid = `{ $pattern }` ist kein einzelnes Stück { $language }
rule-twice = es gibt schon eine Regel `{ $id }`; beide laufen
rule-unknown = es gibt keine Regel `{ $id }`
rule-variable-unknown = `{ $key }` verwendet `{ $name }`, das im Muster nicht vorkommt

## Settings

exclude-invalid = `exclude` enthält ein unlesbares Muster
format-unknown = unbekanntes Format `{ $name }`
hint-adjustment = eine Regel wird auf off, on, info, low, medium, high oder critical gesetzt
hint-choices = zur Wahl stehen { $choices }
hint-schedule = Zeitpläne stehen unter `schedules` in .core/lint.yaml
language-unknown = unbekannte Sprache `{ $name }`
schedule-unknown = es gibt keinen Zeitplan `{ $name }`
severity-unknown = unbekannter Schweregrad `{ $name }`

## Files

base-unknown = was sich seit `{ $revision }` geändert hat, lässt sich nicht feststellen
file-misparsed = Teile dieser Datei ließen sich nicht parsen, ihre Werte können zu niedrig sein
file-skipped = nicht geprüft: { $why }
file-unparsed = zu groß oder zu verschachtelt zum Parsen; was die Syntax braucht, wurde nicht geprüft
git-failed = `git { $command }` ist fehlgeschlagen
gitignore-invalid = ein Teil von { $file } wurde nicht verstanden
hint-base = den Namen prüfen; in einem flachen Klon erst mehr von der Historie holen
hint-exclude = wenn sie nicht von Hand geschrieben ist, in `exclude` von .core/lint.yaml aufnehmen
hint-path = vorhandene Dateien oder Ordner nennen, oder keine für den aktuellen Ordner
hint-repository = `--changed` und `--staged` gehen nur in einem Git-Repository
not-a-file = weder eine Datei noch ein Ordner
skip-binary = binär
skip-excluded = ausgeschlossen
skip-generated = generiert
skip-hidden = versteckt
skip-own = von lint selbst
skip-special = verlinkt oder speziell
skip-too-large = zu groß
skip-vendored = mitgeliefert
unreadable = lässt sich nicht lesen

## Accepted findings

baseline-damaged = diese Baseline lässt sich nicht lesen
baseline-newer = diese Baseline hat die Formatversion { $version }, die neuer ist als dieses core
baseline-stale = { $count ->
    [one] ein Befund der Baseline ist verschwunden
   *[other] { $count } Befunde der Baseline sind verschwunden
    }
hint-baseline = `core lint baseline` bringt sie auf den neuesten Stand
hint-baseline-damaged = aus Git wiederherstellen, oder löschen und `core lint baseline` ausführen
hint-upgrade = ein neueres core installieren
ignore-idle = dieser Kommentar ignoriert `{ $id }`, das hier nichts findet
ignore-unknown = dieser Kommentar ignoriert `{ $id }`, aber diese Regel gibt es nicht
ignore-without-rule = dieser Kommentar nennt keine Regel und ignoriert daher nichts

## Fixing

fix-breaks-syntax = das Ergebnis ließe sich nicht parsen
fix-overtaken = sie hat sich während der Prüfung geändert
fix-refused = bleibt unverändert
fix-unencodable = ihrer Kodierung fehlt ein Zeichen der Ersetzung
hint-replace = das `replace` von { $ids } prüfen

## Outside linters

category-unknown = es gibt keine Gruppe von Lintern namens `{ $name }`
hint-category = zur Wahl stehen go, php, js, ts, python, rust, cpp, infra, security und compliance, oder sie unter `lint` in .core/lint.yaml angeben
tool-absent = { $program } ist nicht installiert
tool-broke = { $ending }: { $output }
tool-failed = { $name } konnte seine Arbeit nicht tun
tool-flooded = sein Bericht ist größer als 64 MiB
tool-unconfigured = es gibt keine { $file }
tool-undeclared = nicht eingebaut; wenn es SARIF schreibt, unter `tools` in .core/lint.yaml angeben
tool-without-command = das Werkzeug `{ $name }` hat kein `command`
