## Help

help-lint = Riskanten Code und Geheimnisse per Muster finden; allein ist es `core lint check`
    .paths = Dateien oder Ordner; sonst der aktuelle Ordner
    .lang = Nur go, php, js, ts, python, rust, shell, dockerfile, cpp, yaml, json, markdown oder text
    .changed = Nur Dateien, die sich seit dem Abzweig von dieser Revision geändert haben
    .staged = Nur was für den nächsten Commit vorgemerkt ist
    .config = Diese Datei statt .core/lint.yaml lesen
    .catalog = Auch die Regeln dieser Datei oder dieses Ordners verwenden
    .no_builtin = Die eingebauten Regeln weglassen
    .severity = Erst ab diesem Schweregrad: info, low, medium, high oder critical
    .rule = Nur diese Regeln, auch wenn sie aus sind
    .format = text, json, jsonl, sarif oder github
    .ci = Dasselbe wie --format github
    .fail_on = Ab diesem Schweregrad mit 1 enden; sonst high. Auch error, warning oder never
    .baseline = Diese Datei statt .core/lint-baseline.json verwenden
    .no_baseline = Auch melden, was die Baseline kennt
    .fix = Die Ersetzungen der Regeln anwenden und den Rest melden
    .diff = Zeigen, was --fix ändern würde, und nichts ändern
    .files = Diese Dateien, durch Kommas getrennt, statt der Pfade
    .schedule = Die Einstellungen dieses Zeitplans aus .core/lint.yaml nehmen
    .sbom = Auch die Gruppe `compliance` ausführen
    .timeout = Wie lange jeder fremde Linter brauchen darf; sonst 10m
    .example =
        core lint
        core lint --changed origin/main --format github
help-lint-check = Dateien anhand der Regeln prüfen
    .example =
        core lint check src --fail-on medium
        core lint check --fix
help-lint-baseline = Die heutigen Befunde festhalten, damit nur neue gemeldet werden
    .example = core lint baseline
help-lint-catalog = Regeln auflisten, erklären und testen
    .example = core lint catalog list
help-lint-catalog-list = Die Regeln auflisten
    .example = core lint catalog list --lang go
help-lint-catalog-show = Eine Regel erklären
    .id = Welche
    .example = core lint catalog show go-sec-004
help-lint-catalog-test = Jede Regel an ihren schlechten und guten Beispielen messen
    .files = Nur die Regeln dieser Kataloge
    .example = core lint catalog test .core/lint/house.yaml
help-lint-complexity = Die zyklomatische Komplexität jeder Funktion messen
    .max = Nur die darüber zeigen und mit 1 enden, wenn es welche gibt
    .example = core lint complexity --max 15
help-lint-run = Die Regeln und die installierten fremden Linter ausführen, in einem Bericht
    .category = Nur diese Gruppen von Lintern; sonst die der gefundenen Sprachen
    .example = core lint run --format sarif
help-lint-go = `run` für Go: go vet und govulncheck
    .example = core lint go
help-lint-php = `run` für PHP: phpcs und PHPStan
    .example = core lint php
help-lint-js = `run` für JavaScript und TypeScript: ESLint
    .example = core lint js
help-lint-python = `run` für Python: Ruff und Bandit
    .example = core lint python
help-lint-rust = `run` für Rust: Clippy
    .example = core lint rust
help-lint-security = `run` für Sicherheit: deren Regeln, govulncheck und Bandit
    .example = core lint security

## Usage

diff-format = `--diff` lässt sich nur als Text oder JSON zeigen
flags-misplaced = diese Optionen stehen vor dem Unterbefehl und bedeuten dort nichts
formats-conflict = `--json` verlangt ein Format, `--format` oder `--ci` ein anderes
hint-flags = sie dahinter setzen; vor einen gleichnamigen Ordner `./` schreiben
hint-one-format = eines davon weglassen

## Findings

baseline-recorded = { $count ->
    [one] 1 Befund
   *[other] { $count } Befunde
    } in { $file } festgehalten
besides = Außerdem: { $list }
checking = Prüfen
count-baselined = in der Baseline
count-fixed = behoben
count-ignored = per Kommentar ignoriert
files-checked = { $files ->
    [one] 1 Datei geprüft
   *[other] { $files } Dateien geprüft
    }
findings = { files-checked }, { $count ->
    [one] 1 Befund
   *[other] { $count } Befunde
    }: { $parts }
hint-baseline-kept = die Baseline ist unverändert
hint-fix = `core lint --fix` behebt { $count } davon
incomplete = das Ergebnis ist unvollständig, nach { $count ->
    [one] 1 Fehler
   *[other] { $count } Fehlern
    }
label-fix = Abhilfe
no-findings = { files-checked }, keine Befunde
nothing-checked = Keine Datei zu prüfen
skipped = Übersprungen: { $list }
skipped-file = { $file } übersprungen: { $why }

## Rules

column-rule = Regel
column-severity = Schweregrad
column-title = Findet
hint-rule-off = sie ist aus; `--rule { $id }` führt sie aus, `{ $id }: on` unter `rules` in .core/lint.yaml schaltet sie ein
rule-from = aus { $file }
rule-untested = nicht getestet: sie hat kein Beispiel oder läuft nicht
rules = { $count ->
    [one] 1 Regel
   *[other] { $count } Regeln
    }, { $off } aus
rules-tested = { $passed } bestanden, { $failed } fehlgeschlagen, { $untested } nicht getestet

## Complexity

column-complexity = Komplexität
column-complexity-short = CC
column-function = Funktion
column-place = Wo
function-count = { $total ->
    [one] 1 Funktion
   *[other] { $total } Funktionen
    }
functions = { function-count }; die höchste Komplexität ist { $highest }
functions-over = { function-count }, { $over } über { $max }

## Outside linters

column-findings = Befunde
column-findings-short = #
column-note = Anmerkung
column-status = Status
column-time = Zeit
column-tool = Werkzeug
column-version = Version
running = Linten
status-failed = nicht lauffähig
status-found = Befunde
status-passed = bestanden
status-skipped = übersprungen
status-stopped = abgebrochen
