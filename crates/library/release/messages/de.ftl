## The settings

access-invalid = erwartet wird public oder restricted
changelog-use = `changelog.use` kann nur conventional sein
code-absent = das Manifest braucht für core.json einen `code`
key-unsupported = core wertet `{ $key }` nicht aus
path-absent = ein Ziel vom Typ directory braucht einen `path`
pattern-invalid = `{ $pattern }` ist kein regulärer Ausdruck
publishers-invalid = erwartet wird eine Liste von Zielen
push-unused = `build.push` gilt nicht für ein Release; das Image überträgt ein Ziel vom Typ docker
repository-invalid = erwartet wird ein Repository wie acme/shop
type-absent = dieses Ziel braucht einen `type`

## Versions

hint-unshallow = `git fetch --unshallow --tags` ausführen; in Actions mit `fetch-depth: 0` auschecken
hint-version = sie hat drei Zahlen, wie v1.2.3 oder v1.2.3-rc.1
no-commits = das Repository hat noch keinen Commit
not-a-repository = { $folder } liegt in keinem Git-Repository
pre-invalid = `{ $name }` taugt nicht als Name einer Vorabversion; ein Wort wie rc oder beta verwenden
prefix-invalid = kein Tag kann mit `{ $prefix }` beginnen
range-backwards = der Bereich läuft rückwärts: `{ $from }` kommt nach `{ $to }`
revision-unknown = es gibt weder einen Commit noch einen Tag `{ $name }`
shallow = dieser Klon ist flach, daher fehlen Commits und Tags
version-invalid = `{ $name }` ist keine semantische Version

## Checks

asset-changed = dies fehlt oder hat sich seit dem Build geändert
asset-unlisted = dies stammt nicht vom letzten Build und wird daher nicht veröffentlicht
asset-unsummed = { $file } führt dies nicht auf, daher wird es ungeprüft veröffentlicht
branch-unpushed = dieser Commit liegt auf keinem Branch des Remotes; das Release pusht seinen Tag, aber keinen Branch
built-modified = was gebaut wurde, enthielt nicht committete Änderungen
built-otherwise = gebaut wurde { $built }, dieses Release ist aber { $wanted }
dirty = { $count ->
        [one] 1 Datei ist
       *[other] { $count } Dateien sind
    } nicht committet
head-moved = HEAD hat sich seit Beginn des Release bewegt
hint-dirty = das Aufgeführte committen, stashen oder ignorieren
hint-fetch = `git fetch --tags { $remote }` ausführen
hint-fetch-tags = `git fetch --tags` ausführen oder eine andere Version wählen
hint-identity = user.name und user.email mit `git config` setzen
hint-other-version = wenn es Neues zu veröffentlichen gibt, mit `--version` eine andere Version wählen
hint-package = `core build --package` ausführen
hint-rebuild = `core build --package --version { $version }` ausführen
hint-snapshot = die Datei umbenennen oder löschen
identity-absent = git weiß nicht, wer den Tag anlegt
nothing-packaged = in { $folder } gibt es nichts zu veröffentlichen
pre-released = seit { $tag } hat sich nichts geändert, daher gibt es kein `{ $name }` zu veröffentlichen
snapshot-taken = der Schnappschuss des Manifests würde diese Datei ersetzen, die keiner ist
submodule-absent = das Submodul { $name } ist nicht ausgecheckt und wird im Build fehlen
tag-taken = der Tag { $tag } liegt auf einem anderen Commit
tag-taken-there = bei { $remote } liegt der Tag { $tag } auf einem anderen Commit
tag-unfetched = { $remote } hat den Tag { $tag }, der diesem Klon fehlt

## Publishers

dockerfile-absent = es gibt kein { $file } für das Ziel docker
forge-absent = es ist kein Forgejo oder Gitea eingerichtet
hint-forge = FORGE_TOKEN setzen, dazu FORGE_URL oder die Einstellung forge.url
hint-host = eine Forge als Ziel hinzufügen, oder ein directory mit `url`
hint-publishers = zur Wahl stehen { $choices }
hint-registry = ein Projekt darf nicht bestimmen, wohin das Token geht; NPM_CONFIG_REGISTRY setzen
hint-repository = `project.repository` in .core/release.yaml setzen oder dort andere `publishers` wählen
hint-targets = nötig ist ein Programm, das laut `build.targets` für eines seiner Systeme gebaut wird
host-absent = kein Ziel legt die Archive dort ab, wo eine Paketverwaltung sie laden könnte
manifest-differs = package.json muss den Namen { $name } und die Version { $version } haben und darf nicht privat sein
npm-token-absent = NPM_TOKEN ist nicht gesetzt
package-invalid = `{ $name }` taugt nicht als Name eines Pakets
programs-absent = npm braucht die Programme selbst, es gibt aber nur Archive
registry-differs = das Projekt veröffentlicht bei { $expected }, das eigene npm aber bei { $actual }
repository-absent = es ist nicht zu erkennen, welches Repository auf einer Forge dies ist
repository-needed = das Ziel { $kind } braucht `{ $key }` oder `official.enabled`
skipped-draft = das Release ist ein Entwurf
skipped-older = es gibt eine höhere Version
skipped-prerelease = dies ist eine Vorabversion
target-absent = dieses Release enthält nichts, was { $kind } installieren könnte
type-unknown = es gibt kein Ziel vom Typ `{ $kind }`
hint-git-init = in einem ausführen, oder eines mit `git init` und einem ersten Commit anlegen
