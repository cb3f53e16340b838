## Help

help-dev = Mit git über viele Repositorys hinweg arbeiten
    .registry = Diese repos.yaml verwenden; sonst CORE_REPOS oder die nächstgelegene
    .names = Nur diese: Namen, Muster wie 'api-*' oder Pfade
    .kinds = Nur Repositorys dieses Typs
    .tags = Nur Repositorys mit diesem Tag
    .dirty = Nur solche mit nicht committeten Änderungen
    .attention = Nur solche, die Aufmerksamkeit brauchen
    .check = Mit 1 enden, wenn eines Aufmerksamkeit braucht
    .dry_run = Zeigen, was geschehen würde, und nichts ändern
    .yes = Nicht nachfragen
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

## Doctor

install-git = das Paket `git` installieren oder https://git-scm.com/downloads besuchen
