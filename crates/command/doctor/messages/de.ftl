help-doctor = Die Programme prüfen, die core und dieses Projekt brauchen, und die .core-Dateien
    .services = Stattdessen den Graphen der Dienste ausgeben, als text (Vorgabe) oder dot
    .example =
        core doctor -v
        core doctor --services dot

column-file = Datei
column-needed-by = Nötig für
column-needs = Braucht
column-path = Pfad
column-program = Programm
column-service = Dienst
column-status = Status
column-version = Version

status-broken = defekt
status-invalid = ungültig
status-missing = fehlt
status-ok = in Ordnung
status-optional = { $status } (optional)
status-outdated = zu alt
status-syntax-only = gültiges YAML; Inhalt nicht geprüft
status-warnings =
    { $warnings ->
        [one] 1 Warnung
       *[other] { $warnings } Warnungen
    }

program-broken = { $name } ist installiert, funktioniert aber nicht
program-missing = { $name } liegt nicht im PATH
program-no-version = es hat seine Version nicht genannt
program-outdated = { $name } ist älter als { $minimum }
program-unrunnable = es lässt sich nicht starten
install-from = über die Paketverwaltung oder von { $address } beziehen
unlistable = { $folder } lässt sich nicht auflisten

summary =
    { $errors ->
        [0] Keine Probleme
        [one] 1 Problem
       *[other] { $errors } Probleme
    }{ $warnings ->
        [0] {""}
       *[other] , { status-warnings }
    }.
