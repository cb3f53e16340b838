## Anfragen
http-bad-url = die URL ist nicht lesbar: { $cause }
http-unknown-scheme = eine Anfrage kann nicht an eine URL gehen, die mit { $scheme }: beginnt
http-bad-header = der Header { $name } enthält einen Zeilenumbruch oder hat einen Namen, den HTTP nicht erlaubt
http-gssapi = use_gssapi braucht Ansibles eigenes Modul und Python mit gssapi auf dem Host
http-garbled = die Antwort des Servers ist kein HTTP
http-cut-short = die Verbindung wurde geschlossen, bevor die Antwort vollständig war
http-needs-curl = diese Anfrage braucht curl auf dem Host ({ $feature }); es dort installieren
http-no-relay = der Host hat nichts, womit er diese Verbindung öffnen kann; dort curl oder perl installieren
http-proxy-refused = der Proxy hat mit dem Status { $status } geantwortet
http-no-authorities = der Host vertraut keiner Zertifizierungsstelle; dort ca-certificates installieren
http-bad-certificate = { $path } enthält keine lesbaren PEM-Zertifikate, oder der Schlüssel passt nicht
download-failed = { $url } lässt sich nicht herunterladen: { $cause }
download-wrong-checksum = die Prüfsumme für { $path } ist { $found } statt { $expected }, daher wurde nichts geändert
download-checksum-form = checksum muss aus einem Algorithmus, einem Doppelpunkt und Hexadezimalziffern oder einer URL bestehen
download-checksum-unlisted = { $url } enthält keine Prüfsumme für { $name }
uri-body-misfit = der body passt nicht zum body_format { $format }
uri-part-empty = der Teil { $name } muss Text sein oder content oder filename haben

## git
git-modified = in { $path } gibt es lokale Änderungen; force setzen, um sie zu verwerfen
git-no-version = { $url } hat keinen Branch, Tag oder Commit namens { $version }; ein Commit, zu dem keiner davon führt, braucht eine refspec
git-depth-unused = depth wird nicht verwendet, weil { $version } weder Branch noch Tag ist
git-folder-taken = { $path } existiert bereits, daher lässt sich das Repository nicht dorthin verschieben
git-unsigned = { $version } hat keine Signatur, die der Host prüfen kann
git-signer-unlisted = { $version } ist mit einem Schlüssel signiert, der nicht in gpg_allowlist steht

## rsync
rsync-absent = der Rechner, von dem die Übertragung ausgeht, hat kein rsync; es dort installieren
rsync-no-address = { $host } hat eine lokale Verbindung, daher kann der delegierte Host ihn nicht erreichen
rsync-only-sudo = rsync kann den Benutzer mit sudo wechseln, aber nicht mit { $method }; rsync_path setzen

## Schlüssel
host-key-misfit = jede Zeile von key muss aus Hostname, Schlüsseltyp und Schlüssel bestehen, und der Name muss zu { $name } passen
public-key-invalid = Zeile { $line } von key ist kein öffentlicher SSH-Schlüssel
