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

## Operations

hint-allow-write = mit `--allow-write` starten
hint-busy = nach dessen Ende erneut versuchen
lane-busy = `{ $group }` arbeitet bereits in diesem Ordner
nothing-there = unter diesem Namen gibt es nichts
operation-unsound = die Operation `{ $name }` nennt `{ $part }`, was ihrem Befehl fehlt
outside-workspace = `{ $path }` liegt außerhalb des Arbeitsbereichs
parameter-has-nul = `{ $name }` enthält ein NUL-Zeichen
parameter-missing = `{ $name }` wird benötigt
parameter-not-flag = `{ $name }` muss true oder false sein
parameter-not-list = `{ $name }` muss eine Liste von Texten sein
parameter-not-number = `{ $name }` muss eine ganze Zahl von { $least } bis { $most } sein
parameter-not-text = `{ $name }` muss ein einzelner Text sein
parameter-page = Welche Seite, ab 1. Ohne dies und per_page alles
parameter-per-page = Wie viele pro Seite; standardmäßig 50
parameter-project = Wo gearbeitet wird: der Name eines Repositorys oder ein Ordner im Arbeitsbereich. Standardmäßig dort, wo core gestartet wurde
parameter-unknown = es gibt keinen Parameter `{ $name }`
project-absent = es gibt kein geklontes Repository und keinen Ordner `{ $name }`
read-only = `{ $name }` ändert etwas, und dieser Server liest nur
hint-mend-line = diese Zeile berichtigen und den Befehl erneut ausführen
hint-own-help = `core { $command } --help` zeigt, was der Befehl annimmt, mit Beispiel
hint-mend-cause = die Ursache beheben und den Befehl erneut ausführen; `-vv` zeigt jeden Schritt
