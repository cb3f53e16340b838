bad-address = { $setting } ist nicht die Adresse einer Forge
bad-token = { $variable } enthält ein Leerzeichen oder ein anderes Zeichen, das in keinem Token vorkommt
no-such-branch = die Forge hat keinen Branch `{ $branch }`
rate-limited =
    { $host } erlaubt { $minutes ->
        [0] vorerst
        [one] etwa eine Minute lang
       *[other] etwa { $minutes } Minuten lang
    } keine weiteren Anfragen
refused = { $host } hat mit Status { $status } geantwortet
unintelligible = die Antwort von { $host } entspricht nicht seiner API-Beschreibung
unreachable = { $host } ist nicht erreichbar

hint-address = in der Form https://git.example.org angeben, ohne Benutzer und Passwort
hint-forge-token = wenn das Repository privat ist, FORGE_TOKEN setzen und `core config set forge.url { $address }` ausführen
hint-github-token = wenn das Repository privat ist, GITHUB_TOKEN setzen
hint-moved = das Repository ist umgezogen, und ein Token folgt nie einer Umleitung; die Adresse des Remotes anpassen
hint-rate = danach erneut versuchen; mit einem Token ist das Limit viel höher
hint-server = das Netz sowie die Einstellungen forge.url und forge.kind prüfen
hint-token-rights = den Namen des Repositorys prüfen, und ob { $variable } gültig ist und es lesen darf

## Publishing

asset-differs = { $name } ist schon vorhanden, mit anderem Inhalt
hint-differs = Veröffentlichtes wird nie ersetzt; eine neue Version veröffentlichen oder die Datei dort selbst löschen
hint-set = { $variable } setzen
hint-set-forge = FORGE_TOKEN setzen und `core config set forge.url { $address }` ausführen
token-absent = es gibt kein Token für { $address }
token-read-only = { $variable } darf dieses Repository lesen, aber nicht beschreiben
bad-zone = `{ $name }` ist kein Name einer Storage-Zone
