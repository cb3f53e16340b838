cannot-listen = { $address } lässt sich nicht öffnen
hint-port = mit `--port` einen anderen wählen; 0 nimmt einen freien
server-failed = der Server ist stehen geblieben
foreign-host = dieser Server antwortet nicht auf diesen Hostnamen
foreign-origin = dieser Server antwortet nicht auf Seiten anderer Websites
