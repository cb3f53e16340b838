file-unreadable = diese Datei lässt sich nicht lesen
file-unwritable = diese Datei lässt sich nicht schreiben
file-too-large = sie ist größer als { $mebibytes } MiB
file-not-text = sie enthält keinen Text in UTF-8, UTF-16 oder Windows-1252
file-mixed = sie ist UTF-8, bis auf das Byte an dieser Stelle
file-unencodable = der neue Text enthält ein Zeichen, das in Windows-1252 fehlt
file-windows-1252 = kein UTF-8; als Windows-1252 gelesen
version-newer = diese Datei hat Formatversion { $found }, dieses core liest höchstens { $supported }

yaml-invalid = kein gültiges YAML
yaml-alias-cycle = ein Alias verweist auf sich selbst
yaml-duplicate-key = der Schlüssel `{ $key }` steht schon in Zeile { $line }
yaml-false-space = hier steht ein geschütztes Leerzeichen, wo YAML ein gewöhnliches braucht
yaml-fence = diese Zeile ist ein Markdown-Codezaun
yaml-key-not-text = ein Schlüssel muss Text sein; ein Wert, der mit einer geschweiften Klammer beginnt, braucht Anführungszeichen
yaml-merge-not-mapping = `<<` braucht eine Zuordnung oder eine Liste von Zuordnungen
yaml-second-document = hier beginnt ein zweites Dokument, gelesen wird aber nur eines
yaml-tab = die Einrückung enthält einen Tabulator; YAML verlangt Leerzeichen
yaml-tag = das Tag `!{ $tag }` hat hier keine Bedeutung; Text, der mit `!` beginnt, braucht Anführungszeichen
yaml-too-deep = mehr als 128 Ebenen tief verschachtelt
yaml-too-many-values = zu viele Werte: mit aufgelösten Aliasen darf eine Datei 500.000 Werte und 32 MiB enthalten
yaml-uneditable = core kann diese Änderung nicht vornehmen, ohne anderes zu stören, daher bleibt die Datei unberührt

yaml-expected = erwartet: { $expected }; gefunden: { $found }
yaml-missing-key = der Schlüssel `{ $key }` fehlt
yaml-unknown-choice = `{ $found }` ist keiner dieser Werte: { $choices }
yaml-section-expected = `{ $key }` sollte eigene Schlüssel haben und wird daher nicht verwendet
yaml-unknown-key = unbekannter Schlüssel `{ $key }`
kind-boolean = yes oder no
kind-list = eine Liste
kind-mapping = eine Zuordnung
kind-nothing = nichts
kind-number = eine Zahl
kind-text = Text
kind-whole-number = eine ganze Zahl

hint-check-path = Pfad und Berechtigungen prüfen
hint-edit = die Datei korrigieren und den Befehl erneut ausführen
hint-editor = die Änderung im Editor vornehmen; der Grund ist wohl ein Alias oder ein ungewöhnlicher Aufbau beim Schlüssel
hint-upgrade = ein neueres core installieren
hint-utf8 = die Datei als UTF-8 speichern

dotenv-malformed = erwartet wird NAME=Wert
dotenv-unclosed = das Anführungszeichen am Anfang dieses Werts wird nie geschlossen, oder es folgt noch Text
yaml-key-case = der Schlüssel `{ $key }` wird `{ $meant }` geschrieben
hint-smaller = prüfen, ob es die richtige Datei ist, oder sie aufteilen
