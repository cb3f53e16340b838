## Argumente
system-line-break = { $name } darf keinen Zeilenumbruch enthalten
system-one-required = einer dieser Parameter ist erforderlich: { $names }

## Dienste
# Playbooks suchen in einem Fehler nach den englischen Worten.
service-absent = der Dienst wurde nicht gefunden (Could not find the requested service { $name }: host)
service-manager-unknown = für { $name } gibt es kein Modul, daher sucht das Modul service selbst eine Dienstverwaltung
service-foreign-parameter = die Dienstverwaltung des Hosts kennt den Parameter { $name } nicht
service-parameter-unused = { $name } wird mit { $manager } nicht verwendet
service-wildcard = { $name } ist ein Muster, muss aber der Name einer einzelnen Unit sein
service-offline = der Host ist ein chroot oder systemd ist offline, daher wurde nichts gestartet, gestoppt oder neu geladen
service-script-only = { $name } ist ein Init-Skript, das systemd nicht kennt; daemon_reload setzen, falls es neu ist
service-unloadable = systemd kann { $name } nicht laden: { $cause }
service-state-unknown = ob { $name } läuft, lässt sich nicht feststellen: { $cause }
service-none = es wurden keine Dienste gefunden; womöglich ist become nötig

## Konten
getent-key-absent = { $database } hat keinen Eintrag für { $key }
account-number-taken = die Nummer { $number } gehört der Gruppe { $name }; non_unique setzen, um sie zu teilen
account-hash-invalid = password muss ein Hash ohne Doppelpunkt und Zeilenumbruch sein; mit dem Filter password_hash erzeugen
account-hash-doubtful = password sieht nicht wie ein Hash aus; mit dem Filter password_hash erzeugen
account-append-alone = append bewirkt ohne groups nichts
account-needs-shadow = BusyBox kann { $name } hier nicht umsetzen; shadow auf dem Host installieren

## Einstellungen
cron-system-table = /etc/crontab gehört dem System; in cron_file eine eigene Datei angeben
cron-odd-file = cron übergeht { $name } womöglich, weil der Name mehr als Buchstaben, Ziffern, Binde- und Unterstriche enthält
cron-variable-absent = die Crontab hat keine Variable namens { $name }
timezone-unknown = der Host hat keine Zeitzone namens { $name }; den Namen prüfen, und ob tzdata installiert ist
timezone-set = { $name } ist jetzt { $value }
hostname-too-long = ein Hostname hat höchstens { $limit } Zeichen
mount-other-source = unter { $path } ist bereits { $source } eingehängt und bleibt es

## Neustart
connection-timed-out = die Zeit lief ab, bevor der Host erreichbar war: { $cause }
reboot-local = eine lokale Verbindung würde den Rechner neu starten, der das Playbook ausführt, daher geschah nichts
reboot-command-absent = in { $folders } gibt es kein { $name }; search_paths oder reboot_command setzen
reboot-timed-out = die Zeit lief beim Warten auf { $name } ab: { $cause }
reboot-same-boot = der Host ist nicht neu gestartet
