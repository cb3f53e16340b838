## Help

help-dev = Mit git über viele Repositorys hinweg arbeiten; auch `core git`
    .registry = Diese repos.yaml verwenden; sonst CORE_REPOS oder die nächstgelegene
    .names = Nur diese: Namen, Muster wie 'api-*' oder Pfade
    .kinds = Nur Repositorys dieses Typs
    .tags = Nur Repositorys mit diesem Tag
    .dirty = Nur solche mit nicht committeten Änderungen
    .attention = Nur solche, die Aufmerksamkeit brauchen
    .check = Mit 1 enden, wenn eines Aufmerksamkeit braucht
    .dry_run = Zeigen, was geschehen würde, und nichts ändern
    .yes = Nicht nachfragen
    .jobs = Wie viele gleichzeitig; sonst dev.jobs, also 32
    .requests = Nach wie vielen Repositorys gleichzeitig gefragt wird; sonst 8
    .timeout = Ein Remote nach so langer Stille aufgeben; sonst dev.timeout, also 60s
    .fail_fast = Nach dem ersten Fehlschlag nichts mehr starten
    .keep_going = Nach einem Fehlschlag weitermachen; das ist die Vorgabe und hebt --fail-fast auf
    .message = Die Commit-Nachricht
    .staged = Nur Vorgemerktes committen
    .co_author = Dem Commit eine Zeile Co-authored-by anfügen
    .push = Den Commit pushen
    .file = Diese Datei statt repos.lock verwenden
    .example = core dev status --attention
help-dev-status = Zeigen, welche Repositorys Aufmerksamkeit brauchen
    .example =
        core dev status
        core dev status 'api-*' --dirty
        core dev status --check --json
help-dev-health = Den Arbeitsbereich in einer Zeile zusammenfassen; -v nennt die Repositorys
    .example = core dev health -v
help-dev-init = Aus den Repositorys hier eine repos.yaml schreiben oder fehlende ergänzen
    .example = core dev init --dry-run
help-dev-clone = Die fehlenden Repositorys klonen
    .only = Nur diese Typen
    .all = Auch die Typen, die workspace.yaml in default_only auslässt
    .example =
        core dev clone
        core dev clone --only foundation,module --dry-run
help-setup = Die fehlenden Repositorys klonen; dasselbe wie `dev clone`
    .example = core setup --only module
help-dev-fetch = Das Remote jedes Repositorys abrufen
    .prune = Branches vergessen, die das Remote nicht mehr hat
    .example = core dev fetch --prune
help-dev-pull = Abrufen und überall vorspulen, wo dabei nichts verloren geht
    .rebase = Einen auseinandergelaufenen Branch rebasen; bei Konflikten wird das zurückgenommen
    .all = Auch die auflisten, die schon aktuell waren
    .example = core dev pull --rebase
help-dev-commit = Die Dateien jedes geänderten Repositorys zeigen und dann committen
    .message = Die Commit-Nachricht; sonst liefert sie dev.commit_command oder der Editor
    .yes = Nicht nachfragen; auch --all
    .example = core dev commit -m 'chore: Lizenz aktualisieren'
help-dev-push = Zeigen, was gepusht würde, und es dann pushen; nie erzwungen
    .yes = Nicht nachfragen; -f und --force bedeuten nur das
    .example = core dev push --dry-run
help-dev-work = Status, Commit und Push in einem Zug
    .status = Nach dem Status aufhören
    .commit = Ohne Rückfrage committen; vor dem Push wird weiterhin gefragt
    .example = core dev work -m 'docs: Link reparieren'
help-dev-switch = Jedes Repository auf einen Branch setzen
    .branch = Der Branch
    .create = Ihn anlegen, wo es ihn nicht gibt
    .example = core dev switch -c feature/login --tag web
help-dev-exec = Einen Befehl in jedem Repository ausführen
    .jobs = Wie viele gleichzeitig; sonst doppelt so viele wie Prozessorkerne
    .ordered = Jedes nach seinen depends_on ausführen und auslassen, wenn eines davon fehlschlägt
    .limit = Einen Befehl beenden, der länger dauert
    .words = Das Programm und seine Argumente; ohne Shell
    .example =
        core dev exec -- git log -1 --oneline
        core dev exec --ordered --type module -- sh -c 'make && make test'
help-dev-apply = Überall per Befehl etwas ändern und es committen, wenn es eine Nachricht gibt
    .jobs = Wie viele gleichzeitig; sonst doppelt so viele wie Prozessorkerne
    .command = Eine Zeile für die Shell
    .script = Stattdessen dieses Skript ausführen
    .repos = Nur diese; dasselbe wie sie zu nennen
    .commit = Die Änderung committen; -m schließt das ein
    .example = core dev apply --command 'cargo update' -m 'build: Abhängigkeiten erneuern' --push
help-dev-sync = Eine Datei oder einen Ordner in jedes Repository kopieren; mit Nachricht auch committen
    .jobs = Wie viele gleichzeitig; sonst doppelt so viele wie Prozessorkerne
    .source = Was kopiert wird
    .to = Nur in diese; dasselbe wie sie zu nennen
    .destination = Wohin es in jedem Repository kommt; sonst dorthin, wo es in seinem eigenen liegt
    .example = core dev sync base/.editorconfig --to 'api-*' -m 'style: Editor-Einstellungen teilen'
help-dev-impact = Auflisten, was direkt oder indirekt von einem Repository abhängt
    .changed = Das Repository, das sich ändern würde
    .example = core dev impact base
help-dev-graph = Zeichnen, welche Repositorys von welchen abhängen
    .format = tree (Vorgabe), dot oder mermaid
    .example = core dev graph --format dot | dot -Tsvg > graph.svg
help-dev-lock = Den Commit jedes Repositorys in repos.lock festhalten
    .example = core dev lock
help-dev-restore = Die Commits aus repos.lock auschecken, außer wo Arbeit verloren ginge
    .example = core dev restore --dry-run
help-dev-tag = Die nächste Version des Geänderten taggen und pushen, Abhängigkeiten zuerst
    .bump = patch (Vorgabe), minor oder major
    .no_push = Die Tags nur hier anlegen
    .yes = Nicht nachfragen; -f und --force bedeuten nur das
    .example = core dev tag --bump minor --dry-run
help-dev-issues = Die offenen Issues auflisten
    .limit = Höchstens so viele je Repository: sonst 10, 0 für alle
    .assignee = Nur solche, die dieser Person oder @me zugewiesen sind
    .example = core dev issues -a @me
help-dev-reviews = Die offenen Pull-Requests und den Stand ihrer Reviews auflisten
    .author = Nur solche von dieser Person oder von @me
    .all = Auch Entwürfe
    .example = core dev reviews --all
help-dev-ci = Zeigen, wie die CI auf dem Hauptbranch jedes Repositorys steht
    .branch = Stattdessen diesen Branch ansehen
    .failed = Nur die fehlschlagenden auflisten
    .check = Mit 1 enden, wenn eine fehlschlägt oder noch läuft
    .example = core dev ci --failed

## Status

column-repository = Repository
column-branch = Branch
column-staged = Vorgemerkt
column-staged-short = Vor
column-modified = Geändert
column-modified-short = Geä
column-untracked = Unversioniert
column-untracked-short = Neu
column-conflicts = Konflikte
column-conflicts-short = Kon
column-ahead = Voraus
column-behind = Zurück
column-stashes = Stashes
column-stashes-short = Sta
column-state = Zustand
column-upstream = Upstream
column-path = Pfad

state-ahead = voraus
state-behind = zurück
state-clean = sauber
state-conflicted = mit Konflikten
state-detached = losgelöst
state-dirty = geändert
state-diverged = auseinandergelaufen
state-error = unlesbar
state-error-because = Fehler: { $cause }
state-hidden = nicht gezeigt
state-missing = nicht geklont
state-no-remote = ohne Remote
state-no-upstream = ohne Upstream
state-off-branch = nicht auf { $branch }
state-operation = { $operation } unvollendet
state-unborn = ohne Commits
state-unfinished = unvollendet
state-upstream-gone = Upstream gelöscht

repositories =
    { $count ->
        [one] 1 Repository
       *[other] { $count } Repositorys
    }
nothing-to-show = In { repositories } gibt es nichts zu zeigen.
about-repository = { $name }: { $what }
hint-next = als Nächstes `{ $command }` ausführen

## Init

init-organisation = Die Remotes haben verschiedene Eigentümer. Welcher ist die Organisation dieses Arbeitsbereichs?
init-complete = { $file } führt schon jedes Repository hier auf.
init-hides = eine neue Datei hier würde { $file } ab diesem Ordner verdecken
init-list =
    .question = { repositories } zu { $file } hinzufügen ({ $names })?
    .success = { repositories } in { $file } eingetragen.
    .failure = { repositories } nicht in { $file } eingetragen

## Every batch

column-result = Ergebnis
column-detail = Einzelheiten
result-done = erledigt
result-failed = fehlgeschlagen
result-planned = geplant
result-skipped = ausgelassen
result-unchanged = unverändert

progress-asking = Fragen
progress-cloning = Klonen
progress-committing = Committen
progress-fetching = Abrufen
progress-planning = Planen
progress-pulling = Nachziehen
progress-pushing = Pushen
progress-running = Ausführen
progress-switching = Wechseln

commits =
    { $count ->
        [one] 1 Commit
       *[other] { $count } Commits
    }
files =
    { $count ->
        [one] 1 Datei
       *[other] { $count } Dateien
    }
and-more = und { $count } weitere
and-more-files = und { $count } weitere; -v listet sie auf
cannot-read = { $path } lässt sich nicht lesen
cannot-write = { $path } lässt sich nicht schreiben
done-but = { $done }, aber dann: { $what }
needs-credentials = { $name } braucht das Terminal, für eine Passphrase oder eine Frage:
skip-declined = abgelehnt
skip-dependency = aufgehalten durch { $name }
skip-fail-fast = nach einem Fehlschlag nicht gestartet

## Clone, fetch, pull and push

clone-from = von { $url }
clone-never = hat `clone: false`
clone-no-registry = es gibt keine repos.yaml, die sagt, was zu klonen ist
clone-no-url = hat keine Adresse, von der es sich klonen ließe
clone-not-default = sein Typ steht nicht in default_only; --all klont es
clone-occupied = { $path } gibt es schon, und es ist kein Repository
clone-present = schon geklont
hint-init = eine mit `--registry` angeben; `core dev init` schreibt eine aus vorhandenen Klonen
hint-occupied = es beiseitelegen oder dem Repository einen anderen `path` geben
hint-url = ihm in repos.yaml eine `url` geben oder dort `org` setzen

fetch-behind =
    { $behind ->
        [0] {""}
       *[other] ; { $behind } zurück
    }
fetch-done =
    { $count ->
        [one] 1 Referenz
       *[other] { $count } Referenzen
    } aktualisiert{ fetch-behind }
fetch-nothing = nichts Neues{ fetch-behind }
fetch-planned = sein Remote abrufen

pull-current = aktuell
pull-current-unfetched = aktuell nach dem Stand des letzten Abrufs
pull-fast-forward = Vorspulen um { commits }
pull-rebase = Rebase auf { commits }

push =
    .question = { repositories } pushen?
push-commits = { commits } nach { $destination }
push-new = { commits } nach { $destination }, das zum Upstream wird
push-nothing = nichts zu pushen
push-upstream-gone = sein Upstream wurde gelöscht; `git push` würde ihn wieder anlegen

## Commit, exec, apply and sync

commit =
    .question = In { repositories } committen?
commit-done = { files } in { $commit }
commit-empty-message = die Nachricht ist leer
commit-long-message = die Nachricht ist größer als 1 MiB
commit-no-message = es gibt keine Commit-Nachricht und kein Terminal für einen Editor
commit-nothing = nichts zu committen
commit-writer-ended = dev.commit_command: { $ending }
commit-writer-failed = dev.commit_command hat keine brauchbare Nachricht geliefert
hint-message = eine mit `-m` angeben oder dev.commit_command auf ein Programm setzen, das eine schreibt

exec-no-command = es gibt keinen Befehl zum Ausführen
exec-truncated = { $name }: die ersten { $bytes } Bytes der Ausgabe fehlen
hint-exec = ihn hinter `--` schreiben, etwa `core dev exec -- git status`

rollout =
    .question = Das in { repositories } tun?
rollout-and-commit = { $edit }, dann committen
rollout-and-push =
    { $edit }, dann committen und pushen{ $count ->
        [0] {""}
       *[other] , samt { commits } von früher
    }
rollout-edited = die Änderung wurde gemacht und bleibt ohne Commit
rollout-not-one-line = es muss eine einzige Zeile sein
rollout-own-commit = der Befehl hat den Commit { $commit } gemacht
rollout-staged-ignored = nichts wird committet, weil der Befehl { $path } vorgemerkt hat, das ignoriert war
hint-unstage = die Änderung dort ansehen und aus dem Index nehmen, was privat bleiben soll
sync-ignored = kopiert, aber dort ignoriert, daher wird nichts committet
rollout-pushed = { $committed }; gepusht: { $pushed }
apply-failed = der Befehl ist fehlgeschlagen: { $ending }

sync-bad-destination = { $path } hat keinen Platz innerhalb eines Repositorys
sync-copy =
    { $first }{ $count ->
        [0] {""}
       *[other] {" "}{ and-more }
    } kopieren
sync-empty = in { $path } gibt es keine Dateien
sync-foreign = { $path } ist ein Link oder ein anderes Repository
sync-same = schon gleich
sync-special = es ist weder eine Datei noch ein gewöhnlicher Ordner
hint-as = bei `--as` einen relativen Pfad ohne `..` und `.git` angeben

## Switch, lock, restore and tag

switch-bad-name = git erlaubt diesen Namen für einen Branch nicht
switch-detached = zu { $commit }, losgelöst
switch-there = schon dort
switch-to = zu { $branch }
switch-to-new = zum neuen Branch { $branch }

lock-dirty = seine nicht committeten Änderungen werden nicht festgehalten
lock-unpushed = sein Commit ist nicht gepusht, daher kann ihn niemand sonst wiederherstellen
lock-written = Die Commits stehen in { $file }.
restore-not-locked = nicht in der Lock-Datei
restore-unknown = { $name } steht in der Lock-Datei, gehört aber nicht zum Arbeitsbereich
hint-clone = zuerst `core dev clone` ausführen
hint-lock = `core dev lock` schreibt sie

tag =
    .question = { repositories } taggen?
tag-current = nichts seit { $tag }
tag-exists = { $tag } gibt es schon, auf einem anderen Branch
tag-go-failed = go konnte die Anforderungen nicht aktualisieren: { $ending }
tag-local = { $step }, nur hier
tag-overflow = seine Version kann nicht weiter wachsen
tag-pushed = { $step }, mit Push
tag-updating = { $step }, mit Push; verlangt { $updates }

## Graph

column-depends = Hängt davon ab
impact-directly = direkt
impact-several = `{ $pattern }` passt auf mehr als ein Repository
impact-summary =
    { $count ->
        [0] Nichts hängt von { $name } ab.
       *[other] Eine Änderung an { $name } betrifft { repositories }, davon { $direct } direkt.
    }
impact-through = über { $name }

## Forges

column-address = Adresse
column-assignees = Zugewiesen
column-author = Autor
column-checks = Prüfungen
column-ci = CI
column-labels = Labels
column-opened = Eröffnet
column-review = Review
column-title = Titel

forge-answered = die Forge hat geantwortet
forge-none = hat kein Remote auf einer Forge, und in repos.yaml fehlt `org`
forge-summary = { repositories }: { $found }
issues-found =
    { $issues ->
        [one] 1 offenes Issue
       *[other] { $issues } offene Issues
    }
hint-limit = in { repositories } gibt es weitere; `--limit 0` listet alle auf
reviews-found =
    { $requests ->
        [one] 1 offener Pull-Request
       *[other] { $requests } offene Pull-Requests
    }
review-approved = genehmigt
review-changes = Änderungen verlangt
review-draft = Entwurf
review-pending = wartet
ci-failed = schlägt fehl
ci-found = { $passed } bestanden, { $failed } fehlgeschlagen, { $pending } laufend
ci-none = keine Prüfungen
ci-passed = bestanden
ci-pending = läuft

## Doctor

install-git = das Paket `git` installieren oder https://git-scm.com/downloads besuchen
