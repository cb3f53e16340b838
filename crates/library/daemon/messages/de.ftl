## Declaring

bad-health = `health` muss host:port, http://host:port/pfad, tcp://host:port oder eine Zuordnung mit `command` sein
bad-name = ein Name hat 1 bis 60 Bytes, keine Steuerzeichen und beginnt nicht mit `-`
bad-signal = `stop_signal` muss eines von diesen sein: { $names }
bad-variable = der Name einer Variablen darf weder leer sein noch `=` enthalten
manifest-unknown-key = unbekannter Schlüssel `{ $key }`
no-daemons = hier sind keine Daemons angegeben
no-default = es gibt mehrere Daemons, und keiner ist die Vorgabe
no-directory = das Verzeichnis von { $name } gibt es nicht: { $directory }
no-port = { $name } benutzt ${"{"}PORT{"}"}, hat aber keinen Port
no-program = { $name } braucht `{ $program }`, das nicht gefunden wurde oder nicht ausführbar ist
no-project = in oder über { $directory } gibt es weder .core/manifest.yaml noch ein Procfile
not-built = { $name } hat kein `binary`, und das projekteigene `{ $program }` wurde noch nicht gebaut
path-not-utf8 = ein Pfad von { $name } ist kein UTF-8
procfile-malformed = erwartet wird `Name: Befehl`
unknown-daemon = es gibt keinen Daemon `{ $name }`

hint-build = es nach dist/, target/ oder bin/ bauen oder ein `binary` angeben
hint-default = einen von { $names } nennen, `--all` verwenden oder einem `default: true` geben
hint-manifest = einen in .core/manifest.yaml angeben, etwa `daemons: {"{"}web: {"{"}binary: ./serve{"}}"}`
hint-names = angegeben sind: { $names }
hint-port = mit `health: 127.0.0.1:0` einen wählen lassen oder PORT in `env` setzen
hint-program = `binary` ist ein einzelnes Programm, im PATH oder mit Pfad; seine Argumente gehören in `args`

## Running

cannot-reload = { $name } hat kein laufendes Programm zum Neuladen
cannot-stop = { $name } ließ sich nicht anhalten
cannot-write = { $path } lässt sich nicht schreiben
did-not-start = { $name } ist nicht gestartet: { $why }
ended-at-once = { $name } hat gleich nach dem Start geendet
failure-never-healthy = nach { $seconds } s nicht gesund (letzte Prüfung: { $last })
failure-stopped = es wurde inzwischen angehalten
failure-taken = unter { $address } antwortet schon etwas anderes
failure-other-start = ein anderer Start, auf den dieser gewartet hat, ist fehlgeschlagen oder wurde angehalten
in-foreground = { $name } gehört zu einem `core daemon run`
pid-file-foreign = { $path } gibt es schon und ist keine PID-Datei, daher bleibt sie unberührt
stop-interrupted = unterbrochen, bevor { $name } angehalten hatte; `core list` zeigt den Stand
log-newer = dieses Protokoll hat Formatversion { $version } und braucht ein neueres core
log-unreadable = dieses Protokoll lässt sich nicht lesen
not-for-users = diesen Befehl führt `core start` aus; er ist nicht für den Aufruf von Hand
not-healthy = { $name } ist da, aber nicht gesund geworden
pid-file-held = Prozess { $pid } hält { $path }
progress-starting = Starten
progress-stopping = Anhalten
record-corrupt = das ist kein Eintrag eines Daemons und wird übergangen
record-newer = dieser Eintrag hat Formatversion { $version }, braucht ein neueres core und wird übergangen
supervisor-silent = der Supervisor von { $name } antwortet nicht
unlistable = { $folder } lässt sich nicht auflisten
unproven = es lässt sich nicht nachweisen, dass Prozess { $pid } { $name } ist, daher bleibt er unberührt

hint-check = `command` ist eine Liste: ein Programm, im PATH oder mit Pfad, und dann seine Argumente
hint-foreground = ein Daemon muss im Vordergrund bleiben; meist gibt es dafür einen Schalter
hint-in-foreground = das beenden und erneut ausführen
hint-delete = die Datei kann gelöscht werden
hint-kill = wenn er es ist, mit `kill { $pid }` beenden
hint-list = `core list` zeigt den Stand
hint-logs = `core logs { $name }` zeigt mehr
hint-restart = `core logs { $name }` ansehen oder `core restart { $name }` versuchen
hint-taken = das anhalten oder mit Port 0 einen freien wählen lassen

## Stored in records and logs

problem-crash-loop = nach { $count } rasch aufeinanderfolgenden Neustarts aufgegeben; zuletzt: { $how }
problem-remains = das Programm und sein Supervisor sind fort, von ihm gestartete Prozesse aber nicht
problem-silent = keine Antwort
problem-unkillable = einige seiner Prozesse überleben SIGKILL
problem-stopping = wird angehalten
problem-unchecked = sein Prüfbefehl lässt sich ohne Supervisor nicht ausführen
remark-overtaken = hier fehlen Zeilen: sie wurden wegrotiert, bevor sie gezeigt werden konnten
remark-changed = { $file } hat sich geändert
remark-ended = beendet: { $how }
remark-healthy = gesund
remark-killed = getötet, nachdem es { $seconds } s lang nicht anhielt
remark-lost = { $bytes } Bytes ließen sich hier nicht schreiben
remark-started = als Prozess { $pid } gestartet
remark-stopped = angehalten
remark-unhealthy = nicht gesund: { $problem }

## Service managers

service-bad-user = `{ $user }` ist kein Benutzername
service-bad-variable = `{ $name }` ist dort als Name einer Variablen nicht erlaubt
service-command-failed = `{ $command }` ist fehlgeschlagen: { $how }
service-control-character = ein Argument oder eine Variable enthält ein Steuerzeichen
service-inexpressible = { $name } lässt sich für { $manager } nicht beschreiben
service-launchd-limits = launchd kennt keine Startreihenfolge und hält immer mit TERM an; { $name } muss mit beidem zurechtkommen
service-no-port = es ließ sich kein freier Port wählen
service-no-watch = `watch` gilt für { $name } als Dienst nicht
service-not-personal = { $manager } kennt keine Dienste einzelner Benutzer; `--user` weglassen
service-odd-path = der Pfad seines Programms oder Verzeichnisses enthält ein dort unzulässiges Zeichen
service-openrc-limits = OpenRC startet { $name } nach jedem Ende neu, nicht nur nach einem Fehlschlag
service-port = der Port eines Dienstes kann nicht bei jedem Start wechseln, daher bekommt { $name } { $port }
service-secrets = die Werte aus dem env_file von { $name } werden in den Dienst kopiert; nach einer Änderung neu installieren
service-taken = { $path } gehört zu etwas anderem

hint-code = `code` im Manifest oder den Namen des Daemons ändern
hint-sudo = Dienste des Systems brauchen sudo; `--user` installiert einen eigenen
