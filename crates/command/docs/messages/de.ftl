## Help

help-docs = Aus dem Markdown aller Repositorys eine durchsuchbare Website machen
    .registry = Diese repos.yaml verwenden; sonst CORE_REPOS oder die nächstgelegene
    .repos = Nur diese Repositorys: Namen oder Muster, durch Kommas getrennt
    .dry_run = Auflisten, was sich ändern würde, und nichts ändern
    .overwrite = Dateien im Weg ersetzen, auch wenn sie nicht von core stammen
    .base_url = Die spätere Adresse, für die Sitemap und die 404-Seite
    .example = core docs serve
help-docs-list = Zeigen, welche Dokumentation jedes Repository hat
    .example = core docs list
help-docs-collect = Die Seiten und ihre Bilder kopieren, jedes Repository in einen Ordner
    .output = Der Ordner; sonst content/
    .example = core docs collect
help-docs-sync = Die Seiten für einen anderen Generator anordnen
    .target = hugo, zensical oder php, die Vorgabe
    .output = Der Ordner; sonst content/, docs/ oder packages/ in docs-site/
    .example = core docs sync --target hugo --output site/content
help-docs-build = Eine statische Website bauen
    .output = Der Ordner; sonst dist/
    .example = core docs build --base-url https://example.org/docs/
help-docs-search = Die Seiten durchsuchen
    .query = Wörter, und Wendungen in doppelten Anführungszeichen
    .limit = Höchstens so viele Seiten; sonst 10
    .example = core docs search 'retry "rate limit"'
help-docs-check = Defekte Links, Anker und Bilder finden; Exit-Code 1, wenn es welche gibt
    .example = core docs check
help-docs-serve = Die Website auf diesem Rechner zeigen und bei Änderungen neu laden
    .port = Sonst 8000; 0 nimmt einen freien
    .example = core docs serve --port 8080
help-docs-deploy = Die Website bauen und senden, was sich geändert hat
    .directory = In diesen Ordner
    .branch = In diesen Git-Branch
    .remote = Das Remote des Branches, als Name oder Adresse; sonst origin
    .bunny = In diese Bunny-Storage-Zone, mit dem Schlüssel in BUNNY_STORAGE_KEY
    .example = core docs deploy --branch gh-pages
help-help = Das Handbuch oder die Hilfe eines Befehls lesen
    .topic = Eine Seite des Handbuchs, `seite#abschnitt` oder ein Befehl wie `dev status`
    .example = core help workspace
help-help-search = Das Handbuch durchsuchen
    .query = Wörter, und Wendungen in doppelten Anführungszeichen
    .limit = Höchstens so viele Seiten; sonst 10
    .example = core help search exit codes
help-help-serve = Das Handbuch im Browser zeigen
    .port = Sonst 8000; 0 nimmt einen freien
    .example = core help serve

## Results

column-repository = Repository
column-topic = Thema
column-subject = Inhalt
not-cloned = nicht geklont
listed = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    } in { $repositories ->
    [one] 1 Repository
   *[other] { $repositories } Repositorys
    }
nothing-found = nichts gefunden für: { $query }
checked = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    }, { $links ->
    [one] 1 Link
   *[other] { $links } Links
    }: { $problems ->
    [0] keine Probleme
    [one] 1 Problem
   *[other] { $problems } Probleme
    }
wrote = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    } in { $place }; Dateien: { $written } geschrieben, { $removed } entfernt, { $unchanged } unverändert
would-write = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    } für { $place }; Dateien: { $written } zu schreiben, { $removed } zu entfernen, { $unchanged } unverändert
kept = { $place } gehört nicht mehr zur Website, wurde aber bearbeitet und bleibt daher
links-broken = { $count ->
    [one] 1 Link oder Bild ist
   *[other] { $count } Links oder Bilder sind
    } defekt
hint-check = `core docs check` listet sie auf
serving = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    } unter { $url }
rebuilt = { $pages ->
    [one] 1 Seite
   *[other] { $pages } Seiten
    } neu gebaut
hint-topics = mit `core help THEMA` lesen oder `core help search WÖRTER` versuchen

## Errors

no-topic = es gibt keinen Befehl und kein Thema `{ $topic }`
hint-search = `core help search { $words }` versuchen
no-section = `{ $topic }` hat keinen Abschnitt `{ $anchor }`
bad-branch = `{ $branch }` ist kein möglicher Branch-Name
branch-has-sources = der Branch { $branch } enthält die Quellen
hint-other-branch = einen Branch nur für die Website wählen, etwa gh-pages
no-repository = dieser Ordner liegt in keinem Repository und hat daher keine Remotes
hint-remote = die Adresse mit `--remote` angeben
no-scratch = ein temporärer Ordner lässt sich nicht anlegen
