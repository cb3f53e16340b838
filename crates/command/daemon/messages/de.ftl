## Help

help-start = Die Daemons des Projekts starten und warten, bis sie gesund sind
    .names = Welche; sonst der vorgegebene
    .all = Alle des Projekts
    .example =
        core start
        core start web worker
help-restart = Das Manifest neu lesen, dann Daemons anhalten und starten
    .names = Welche; sonst die laufenden
    .all = Alle des Projekts
    .example = core restart web
help-stop = Die Daemons des Projekts anhalten, samt allem, was sie gestartet haben
    .names = Welche; sonst alle des Projekts
    .all = Alle des Projekts, wie ohne Namen
    .everywhere = Die jedes Projekts, auch eines gelöschten
    .example = core stop
help-list = Die Daemons aller Projekte auflisten
    .example = core list --json
help-logs = Zeigen, was die Daemons des Projekts geschrieben haben
    .names = Welche; sonst alle des Projekts
    .follow = Neue Zeilen fortlaufend zeigen
    .lines = Wie viele frühere Zeilen gezeigt werden; sonst 50
    .example = core logs -f web
help-daemon = Daemons im Vordergrund ausführen, prüfen oder dem System übergeben
    .names = Welche; sonst der vorgegebene
    .all = Alle des Projekts
    .user = Mit der eigenen Dienstverwaltung statt der des Systems
    .manager = systemd, launchd, openrc oder sysv; sonst die dieses Rechners
    .root = Unterhalb dieses Ordners arbeiten, etwa für ein Image, und keine Verwaltung benachrichtigen
    .example = core daemon status web
help-daemon-run = Im Vordergrund laufen, mit den Protokollen auf stdout; für Container und Dienstverwaltungen
    .health = Hier /health und /ready anbieten; bereit heißt, dass jeder Daemon gesund ist
    .pid_file = Diese Datei mit der Prozess-ID halten
    .example = core daemon run --all --health 127.0.0.1:8081
help-daemon-status = Einen Daemon jetzt prüfen; endet mit 1, wenn er nicht gesund ist
    .example = core daemon status web
help-daemon-reload = Einem Daemon SIGHUP senden
    .example = core daemon reload web
help-daemon-install = Einen Daemon und seine Vorgänger zu Diensten machen, die beim Hochfahren starten
    .print = Die Datei des Dienstes ausgeben und nichts ändern
    .run_as = Der Benutzer, unter dem ein Systemdienst läuft; sonst der eigene
    .example =
        core daemon install --user web
        core daemon install --print --manager openrc
help-daemon-uninstall = Die von `install` angelegten Dienste anhalten und entfernen
    .names = Welche; sonst alle des Projekts
    .print = Die Dateien ausgeben, die entfernt würden, und nichts ändern
    .example = core daemon uninstall --user

## Results

already-running = { $name } läuft schon ({ $details }).
installed = { $name } als { $path } installiert.
no-logs = Bisher wurde nichts protokolliert.
not-running = { $name } läuft nicht.
nothing-installed = Dort ist kein Dienst dieses Projekts installiert.
nothing-running = Es läuft kein Daemon.
reloaded = SIGHUP an { $name } gesendet.
started = { $name } gestartet ({ $details }).
stopped = { $name } angehalten.
uninstalled = { $name } entfernt ({ $path }).
withdrawn = { $name } läuft nicht weiter, weil nicht alles gestartet ist.
health-served = /health und /ready werden auf { $address } angeboten.

column-binary = Programm
column-code = Code
column-daemon = Daemon
column-health = Prüfung
column-memory = Speicher
column-project = Projekt
column-restarts = Neustarts
column-status = Status
column-uptime = Laufzeit
column-uptime-short = Seit

status-backoff = pausiert
status-failed = gescheitert
status-running = läuft
status-starting = startet
status-stopped = angehalten
status-unhealthy = nicht gesund

## Problems

cannot-listen = auf { $address } lässt sich nicht lauschen
cannot-reload = { $name } läuft nicht und lässt sich daher nicht neu laden
has-failed = { $name } ist gescheitert
in-background = { $name } läuft schon im Hintergrund
is-unhealthy = { $name } ist nicht gesund
not-installed = { $name } ist dort nicht installiert
problem = { $name }: { $problem }
running-from-nowhere = ein Daemon namens { $name } läuft noch für { $folder }, das verschoben oder gelöscht wurde
still-needed = der Dienst von { $other } braucht { $name }; beide nennen
supervisor-gone = sein Supervisor ist fort
undeclared = { $name } läuft, ist aber nicht mehr angegeben und bleibt daher, wie er ist
unknown-daemon = in diesem Projekt gibt es keinen Daemon `{ $name }`
unsupervised = { $name } hat keinen Supervisor, wird also weder protokolliert noch neu gestartet

hint-everywhere = `core stop --everywhere` hält ihn an, zusammen mit allen anderen
hint-list = `core list` zeigt die laufenden
hint-restart = `core restart { $name }` startet ihn neu
hint-start = `core start { $name }` startet ihn
hint-stop = `core stop { $name }` hält ihn an
hint-where = `--user`, `--manager` und `--root` wie bei `install` angeben
