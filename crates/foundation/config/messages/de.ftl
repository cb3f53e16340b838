file-not-mapping = erwartet werden Schlüssel mit Werten, etwa `language: de`
key-clashes = dieser Schlüssel stünde der Einstellung `{ $key }` im Weg
key-malformed = `{ $key }` ist kein gültiger Schlüssel
key-occupied = das würde den Inhalt von `{ $key }` überschreiben
key-reserved = `version` ist die Formatversion der Datei und lässt sich nicht ändern
key-twice = `{ $key }` ist zweimal gesetzt
key-unknown = unbekannter Schlüssel `{ $key }`
key-user-only = `{ $key }` wird nicht aus der Konfiguration eines Projekts übernommen, weil es bestimmt, was ausgeführt oder wohin ein Token gesendet wird
value-expected = erwartet wird { $expected }
value-invalid = `{ $key }` muss { $expected } sein

kind-choice = einer der Werte { $choices }
kind-count = eine ganze Zahl ab 1
kind-duration = eine Dauer über null wie 30s oder 2m
kind-text = Text

hint-correct = den Wert korrigieren; `core config list` zeigt, woher jeder Wert stammt
hint-key = ein Schlüssel besteht aus Wörtern mit Punkten dazwischen, etwa `core config set dev.jobs 8`
hint-other-key = für einen eigenen Wert einen eigenen Abschnitt verwenden, etwa `app.version`
hint-set = mit `core config set { $key } WERT` für sich selbst setzen
hint-unset = zuerst mit `core config unset { $arguments }` entfernen
