## The plan

after-unknown = `{ $name }` folgt auf `{ $wanted }`, doch diese Prüfung gibt es nicht
all-skipped = jede Prüfung wird übersprungen, etwa `{ $name }`: { $why }
base-unknown = was sich in { $folder } seit `{ $revision }` geändert hat, lässt sich nicht feststellen
check-key-missing = dieser Prüfung fehlt `{ $key }`
check-twice = es gibt bereits eine Prüfung namens `{ $name }`
flag-unused = `{ $flag }` gilt nicht für `{ $name }` in { $project }
git-failed = `git { $command }` ist fehlgeschlagen
hint-base = den Namen prüfen; in einem flachen Klon zuerst mehr von der Historie holen
hint-declare = in einem Rust-, Go-, PHP-, Node- oder Python-Projekt ausführen oder Prüfungen in .core/qa.yaml deklarieren
hint-repository = in einem ausführen
hint-skip = es korrigieren oder seinen Ordner unter `skip` in .core/qa.yaml eintragen
hint-stages = die Stufen sind quick, standard und full
inputs-invalid = `inputs` enthält ein unlesbares Muster
manifest-invalid = dieses Manifest ist nicht lesbar
no-project = es wurde kein Projekt mit solchen Prüfungen gefunden
no-such-kind = kein Projekt hier hat eine Prüfung `{ $kind }`
not-a-repository = { $folder } liegt in keinem Git-Repository
not-cloned = nicht geklont
nothing-to-check = es gibt nichts zu prüfen
skip-unknown = `skip` nennt `{ $name }`, das hier keine Prüfung ist; ein Ordner braucht einen Schrägstrich
stage-not-list = eine Stufe ist eine Liste von Prüfungen, jede mit `name` und `command`
stage-unknown = unbekannte Stufe `{ $name }`
staged-uncopied = das Vorgemerkte lässt sich nicht hierher kopieren
test-unknown = .core/test.yaml hat keinen Befehl namens `{ $name }`
variable-invalid = `{ $name }` ist kein Name für eine Variable
why-built-in = Teil von core
why-file = { $file }

## Why a check is skipped or fails

after-failure = sie folgt auf `{ $name }`, das fehlgeschlagen ist
because = { $problem }: { $cause }
directory-absent = es gibt keinen Ordner { $folder }
found = { $count ->
        [one] 1 Befund
       *[other] { $count } Befunde
    }
install-dependencies = die Abhängigkeiten des Projekts installieren, etwa mit `npm install`
install-from = von { $address } installieren
install-named = das in der Ausgabe Genannte installieren
install-with = mit `{ $command }` installieren
interrupted = unterbrochen
no-lock = es gibt keine Lock-Datei
no-script = package.json hat kein Skript `{ $script }`
no-source = es gibt keine Quelldatei
no-tests = es gibt keine Tests
not-configured = das Projekt verwendet es nicht
printed = es hat unformatierte Dateien genannt
program-absent = { $program } ist nicht installiert
program-needed = { $program } ist nicht installiert; { $install }
program-unfound = ein Programm wurde nicht gefunden; { $install }
script-writes = das Skript `{ $script }` schreibt Dateien um; ein `{ $script }:check` ergänzen
skipped-by-file = `skip` in .core/qa.yaml nennt sie
unformatted = Nicht formatiert

## The cache

and = { $first }; { $second }
and-more = { $list }; und { $count } weitere
cache-damaged = der Cache war beschädigt; er liegt nun als qa.db.corrupt beiseite und beginnt neu
cache-unusable = es geht ohne Cache weiter: { $problem }
miss-added = { $file } ist neu
miss-changed = { $file } hat sich geändert
miss-command = der Befehl hat sich geändert
miss-copy = ein Lauf fand im Arbeitsverzeichnis statt, der andere in der Kopie des Vorgemerkten
miss-expired = ihr letzter Erfolg ist abgelaufen
miss-first = sie war noch nie erfolgreich
miss-moving = dieser Erfolg wird nicht behalten, weil sich { $file } währenddessen geändert hat
miss-removed = { $file } ist entfernt
miss-tool = die Version von { $name } hat sich geändert
miss-variable = die Variable { $name } hat sich geändert
uncached-audit = ein Audit wird nie zwischengespeichert
uncached-empty = ihre `inputs` passen auf keine Datei
uncached-flag = `{ $flag }` verlangt einen Lauf
uncached-partial = sie liest nur die geänderten Dateien
uncached-undeclared = sie deklariert keine `inputs`
uncached-version = { $program } hat seine Version nicht genannt

## Security

security-committed = { $name } hat einen Wert in einer Datei, die Git nicht ignoriert
security-debug = { $name } ist in der Produktion eingeschaltet
security-empty = { $name } ist leer
security-exposed = Ein Webserver würde dies ausliefern
security-header = Die Website sendet keinen Header { $name }
security-http = { $name } ist in der Produktion nicht HTTPS
security-unreachable = die Website hat nicht geantwortet

## Coverage, doc comments and the hook

coverage-absent = hier gibt es keinen Abdeckungsbericht
coverage-empty = dieser Bericht enthält keine Anweisungen; er muss ein Go-Profil, LCOV oder Clover sein
coverage-invalid = dies ist kein vollständiges Go-Profil und kein vollständiger LCOV- oder Clover-Bericht
docblock-absent = in `{ $package }` gibt es keinen Go-Quelltext
docblock-unparsed = diese Datei lässt sich nicht als Go lesen
hint-coverage = einen mit `core qa test --coverage` erzeugen oder seine Datei nennen
hint-hook-line = dem Hook selbst die Zeile `core qa --staged --quick` hinzufügen
hint-packages = einen Ordner nennen, oder `ordner/...` für alle darunter
hint-snapshot = ihn aus Git wiederherstellen oder löschen
hook-in-the-way = hier liegt bereits ein früherer Hook, und ein anderer hat unseren ersetzt
hook-shared = `core.hooksPath` legt den Hook außerhalb dieses Repositorys ab, wo ihn auch andere ausführen würden
snapshot-damaged = dieser Schnappschuss ist nicht lesbar
snapshot-newer = dieser Schnappschuss hat die Formatversion { $version }, die neuer ist als dieses core
unreadable = dies ist nicht lesbar
unwritable = dies ist nicht schreibbar
nothing-because = es gibt nichts zu prüfen, vielleicht deswegen: { $why }
