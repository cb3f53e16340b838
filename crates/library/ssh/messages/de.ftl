unreachable = keine Verbindung zu { $host }
closed = die Gegenseite hat die Verbindung geschlossen
no-answer = keine Antwort in { $seconds } s

call-bad-variable = `{ $name }` kann nicht der Name einer Umgebungsvariable sein
call-broken = die Übertragung ist auf diesem Rechner fehlgeschlagen
call-lost = { $host } ging verloren, bevor das Ende des Befehls zu sehen war
call-nul = ein Argument oder eine Umgebungsvariable enthält ein NUL-Byte
call-timed-out = die Zeit für den Befehl ist abgelaufen
hint-call-lost = auf dem Host prüfen, ob er lief; er wurde nicht erneut gesendet

become-bad-flags = in `{ $flags }` bleibt ein Anführungszeichen offen
become-password-lines = ein Become-Passwort darf weder Zeilenumbruch noch NUL-Byte enthalten
become-password-missing = ein Passwort ist nötig; mit -K oder ansible_become_password angeben
become-password-wrong = das Passwort ist falsch
become-refused = Wechsel zu { $user } nicht möglich
become-unknown-method = die Become-Methode `{ $method }` wird nicht unterstützt, nur sudo und su

hint-key-changed = falls der Host neu aufgesetzt wurde, `ssh-keygen -R '{ $host }'` ausführen; sonst hört womöglich jemand mit
hint-key-unknown = den Fingerabdruck prüfen und einmal mit ssh anmelden, oder StrictHostKeyChecking=accept-new setzen
hint-login = Benutzer, Schlüssel und Passwort prüfen; einen Schlüssel mit Passphrase in ssh-agent laden
key-changed = der Hostschlüssel von { $host } hat sich geändert: { $fingerprint } ist nicht der in { $place }
key-revoked = der Hostschlüssel von { $host } ist in { $place } widerrufen
key-unknown = der Hostschlüssel von { $host }, { $fingerprint }, ist nicht bekannt
login-denied = { $host } hat die Anmeldung von { $user } abgelehnt
login-offers = angeboten wird { $methods }
needs-program = `{ $option }` braucht das Programm `ssh`, das nicht gefunden wurde
