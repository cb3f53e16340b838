## Settings and files

extra-invalid = zusätzliche Variablen müssen Paare, eine Zuordnung oder eine Datei sein
file-absent = { $name } ist nicht zu finden
file-unreadable = dies lässt sich nicht lesen
hint-extra = als `-e name=wert`, als JSON oder als `-e @datei` angeben
program-failed = dieses Programm ist fehlgeschlagen: { $ending }
setting-expected = erwartet wird [abschnitt] oder darunter schlüssel = wert
setting-invalid = core kann `{ $value }` nicht für { $key } verwenden
setting-unused = core wertet die Einstellung { $key } nicht aus
settings-exposed = dies wird nicht gelesen, weil jeder in den Ordner schreiben darf
variables-expected = erwartet wird eine Zuordnung von Variablen

## Vaults

answers-differ = die beiden Eingaben unterscheiden sich
hint-vault = es mit `--vault-password-file`, `--vault-id` oder `--ask-vault-pass` angeben
password-empty = das Vault-Passwort aus { $source } ist leer
vault-damaged = dies ist kein Vault im Format 1.1 oder 1.2, oder er ist beschädigt
vault-label-needed = mit `--encrypt-vault-id` ein Passwort zum Verschlüsseln wählen: { $labels }
vault-locked = ein Vault-Passwort wird benötigt
vault-refused = keines der angegebenen Passwörter öffnet diesen Vault

## Inventories

group-cycle = die Gruppe { $child } kann nicht in { $parent } liegen, die in ihr liegt
group-key = die Gruppe { $group } hat `{ $key }`, erlaubt sind nur hosts, vars und children
group-undeclared = es gibt keine Gruppe { $name }
hint-inventory = eines mit `-i DATEI` nennen, oder Hosts mit `-i a,b,`
inventory-absent = dieses Inventar gibt es nicht
inventory-empty = das Inventar hat keine Hosts; es gibt nur localhost, und `all` umfasst ihn nicht
inventory-plugin = core hat keine Inventar-Plug-ins wie { $name }; ein Programm, das JSON ausgibt, funktioniert
limit-empty = die Beschränkung lässt keinen Host übrig
line-invalid = erwartet wird eine Zeile wie { $expected }
pattern-invalid = `{ $pattern }` ist kein regulärer Ausdruck
pattern-unmatched = kein Host und keine Gruppe passt zu { $pattern }
range-invalid = der Bereich in { $name } ist unsinnig oder zu groß

## Playbooks

action-absent = diese Aufgabe nennt kein Modul
action-twice = diese Aufgabe nennt zwei Module, { $first } und { $second }
arguments-expected = die Argumente eines Moduls müssen eine Zuordnung oder eine Zeile aus name=wert sein
choice-unknown = { $key } kann nicht `{ $value }` sein; core kennt { $choices }
hint-apply = ein Include reicht Schlüsselwörter über `apply` an seine Aufgaben weiter
hint-import = ein Import kann keine Variablen eines Hosts verwenden, ein Include schon
hosts-absent = dieses Play nennt keine Hosts
if-reached = { $what }; sie schlägt fehl, wenn sie erreicht wird
import-loop = ein Import kann keine Schleife haben, ein Include schon
in-task = Aufgabe `{ $task }`: { $what }
keyword-unknown = das Schlüsselwort `{ $key }` ist hier unbekannt
keyword-unsupported = core kennt das Schlüsselwort `{ $key }` nicht
line-unbalanced = ein Anführungszeichen oder eine Vorlage in diesen Argumenten wird nie geschlossen
loop-twice = diese Aufgabe hat zwei Schleifen
mapping-expected = `{ $key }` muss eine Zuordnung sein
module-unknown = core hat kein Modul { $name }
name-invalid = `{ $name }` taugt nicht als Name einer Variablen
parameter-absent = `{ $name }` wird benötigt
parameter-unknown = { $module } hat in core keinen Parameter `{ $name }`
plays-expected = ein Playbook ist eine Liste von Plays
role-absent = die Rolle { $name } ist nicht zu finden
role-cycle = die Rolle { $name } hängt von sich selbst ab
searched = sie liegt nicht in { $places }
tasks-expected = erwartet wird eine Liste von Aufgaben, jede eine Zuordnung
too-deep = Dateien binden einander endlos ein
words-unexpected = { $module } nimmt nur name=wert und keine freien Wörter

## Running

boolean-expected = `{ $key }` muss true oder false sein
ending-unknown = die Endung dieser Datei ist keine von { $endings }
expression-untrusted = `var` ist ein Ausdruck, und dieser steht so in keiner Datei; `msg` verwenden
free-unused = { $key } hat bei der Strategie free keine Wirkung
handler-absent = kein Handler heißt `{ $name }` oder hört darauf
loop-not-list = `loop` braucht eine Liste; für ein Lookup `query` verwenden, für eine Zuordnung `dict2items`
meta-misplaced = { $name } ist hier nicht möglich
number-expected = `{ $key }` muss eine Zahl sein
parameters-exclusive = `{ $first }` oder `{ $second }` angeben, nicht beides
pause-unattended = es gibt kein Terminal, daher wartet die Pause nicht
prompt-unanswered = es gibt kein Terminal, um nach `{ $name }` zu fragen, und keinen Vorgabewert
timed-out = die Aufgabe wurde nach { $seconds } s beendet
failed-by-condition = die Aufgabe ist an ihrer eigenen Bedingung gescheitert
action-group-unknown = keine installierte Collection hat die Aktionsgruppe { $name }
action-undecided = der Name ihres Moduls ist ein Template
ansible-needed = { $name } ist in Python geschrieben und braucht ansible-core auf diesem Rechner
facts-reserved = ein Host darf diese Fakten nicht setzen, sie wurden verworfen: { $names }
hint-ansible = für nicht native Module hier Ansible installieren: `pipx install --include-deps ansible`
hint-collection = die Collection installieren: `ansible-galaxy collection install { $name }`
job-unrecorded = das Ergebnis eines Auftrags konnte nicht auf { $host } abgelegt werden
jobs-awaited = es wird auf Module gewartet, die `poll: 0` gestartet hat; nur Befehle laufen nach dem Lauf weiter
module-is-plugin = { $name } braucht ein Action-Plug-in, und core führt solche nicht aus
module-removed = { $name } wurde aus seiner Collection entfernt: { $reason }
option-choice = `{ $name }` muss einer dieser Werte sein: { $choices }
option-relation = die Regel { $rule } ist für { $names } verletzt
option-type = `{ $name }` lässt sich nicht als { $kind } lesen
option-unknown = `{ $name }` steht nicht in der Spezifikation
parameter-deferred = { $module } von core überlässt `{ $name }` dem Modul von Ansible
inventory-too-large = das Inventar hat mehr als 100.000 Hosts oder eine Million Mitgliedschaften und Variablen
hint-inventory-smaller = Bereiche und verschachtelte Gruppen prüfen oder es aufteilen
variable-capitals = `{ $name }` wirkt nicht auf Ansibles `{ $lower }`: Variablennamen unterscheiden Groß- und Kleinschreibung
comment-in-value = wie in Ansible gehört, was auf `#` folgt, zum Wert von `{ $name }`; den Wert in Anführungszeichen setzen oder dem Kommentar eine eigene Zeile geben
