## Help

help-qa = Jedes Projekt hier prüfen: Formatierung, Lints, Typen und Tests
    .stage = quick, standard (Standard) oder full; jede Stufe schließt die früheren ein
    .quick = Dasselbe wie --stage quick
    .full = Dasselbe wie --stage full
    .fix = Die Korrekturen nacheinander ausführen, dann die Prüfungen
    .list = Den Plan mit Gründen zeigen und nichts ausführen
    .changed = Nur, was betroffen ist, seit der Branch von dieser Revision abzweigte
    .staged = Prüfen, was der nächste Commit enthielte
    .workspace = Jedes Repository aus repos.yaml, Abhängigkeiten zuerst
    .registry = Diese repos.yaml verwenden; sonst CORE_REPOS oder die nächstgelegene
    .shard = Nur den I-ten von N Anteilen des Arbeitsbereichs
    .no_cache = Jede Prüfung ausführen und den Cache unberührt lassen
    .cache_dir = Den Cache hier ablegen; standardmäßig cache/qa im Verzeichnis von core
    .explain = Für jede Prüfung sagen, warum sie nicht aus dem Cache kam
    .junit = Einen JUnit-Bericht schreiben; ohne Datei auf stdout
    .sarif = Einen SARIF-Bericht schreiben; ohne Datei auf stdout
    .jobs = Wie viele Prüfungen zugleich; standardmäßig eine je Kern, mindestens 4
    .timeout = Wie lange eine Prüfung ohne eigene Grenze dauern darf; standardmäßig 1h
    .diff = Zeigen, was sich ändern würde
    .level = Die Strenge
    .repo = Dieses Repository der konfigurierten Forge statt des hiesigen
    .example =
        core qa
        core qa --quick --fix
        core qa --changed origin/main --junit qa.xml
help-qa-fmt = Die Formatierung prüfen
    .example = core qa fmt --fix
help-qa-lint = Die Linter und Typprüfer ausführen
    .example = core qa lint
help-qa-test = Die Tests ausführen
    .filter = Nur die Tests mit passendem Namen
    .group = Nur diese PHPUnit-Gruppe oder pytest-Markierung
    .name = Diesen Befehl aus .core/test.yaml ausführen
    .parallel = Parallel, mit Pest oder pytest-xdist; cargo und go sind es immer
    .coverage = Einen Bericht für `core qa coverage` schreiben
    .example = core qa test --filter checkout
help-qa-audit = Nach Abhängigkeiten mit bekannten Schwachstellen suchen
    .example = core qa audit
help-qa-security = Nach unsicheren Einstellungen, eingecheckten Geheimnissen und offenliegenden Dateien suchen
    .severity = Ab dieser Schwere zeigen und fehlschlagen; standardmäßig wird alles gezeigt, und high schlägt fehl
    .url = Auch die Sicherheits-Header der eigenen Website unter dieser Adresse prüfen
    .example = core qa security
help-qa-stan = PHPStan oder Larastan ausführen
    .memory = Seine Speichergrenze, etwa 2G
    .example = core qa stan --level 6
help-qa-psalm = Psalm ausführen
    .baseline = Die heutigen Befunde in psalm-baseline.xml festhalten
    .show_info = Auch zeigen, was nur informativ ist
    .example = core qa psalm
help-qa-rector = Rector ausführen
    .clear_cache = Zuerst seinen eigenen Cache leeren
    .example = core qa rector --fix
help-qa-infection = Die Mutationstests von Infection ausführen
    .min_msi = Die niedrigste ausreichende Mutationsquote
    .min_covered_msi = Dasselbe für abgedeckten Code
    .threads = Wie viele Threads
    .filter = Nur diese Dateien
    .only_covered = Nur abgedeckten Code mutieren
    .example = core qa infection --min-msi 60
help-qa-docblock = Messen, wie viel von dem, was Go-Pakete exportieren, dokumentiert ist
    .packages = Ordner, oder ordner/... für alle darunter; standardmäßig ./...
    .threshold = Der niedrigste ausreichende Anteil; standardmäßig 80
    .example = core qa docblock ./pkg/... --threshold 90
help-qa-coverage = Abdeckungsberichte lesen und fehlschlagen, wenn die Abdeckung gesunken ist
    .reports = Go-Profile, LCOV oder Clover; standardmäßig die mit den üblichen Namen
    .snapshot = Diese Datei statt .core/coverage.json verwenden
    .tolerance = Einen Rückgang um so viele Prozentpunkte erlauben
    .threshold = Der niedrigste ausreichende Gesamtwert
    .accept = Die heutigen Werte übernehmen, auch wenn sie niedriger sind
    .example = core qa coverage coverage.out
help-qa-health = Den CI-Zustand jedes Repositorys zeigen; mit 1 enden, wenn eines fehlschlägt
    .problems = Nur die, die nicht erfolgreich sind
    .example = core qa health --problems
help-qa-issues = Die offenen Issues in bereit, zu sichten und blockiert einteilen
    .mine = Nur die Ihnen zugewiesenen
    .triage = Nur die ohne Label und ohne Zuständige
    .blocked = Nur die mit dem Label blocked oder waiting
    .limit = Höchstens so viele je Repository lesen; standardmäßig 50, 0 für alle
    .example = core qa issues --triage
help-qa-review = Eigene Pull-Requests zeigen und die, die auf das eigene Review warten
    .mine = Nur die eigenen
    .requested = Nur die, die auf das eigene Review warten
    .example = core qa review
help-qa-watch = Auf die CI eines Commits warten; mit 1 enden, wenn sie nicht erfolgreich ist
    .commit = Welcher; standardmäßig HEAD
    .patience = Wie lange gewartet wird; standardmäßig 10m
    .interval = Wie oft gefragt wird; standardmäßig 5s
    .example = git push && core qa watch
help-qa-last = Zeigen, wie der letzte Lauf ausging, hier und in jedem Ordner darunter
    .workspace = Auch in jedem Repository von repos.yaml
    .example = core qa last
help-qa-hook = Den Pre-Commit-Hook einrichten oder entfernen
    .example = core qa hook install
help-qa-hook-install = Vor jedem Commit das Vorgemerkte prüfen; ein vorhandener Hook bleibt erhalten
    .stage = quick (Standard), standard oder full
    .example = core qa hook install
help-qa-hook-remove = Ihn entfernen und den früheren Hook wiederherstellen
    .example = core qa hook remove
help-qa-init = Einen Workflow schreiben, der `core qa` in der CI ausführt
    .forge = github, forgejo oder gitea; standardmäßig die, deren Ordner hier liegt
    .install = Die Shell-Zeile, die core auf dem Runner installiert
    .force = Einen vorhandenen Workflow ersetzen
    .example = core qa init --forge forgejo

## Usage

flags-misplaced = diese Optionen stehen vor dem Unterbefehl, wo sie nichts bedeuten
hint-flags = sie dahinter setzen
hint-reports = jedem eine eigene Datei geben
not-a-percentage = erwartet wird eine Zahl von 0 bis 100
reports-conflict = zwei Berichte gingen an dieselbe Stelle
shard-invalid = erwartet wird I/N mit I von 1 bis N, etwa 2/4
workspace-empty = der Arbeitsbereich hat kein Repository, also gibt es nichts zu prüfen

## Checks

allowed = was erlaubt ist
cached = aus dem Cache
checking = Prüfe
column-check = Prüfung
column-command = Befehl
column-fixer = Korrektur
column-note = Hinweis
column-project = Projekt
column-stage = Stufe
column-why = Grund
count-failed = fehlgeschlagen
count-passed = erfolgreich
count-skipped = übersprungen
fixer-ended = Korrektur von { $name } ausgeführt: { $why }
fixer-ran = Korrektur von { $name } ausgeführt
hint-fix = `--fix` behebt womöglich einiges davon
no-fixers = keine dieser Prüfungen hat eine Korrektur
nothing-affected = Keine Prüfung ist betroffen
ran-because = nicht aus dem Cache: { $why }
skipped = übersprungen
summary = { $count ->
        [one] 1 Prüfung
       *[other] { $count } Prüfungen
    } in { $time }: { $parts }
summary-unwritable = die Zusammenfassung lässt sich nicht an { $file } anhängen
why-after = { $why }, nach { $names }

## Coverage and doc comments

below-threshold = Das liegt unter der Schwelle von { $threshold } %
column-before = Vorher
column-coverage = Abdeckung
column-package = Paket
coverage-fell = Die Abdeckung ist unter den Schnappschuss in { $file } gesunken
coverage-kept = Kein Rückgang; der Schnappschuss ist { $file }
coverage-read = gelesen: { $files }
documented = { $documented } von { $total } exportierten Namen sind dokumentiert: { $coverage } %
hint-accept = Tests ergänzen oder den Rückgang mit `--accept` übernehmen
total = gesamt

## The hook and the workflow

hint-force = `--force` ersetzt ihn
hint-source = falls der Runner core nicht hat, die Repository-Variable CORE_SOURCE auf die Git-Adresse setzen, aus der es gebaut wird
hook-absent = Es gibt keinen Hook von uns zu entfernen
hook-installed = { $file } eingerichtet
hook-kept = Der frühere Hook ist nun { $file } und läuft zuerst
hook-removed = Hook entfernt
workflow-exists = unter { $file } gibt es bereits einen Workflow
workflow-written = { $file } geschrieben

## The forge

about = { $name }: { $problem }
asking = Frage ab
ci-failing = fehlgeschlagen
ci-none = keine CI
ci-passing = erfolgreich
ci-pending = läuft
column-address = Adresse
column-ci = CI
column-labels = Labels
column-repository = Repository
column-state = Zustand
column-title = Titel
commit-unknown = hier gibt es keinen Commit zu beobachten
forge-unknown = welches Repository einer Forge gemeint ist, lässt sich nicht feststellen
health = { $passing } von { $total } erfolgreich
hint-commit = einen mit `--commit` nennen
hint-limit = es gibt weitere; `--limit 0` liest alle
hint-repo = in einem Klon mit Remote ausführen oder `--repo OWNER/NAME` angeben
issue-blocked = blockiert
issue-ready = bereit
issue-triage = zu sichten
issues = { $count ->
        [one] 1 Issue
       *[other] { $count } Issues
    }
not-on-a-forge = { $name } liegt auf keiner Forge
pull-requests = { $count ->
        [one] 1 Pull-Request
       *[other] { $count } Pull-Requests
    }
review-approved = genehmigt
review-changes = Änderungen verlangt
review-draft = Entwurf
review-pending = wartet auf Review
review-yours = wartet auf das eigene Review
watch-failed = Die CI ist fehlgeschlagen
watch-none = Keine CI hat rechtzeitig begonnen; wurde der Commit gepusht?
watch-passed = Die CI war erfolgreich
watch-timed-out = Die CI ist nicht rechtzeitig fertig geworden
column-ended = Ende
column-folder = Ordner
column-verdict = Ergebnis
no-runs = `core qa` wurde hier noch nicht ausgeführt
operation-plan = Die Prüfungen eines Laufs mit ihren Gründen auflisten; nichts ausführen
run-newer = dieser Lauf wurde von einem neueren core aufgezeichnet und wird ausgelassen
