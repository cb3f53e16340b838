did-you-mean = war `{ $word }` gemeint?
interrupted = unterbrochen
system-not-found = Datei oder Verzeichnis nicht gefunden
system-permission-denied = keine Berechtigung
system-is-directory = es ist ein Verzeichnis
system-not-directory = kein Verzeichnis
system-disk-full = der Datenträger ist voll
