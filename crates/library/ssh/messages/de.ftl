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
