## Sources

bad-pattern = das ist kein Muster: { $cause }
bad-section = `{ $folder }` ist kein Ordner innerhalb der Website
bad-language = die Sprache muss ein Kürzel wie de oder pt-BR sein
bad-base-url = die Basis-URL muss wie https://example.org/docs/ aussehen
left-out = ausgelassen
link-leads-out = der Verweis führt aus dem Arbeitsbereich hinaus
link-not-markdown = der Verweis führt zu einer Datei, die kein Markdown ist
link-loops = die Verweise führen im Kreis
name-not-utf8 = der Name ist kein UTF-8
stray-byte = dieses Byte ist kein UTF-8 und erscheint als �
front-matter-broken = der Kopfteil ist nicht lesbar und wird übergangen
no-pages = hier gibt es keine Seiten
hint-no-pages = core liest README.md, CHANGELOG.md, CLAUDE.md, docs/ und KB/; siehe `core docs list`
same-place = dies und { $other } würden beide zu { $place }
place-unusable = { $place } ist als Ort in der Website unmöglich oder doppelt vergeben
hint-same-place = eines umbenennen oder `exclude` bzw. `sections` in .core/docs.yaml setzen

## Links

broken-link = defekter Link { $target }
broken-image = defektes Bild { $target }
broken-anchor = unbekannter Anker { $target }
file-absent = diese Datei gibt es nicht
file-excluded = .core/docs.yaml schließt es aus
not-an-image = es ist kein Bild in einem der Repositorys
svg-may-run = das SVG enthält ein Skript oder ist fehlerhaft, und `raw_html` ist aus

## Output

unreadable = diese Datei ist nicht lesbar
unwritable = hier lässt sich nicht schreiben
output-has-sources = dieser Ordner enthält die Quellen, etwa { $source }
output-has-link = dieser Ordner der Ausgabe ist ein Verweis auf einen anderen Ort
hint-other-folder = einen anderen Ordner für die Ausgabe wählen
in-the-way = { $place } ist schon da und stammt nicht von core{ $more ->
    [0] {""}
   *[other] ; dasselbe gilt für { $more } weitere
    }
hint-overwrite = nichts wurde geändert; `--overwrite` ersetzt solche Dateien
record-damaged = { $name } in der Ausgabe ist beschädigt
hint-record = die Datei löschen und mit `--overwrite` wiederholen
record-newer = { $name } in der Ausgabe hat Version { $found } und braucht ein neueres core
writing = Schreiben
cannot-watch = die Seiten lassen sich nicht auf Änderungen überwachen

## The site's own words

site-skip = Zum Text springen
site-menu = Menü
site-search = Suchen
site-scheme = Zwischen hell und dunkel wechseln
site-pages = Seiten
site-contents = Auf dieser Seite
site-trail = Pfad
site-previous = Zurück
site-next = Weiter
site-edit = Diese Seite bearbeiten
site-repository = Repository
site-home = Start
site-overview = Überblick
site-knowledge = Wissensdatenbank
site-missing = Seite nicht gefunden
site-missing-hint = Vielleicht wurde sie verschoben oder umbenannt. Die Suche findet sie, falls es sie noch gibt.
site-copy = Code kopieren
site-copied = Kopiert
site-close = Schließen
site-search-invitation = Wörter oder eine "ganze Wendung" eingeben.
site-search-nothing = Nichts gefunden.
site-search-found = Gefundene Seiten:
site-search-failed = Der Suchindex ließ sich nicht laden.
site-footnote-back = Zurück zum Text
site-note = Hinweis
site-tip = Tipp
site-important = Wichtig
site-warning = Warnung
site-caution = Vorsicht
page-too-deep = Zitate und Listen sind tiefer als 128 Ebenen verschachtelt
page-too-marked = die Seite hat mehr als 400.000 Zeilen und Auszeichnungen; sie aufteilen
