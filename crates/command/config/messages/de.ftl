help-config = Einstellungen lesen und ändern
    .key = Ein Schlüssel mit Punkten, etwa dev.jobs
    .project = Die .core/config.yaml des Projekts statt der eigenen Datei verwenden
    .example = core config set language de
help-config-get = Den geltenden Wert oder einen ganzen Abschnitt ausgeben
    .example = core config get colour
help-config-set = Einen Wert speichern; der Rest der Datei bleibt, wie er ist
    .value = Der Wert
    .example =
        core config set language de
        core config set --project colour never
help-config-unset = Einen Wert oder Abschnitt aus der Datei entfernen
    .example = core config unset language
help-config-list = Die geltenden Werte und ihre Herkunft auflisten
    .example = core config list
help-config-path = Den Pfad der Konfigurationsdatei ausgeben
    .example = $EDITOR "$(core config path)"

column-key = Schlüssel
column-value = Wert
column-source = Herkunft
source-default = Vorgabe
source-environment = Umgebung ({ $variable })
source-project = Projekt ({ $place })
source-user = Benutzer ({ $place })

not-in-file = `{ $key }` steht nicht in { $file }.
not-set = `{ $key }` ist nicht gesetzt
overridden = gespeichert, aber hier gilt für `{ $key }` weiterhin: { $source }
hint-list = `core config list` zeigt, was gesetzt ist
## Schemas

help-config-schema = Das JSON-Schema einer Datei von core ausgeben, für Editoren
    .kind = Etwa repos, qa oder manifest; ohne Angabe werden sie aufgelistet
    .example = core config schema qa > .core/qa.schema.json
kind-unknown = dieser Build liest keine Datei der Art `{ $kind }`
hint-kinds = `core config schema` listet sie auf
