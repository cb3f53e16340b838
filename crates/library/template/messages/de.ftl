undefined = `{ $name }` ist nicht definiert
no-member = `{ $name }` ist in diesem Wert vom Typ { $kind } nicht definiert
must-be-overridden = diese Variable ist nicht definiert, bis sie einen Wert erhält
empty-sequence = die Folge ist leer, also ist das Element nicht definiert
refers-to-itself = dieser Wert ist durch sich selbst definiert
too-deep = dies ist zu tief verschachtelt oder endlos rekursiv
too-large = das Ergebnis ist zu groß
not-storable = ein Wert vom Typ { $kind } kann nicht das Ergebnis einer Vorlage sein
wrong-type = { $wanted } erwartet, nicht { $given }
wrong-operands = `{ $operator }` ist auf { $left } und { $right } nicht anwendbar
wrong-count = die Zahl der Werte ist { $given }, muss aber { $wanted } sein
division-by-zero = Division durch null
invalid-value = `{ $value }` ist hier nicht gültig
unsupported = `{ $feature }` wird nicht unterstützt
malformed = nicht gültig als { $format }
file-not-found = die Datei `{ $name }` wurde nicht gefunden

call-failed = `{ $name }` ist fehlgeschlagen: { $cause }
unknown-filter = es gibt keinen Filter `{ $name }`
unknown-test = es gibt keinen Test `{ $name }`
unknown-lookup = es gibt kein Lookup `{ $name }`
missing-argument = das Argument `{ $name }` fehlt
unexpected-argument = das Argument `{ $name }` ist unbekannt oder doppelt angegeben
too-many-arguments = zu viele Argumente: die Grenze ist { $limit }
not-a-choice = `{ $name }` muss eines von { $choices } sein
bool-coerced = `bool` hat einen Wert vom Typ { $kind }, der weder ja noch nein ist, als { $result } gewertet
not-async = `{ $name }` wurde für ein Ergebnis geprüft, das nicht von einer async-Aufgabe stammt

bad-header = `{ $setting }` ist keine Einstellung einer `#jinja2:`-Zeile
braces-in-expression = dies ist bereits ein Ausdruck: Variablen ohne geschweifte Klammern schreiben
condition-not-boolean = diese Bedingung ist vom Typ { $kind } und kein Wahrheitswert; es zählt, ob sie leer ist
condition-hint = vergleichen oder `| bool` oder `is truthy` anfügen
condition-empty = diese Bedingung ist leer und gilt als wahr
condition-untrusted = diese Bedingung ist Text, der nicht aus dem Playbook stammt, und wird daher nicht ausgewertet

yaml-unreadable = der Parser kommt nach dieser Stelle nicht weiter
yaml-second-document = hier beginnt ein zweites Dokument
yaml-unknown-alias = vor diesem Alias ist kein Anker `{ $name }` abgeschlossen
yaml-merge-not-mapping = `<<` braucht eine Zuordnung oder eine Liste davon
yaml-key-not-scalar = ein Schlüssel kann keine Liste und keine Zuordnung sein
yaml-duplicate-key = der Schlüssel `{ $key }` ist doppelt gesetzt; der letzte Wert gilt
yaml-quote-template = einen Wert, der mit einer Vorlage beginnt, in Anführungszeichen setzen, etwa { $example }
yaml-quote-colon = einen Wert mit Doppelpunkt und Leerzeichen in Anführungszeichen setzen
yaml-tab = mit Leerzeichen statt mit einem Tabulator einrücken

duplicate-key = der Schlüssel `{ $key }` kommt doppelt vor
yaml-too-large = zu groß: mit aufgelösten Aliassen sind 500.000 Werte und 128 MiB erlaubt
