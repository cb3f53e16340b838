## Help

help-serve = Ein Dashboard und eine HTTP-API für diesen Arbeitsbereich bereitstellen
    .addr = Wo gelauscht wird; standardmäßig 127.0.0.1:8080. Port 0 ist irgendein freier
    .allow_write = Auch Daemons starten und stoppen, qa ausführen, holen, ziehen und in den Speicher schreiben
    .allow_origin = Die Seiten dieser Website die API aufrufen lassen, etwa http://localhost:3000
    .allow_host = Auch auf diesen Hostnamen antworten
    .idle_timeout = Eine Verbindung schließen, die so lange schweigt; standardmäßig 30s
    .example = core serve --addr 127.0.0.1:9000 --allow-write

## Starting

hint-address = mit `--addr` eine andere wählen; Port 0 nimmt einen freien
hint-proxy = einen Proxy mit TLS davorsetzen oder einen SSH-Tunnel verwenden
hint-token-exposed = die Datei löschen; dann wird ein neues erzeugt
mode-reading = nur lesend
mode-writing = mit erlaubten Änderungen
not-a-host = das ist kein Hostname wie dev.example.org
not-an-address = das ist keine Adresse mit Port wie 127.0.0.1:8080
not-an-origin = das ist kein einzelner Ursprung wie http://localhost:3000
serving = Bereit, { $mode }: { $link }
token-at = Der Link meldet eine Stunde lang an. Das Token der API steht in { $file }
token-exposed = andere Benutzer kommen an dieses Token heran
token-short = das Token in { $source } ist kurz genug, um es zu erraten
token-unusable = das Token in { $source } muss ein einzelnes ASCII-Wort sein
unencrypted = andere Rechner erreichen diese Adresse, und das Token reist unverschlüsselt

## Requests

bad-wait = der einzige Parameter ist `wait`, eine ganze Zahl von Sekunden bis { $most }
bad-wish = das ist kein Abonnement
body-too-large = der Inhalt ist größer als 1 MiB
body-too-slow = der Inhalt kam nicht rechtzeitig an
body-unsound = der Inhalt ist kein JSON-Objekt
code-stale = dieser Link ist über eine Stunde alt oder von einem früheren Start
crashed = core hat einen Fehler und konnte nicht antworten
folder-gone = der bereitgestellte Ordner existiert nicht mehr
given-twice = `{ $name }` ist an zwei Stellen angegeben
hint-host = ihn mit `--allow-host` nennen
hint-origin = die Website mit `--allow-origin` nennen
hint-routes = /openapi.json listet die Routen dieses Builds auf
hint-token = `Authorization: Bearer` mit CORE_API_TOKEN oder dem Inhalt von api-token im Heimatordner von core senden
no-channel = es gibt keinen Kanal `{ $name }`; es gibt { $known }
no-parameters = der Kanal `{ $name }` nimmt keine Parameter
no-route = unter { $path } gibt es nichts
no-task = es gibt keine Aufgabe `{ $id }`
no-token = das Token fehlt oder ist falsch
not-a-socket = dies ist ein WebSocket
not-text = die Adresse ist kein UTF-8-Text
only-channel = der einzige Parameter ist `channel`
stopping = der Server wird beendet
too-many-sockets = zu viele WebSockets sind offen
too-many-streams = dieser Socket folgt zu vielen Strömen
too-many-tasks = zu viele Aufgaben laufen
wrong-method = { $path } nimmt kein { $method } an
