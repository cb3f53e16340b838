## Help

help-release = Prüfen, versionieren, bauen, taggen und veröffentlichen; ein erneuter Aufruf beendet, was fehlschlug
    .version = Diese Version statt der, die sich aus den Commits ergibt
    .pre = Als nächste Vorabversion dieses Namens zählen, etwa rc
    .prefix = Womit die Tags des Projekts in einem Monorepo beginnen, etwa api/
    .draft = Das Release auf der Forge als Entwurf belassen
    .prerelease = Unabhängig von der Version als Vorabversion kennzeichnen
    .yes = Ohne Nachfrage veröffentlichen
    .dry_run = Den Plan zeigen und nichts ändern
    .targets = Für diese bauen, etwa linux/amd64,windows/amd64
    .archive_format = Archive als tar.gz, tar.xz oder zip anlegen; für Windows immer zip
    .sign = Die Prüfsummen mit gpg signieren
    .no_sign = Nicht signieren, auch wenn die Datei es verlangt
    .jobs = Wie viele Ziele zugleich gebaut werden
    .example =
        core release --dry-run
        core release --pre rc --yes
help-release-init = Eine erste .core/release.yaml schreiben
    .example = core release init
help-release-version = Die Version von HEAD ausgeben, sonst die nächste
    .example = core release version
help-release-changelog = Die Änderungen seit der letzten Version als Markdown ausgeben
    .from = Nach diesem Stand beginnen; standardmäßig die vorige Version
    .to = Mit diesem Stand enden; standardmäßig HEAD
    .all = Mit dem ersten Commit beginnen
    .write = In CHANGELOG.md einfügen und Vorhandenes behalten
    .example = core release changelog --from v1.0.0 --write
help-ci = Veröffentlichen, was schon in dist liegt; ohne Zustimmung nur den Plan zeigen
    .example = core build --package && core ci --we-are-go-for-launch
help-ci-init = Eine erste .core/release.yaml schreiben
    .example = core ci init
help-ci-version = Die Version von HEAD ausgeben, sonst die nächste
    .example = core ci version
help-ci-changelog = Die Änderungen seit der letzten Version als Markdown ausgeben
    .example = core ci changelog --from v1.0.0

## The plan

dry-run = Dies war ein Probelauf: nichts wurde geändert.
hint-consent = zum Veröffentlichen `--we-are-go-for-launch` angeben
label-build = Build
label-file = Datei
label-publish = Ziele
label-tag = Tag
no-publishers = keine, denn `publishers` ist leer
plan-reuse = was vom letzten Versuch vorliegt
plan-tag-local = { $tag }, nur hier: es gibt kein Remote
plan-tag-push = { $tag }, hier und bei { $remote }
release =
    .question = { $tag } veröffentlichen?
    .success = { $tag } ist veröffentlicht.
    .failure = das Release von { $tag } ist unvollständig
skipped = übersprungen: { $why }
would-stop = das würde das Release verhindern: { $what }

## Results

about = { $kind }: { $what }
as-draft = { $what } (Entwurf)
building = Bauen
built = { $count ->
        [one] 1 Artefakt liegt
       *[other] { $count } Artefakte liegen
    } in { $folder }.
changelog-kept = { $file } enthält diese Version schon und bleibt unverändert.
changelog-written = { $versions } in { $file } eingefügt.
created = { $file } geschrieben.
declined = Es wurde nichts veröffentlicht.
delivered = { $sent } übertragen, { $kept } schon vorhanden: { $place }
drafted = { $tag } ist ein Entwurf. Nach dessen Veröffentlichung holt ein erneuter Aufruf übersprungene Ziele nach.
exists = { $file } existiert und bleibt unverändert.
hint-resume = denselben Befehl erneut ausführen; Vorhandenes bleibt, der Rest wird übertragen
nothing-published = Es wurde nichts veröffentlicht, denn `publishers` ist leer.
sending = Übertrage { $name }
tagged = { $tag } liegt auf { $commit }.
