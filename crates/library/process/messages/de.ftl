program-absent = das Programm `{ $program }` wurde nicht gefunden
program-unusable = `{ $program }` lässt sich nicht ausführen
hint-install = es installieren oder PATH prüfen; `core doctor` zeigt, was core braucht

ending-cancelled = vor dem Ende angehalten
ending-exited = Exit-Code { $code }
ending-signalled = durch Signal { $signal } beendet
ending-stalled = nach { $seconds } s ohne Ausgabe abgebrochen
ending-timed-out = nach { $seconds } s abgebrochen

graph-cycle = ein Zyklus von Abhängigkeiten: { $path }
graph-duplicate = der Name `{ $name }` kommt zweimal vor
graph-unknown = { $name } kommt nach `{ $wanted }`, das es nicht gibt
hint-cycle = eine dieser Abhängigkeiten entfernen
