## Help

help-jobs = Befehle für Issues, Pull-Requests und Zeitpläne ausführen
    .example = core jobs run --dry-run
help-jobs-run = Die Signale aus .core/jobs.yaml bis zum Anhalten bearbeiten
    .once = Bearbeiten, was jetzt fällig ist, und dann enden
    .dry_run = Zeigen, was jetzt bearbeitet würde, und nichts ändern
    .retry_failed = Aufgegebene Issues und Pull-Requests von vorn versuchen
    .example = core jobs run --once
help-jobs-list = Die Handler auflisten, mit Wartendem und dem nächsten Lauf
    .example = core jobs list
help-jobs-log = Die letzten Ergebnisse aus dem Journal zeigen
    .handler = Nur die dieses Handlers
    .repo = Nur die zu diesem Repository
    .failed = Nur die misslungenen
    .limit = Höchstens so viele
    .example = core jobs log triage --failed

## Results

watching = Warte auf Signale (Handler: { $count }); Ergebnisse gehen nach { $journal }
nothing-due = Nichts ist fällig.
no-results = Das Journal enthält keine solchen Ergebnisse.
busy = { $name } wird gerade von einem anderen Prozess ausgeführt.
would-run = würde { $name } für { $signal } ausführen
retrying = Versuch { $attempt }; der nächste ist fällig um { $time }
given-up = Versuch { $attempt } war der letzte
running = läuft
due = jetzt
status-succeeded = gelungen
status-failed = fehlgeschlagen
status-timed-out = Zeit abgelaufen
status-interrupted = unterbrochen
status-lost = bei Absturz verloren
column-handler = Handler
column-source = Quelle
column-waiting = Wartend
column-waiting-short = W
column-failed = Aufgegeben
column-failed-short = A
column-last = Zuletzt
column-next = Als Nächstes

## Errors

no-handlers = es gibt keinen Handler zum Ausführen
handler-unknown = es gibt keinen Handler `{ $name }`
hint-list = `core jobs list` zeigt sie
hint-manual = `core help automation` zeigt, wie einer angelegt wird
