help-core = Ein Werkzeug für Teams mit vielen Repositorys
    .directory = So arbeiten, als wäre core in DIR gestartet; steht vor dem Befehl
    .json = Ein JSON-Dokument ausgeben
    .quiet = Nur Ergebnisse und Fehler ausgeben
    .verbose = Mehr Einzelheiten zeigen; zweimal für ein Debug-Protokoll
    .colour = Farbe verwenden: auto, always oder never
    .help = Hilfe anzeigen
    .version = Version, Commit und Variante anzeigen
    .example =
        core doctor
        core -C ~/arbeit config list --json
help-help = Die Hilfe zu einem Befehl anzeigen
    .topic = Der Befehl, etwa `config set`
    .example = core help config set

heading-arguments = Argumente
heading-commands = Befehle
heading-examples = Beispiele
heading-global-options = Allgemeine Optionen
heading-options = Optionen
heading-usage = Aufruf

label-cause = Ursache
label-error = Fehler
label-hint = Tipp
label-warning = Warnung

confirm-keys = [j/N]
confirm-yes = j ja y yes
confirm-no = n nein no
choose-keys = 1 bis { $count } [1]:
consent-needed = es gibt kein Terminal für die Rückfrage: { $question }

directory-unusable = in { $directory } lässt sich nicht arbeiten
internal-error = core wurde wegen eines eigenen Fehlers beendet
output-unwritable = das Ergebnis lässt sich nicht schreiben
signals-unavailable = Strg-C lässt sich nicht abfangen

usage-conflict = `{ $argument }` lässt sich nicht mit `{ $other }` verbinden
usage-invalid-value = `{ $value }` ist kein gültiger Wert für `{ $argument }`
usage-left-out = `core { $name }` gehört nicht zu diesem Build ({ $variant })
usage-missing-argument = es fehlt: { $argument }
usage-missing-command = `{ $command }` braucht einen dieser Befehle: { $choices }
usage-missing-value = `{ $argument }` braucht einen Wert
usage-not-utf8 = ein Argument ist kein gültiges UTF-8
usage-unexpected = unerwartetes Argument `{ $argument }`
usage-unknown-command = unbekannter Befehl `{ $name }`

hint-choices = möglich sind: { $choices }
hint-directory = ein vorhandenes und zugängliches Verzeichnis angeben
hint-directory-first = `-C DIR` steht wie bei git vor dem Befehl
hint-feature = das Feature `{ $feature }` bringt ihn mit: `cargo build --release --features { $variant },{ $feature }`
hint-help = siehe `{ $command } --help`
hint-log = eine Stufe oder Ziele mit Stufen angeben, etwa `CORE_LOG=core_git=debug`
hint-report = bitte melden, zusammen mit der Ausgabe desselben Befehls unter `-vv`
hint-yes = mit `--yes` ohne Rückfrage fortfahren
hint-option-early = die eigenen Optionen hinter `{ $command }` setzen
option-early = die Optionen von `core { $parent }` gelten nicht für `{ $command }`
