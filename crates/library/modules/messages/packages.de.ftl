## Pakete
package-unknown = kein Paket passt zu { $name }; vielleicht fehlt seine Quelle, oder die Listen sind veraltet
package-no-version = von { $name } wird keine passende Version angeboten
package-one-of = einer dieser Parameter ist erforderlich: { $names }
package-no-manager = der Host hat von keiner dieser Paketverwaltungen Pakete: { $managers }
package-other-manager = core hat kein Modul für die Paketverwaltung { $manager }
apk-kept = andere Pakete brauchen diese, daher wurden sie nicht entfernt: { $names }
apt-locked = ein anderes Programm hält die Sperre von apt noch nach { $seconds } s: { $errors }
apt-newer = eine neuere Version von { $name } ist installiert; allow_downgrade setzen, um sie zu ersetzen
apt-star-alone = * aktualisiert jedes Paket und kann daher nicht neben anderen Namen stehen
apt-unsatisfiable = kein angebotenes Paket erfüllt die Abhängigkeit { $dependency }
apt-update-failed = die Paketlisten ließen sich nicht aktualisieren: { $errors }
pip-nothing = weder ein Paket noch eine Anforderungsdatei ist genannt
pip-python-with-venv = virtualenv_python passt nicht zu venv; dieses Python in virtualenv_command nennen
pip-version-ambiguous = version passt nur zu einem einzelnen Namen ohne eigene Version
debconf-lines = debconf nimmt nur einzeilige Werte an
debconf-together = question, vtype und value müssen zusammen angegeben werden
dpkg-unknown = dpkg kennt kein Paket namens { $name }; es zuerst installieren
yum-unreadable = Zeile { $line } von { $path } ist weder ein neuer Abschnitt noch eine Option darin

## Schlüssel
key-kept = der Schlüssel { $id } ist noch da; einen Unterschlüssel über die ID seines Hauptschlüssels entfernen
key-mismatch = der gefundene Schlüssel ist nicht { $id }
key-no-tool = der Host hat kein apt-key; deb822_repository mit signed_by verwenden
key-not-added = apt führt den Schlüssel { $id } auch nach dem Hinzufügen nicht auf; vielleicht ist er abgelaufen
key-only-id = der Schlüssel { $id } ist nicht installiert; zum Importieren seine Datei oder URL angeben
key-other-server = core beherrscht das Protokoll des Schlüsselservers { $server } nicht
key-unpublished = { $url } nennt keinen Signaturschlüssel
key-unreadable = die Daten enthalten keinen lesbaren öffentlichen OpenPGP-Schlüssel
