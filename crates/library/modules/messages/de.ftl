## Commands
no-command = es ist kein Befehl angegeben
open-quote = der Befehl endet in Anführungszeichen oder nach einem Backslash
cannot-enter = Wechsel in den Ordner { $folder } nicht möglich
cannot-run = { $program } lässt sich nicht ausführen: { $cause }
output-not-text = der Befehl endete mit Code { $code }, aber seine Ausgabe ist kein UTF-8; durch base64 leiten oder raw verwenden
executable-unused = command startet keine Shell, daher wird { $executable } nicht verwendet
raw-environment = raw gibt die Umgebung der Aufgabe nicht weiter
script-absent = das Skript { $name } wurde auf dem Steuerrechner nicht gefunden
script-relative-folder = chdir muss ein absoluter Pfad sein, nicht { $folder }
ping-crash = ping sollte abstürzen
wait-timed-out = die Zeit lief ab, bevor { $subject } den Zustand { $state } erreichte
wait-wrong-state = { $name } ist mit dem Zustand { $state } nicht möglich
no-port-probe = das Warten auf einen Port braucht bash oder nc auf dem Host
no-socket-table = der Zustand drained braucht /proc/net/tcp auf dem Host
facts-failed = die Fakten ließen sich nicht sammeln: { $cause }
facts-not-gathered = core sammelt die Teilmenge { $subset } nicht
fact-script-failed = das Faktenskript { $path } ist fehlgeschlagen
fact-unreadable = { $path } liefert weder JSON noch INI

## Arguments
unknown-parameters = { $module } hat keinen Parameter namens { $names }; es gibt { $known }
unsupported-parameter = der Parameter { $name } von { $module } wird nicht unterstützt
missing-parameter = der Parameter { $name } ist erforderlich
exclusive-parameters = nur einer dieser Parameter darf angegeben werden: { $names }
invalid-value = { $value } ist kein gültiger Wert für { $name }
not-a-choice = { $name } ist { $value }, erlaubt sind aber nur: { $choices }
alias-and-name = { $name } ist mehrfach angegeben, und der Wert von { $alias } wird verwendet
no-check-mode = { $module } läuft nicht im Prüfmodus

## Files
path-absent = { $path } existiert nicht
path-not-file = { $path } ist keine gewöhnliche Datei
path-not-folder = { $path } ist kein lesbarer Ordner
path-unreadable = { $path } ist nicht erreichbar oder nicht lesbar
wrong-state = kann nicht fortfahren, weil { $path } den Zustand { $state } hat
needs-state = { $name } passt nur zu diesen Zuständen: { $state }
unknown-account = auf dem Host gibt es keinen Benutzer und keine Gruppe namens { $name }
host-failed = die Shell des Hosts endete mit Code { $code }: { $errors }
host-confusing = der Host gab eine unverständliche Antwort: { $answer } { $errors }
source-absent = { $name } wurde weder in { $folder }/ noch neben dem Playbook gefunden
controller-file = { $path } ist auf diesem Rechner nicht verwendbar: { $cause }
write-failed = { $path } kann nicht geschrieben werden: { $cause }
short-upload = nur ein Teil von { $path } kam an, daher wurde nichts geändert
wrong-checksum = { $path } hat nicht die erwartete Prüfsumme
invalid-validation = validate muss ein Befehl mit einem %s für die Datei sein, was { $command } nicht ist
validation-failed = der neue Inhalt bestand die Prüfung nicht, Code { $code }: { $errors }
link-source-absent = { $path } existiert nicht; force setzen, um trotzdem darauf zu verweisen
link-in-the-way = { $path } ist bereits etwas anderes; force setzen, um es zu ersetzen
link-over-folder = { $path } ist ein Ordner mit Dateien und wird durch keinen Link ersetzt
link-unfollowed = { $path } führt ins Leere, daher wurden keine Attribute gesetzt; follow: false unterdrückt dies
fetch-outside = { $path } würde außerhalb des Platzes des Hosts in { $folder } gespeichert
find-skipped = { $path } konnte nicht durchsucht werden
archive-unreadable = { $path } kann nicht entpackt werden: { $cause }

## Text
invalid-pattern = { $pattern } ist kein verwendbarer regulärer Ausdruck
costly-pattern = der reguläre Ausdruck { $pattern } braucht zu viele Schritte
invalid-replacement = { $template } enthält eine unbekannte Escape-Folge oder nennt eine Gruppe, die dem Muster fehlt
empty-pattern = ein leeres Muster passt auf jede Zeile, daher wird die letzte genommen
unknown-encoding = die Kodierung { $name } ist unbekannt
wrong-encoding = der Text passt nicht zur Kodierung { $name }
program-absent = auf dem Host fehlt { $program }; dort installieren
program-failed = { $program } endete mit Code { $code }: { $errors }

## Aufträge und fremde Module
job-overdue = die Aufgabe endete nicht in den { $seconds } s, die async erlaubt
job-ended = der Auftrag wurde beendet, weil die von async erlaubte Zeit ablief
job-unknown = der Auftrag { $id } wurde nicht gefunden
labels-unsupported = auf dem Host ist SELinux aktiv, und core setzt { $name } nicht
python-absent = { $module } braucht Python auf dem Host; dort python3 installieren oder eines in ansible_python_interpreter nennen
interpreter-absent = { $module } braucht { $program } auf dem Host; dort installieren
no-answer = { $module } endete mit Code { $code } und lieferte kein Ergebnis: { $last }
