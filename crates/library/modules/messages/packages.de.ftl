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
