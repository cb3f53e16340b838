## Help

help-store = Werte nach Gruppe und Schlüssel in einer Datei ablegen, die sich viele Prozesse teilen können
    .db = Die Datei; standardmäßig store.db im Verzeichnis von core
    .namespace = Mit den Gruppen dieses Namensraums arbeiten
    .group = Die Gruppe
    .key = Der Schlüssel
    .example = core store set site host example.org
help-store-get = Einen Wert ausgeben; mit 1 enden, wenn es keinen gibt
    .example = core store get site host
help-store-set = Einen Wert ablegen
    .value = Der Text; nach `--`, wenn er mit einem Bindestrich beginnt
    .ttl = Ihn nach dieser Zeit vergessen; ohne dies bleibt er
    .example = core store set deploy lock web-1 --ttl 1h
help-store-delete = Einen Schlüssel oder ganze Gruppen löschen; mit 1 enden, wenn es keine gab
    .all = Jeden Schlüssel der Gruppe
    .prefix = Jede Gruppe, deren Name mit GROUP beginnt
    .example = core store delete site host
help-store-list = Schlüssel und Werte auflisten
    .group = Nur diese Gruppe
    .limit = Höchstens so viele
    .offset = Zuerst so viele auslassen
    .example = core store list site --limit 20
help-store-groups = Die Gruppen auflisten
    .prefix = Nur die, die hiermit beginnen
    .example = core store groups
help-store-render = Eine Vorlage aus einer Gruppe ausfüllen
    .template = Der Text
    .example = core store render site 'https://{ "{{ .host }}" }/'
help-store-purge = Den Platz von Abgelaufenem freigeben
    .example = core store purge
help-store-quota = Die Grenzen eines Namensraums zeigen oder festlegen
    .keys = Höchstens so viele Schlüssel; 0 für beliebig viele
    .groups = Höchstens so viele Gruppen; 0 für beliebig viele
    .example = core store --namespace shop quota --keys 1000

## Results

column-group = Gruppe
column-key = Schlüssel
column-value = Wert
deleted = { $count } Schlüssel gelöscht
hint-namespace = einen mit `--namespace` nennen
key-absent = es gibt keinen Schlüssel `{ $key }` in `{ $group }`
no-file = unter { $file } gibt es noch keinen Speicher
purged = { $count } Schlüssel bereinigt
quota = Schlüssel: { $keys }, Gruppen: { $groups }
quota-without-namespace = nur ein Namensraum hat ein Kontingent
shown = { $count } von { $total } Schlüsseln
not-text = der Wert von `{ $key }` ist kein UTF-8-Text; nur ein einfaches `get` zeigt ihn genau
operation-delete = Einen Schlüssel löschen
operation-get = Einen Wert lesen
