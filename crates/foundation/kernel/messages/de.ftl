handler-absent = dieser Befehl darf { $name } nicht ausführen
kernel-stopped = während core anhält, können keine Dienste starten
service-absent = dieser Befehl hat keinen Dienst vom Typ { $name }
service-cycle = Dienste brauchen einander: { $path }
service-undeclared = der Dienst { $name } benutzt { $wanted }, ohne das anzugeben
task-crashed = die Hintergrundaufgabe { $name } wurde unerwartet beendet
