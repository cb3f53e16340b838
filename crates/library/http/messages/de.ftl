cannot-listen = Port { $port } lässt sich nicht öffnen
hint-port = mit `--port` einen anderen wählen; 0 nimmt einen freien
server-failed = der Server ist stehen geblieben
