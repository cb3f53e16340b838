git-damaged = sein .git ist beschädigt oder unlesbar, daher erkennt git es nicht als Repository an
git-failed = git ist fehlgeschlagen
git-foreign-owner = das Repository gehört einem anderen Benutzer, daher verweigert git die Arbeit darin
git-unintelligible = die Antwort von git ergibt keinen Sinn; vielleicht ist HEAD oder sein Branch beschädigt

hint-damaged = { $path }/.git ansehen: sein HEAD oder, wenn es eine Datei ist, den darin genannten Ordner
hint-doctor = im Repository `git fsck` ausführen und mit `core doctor` die Version von git prüfen
hint-safe-directory = wenn der Eigentümer vertrauenswürdig ist, mit `git config --global --add safe.directory { $path }` erlauben

## Changing things

cannot-write = { $path } lässt sich nicht schreiben
files-and-more = { $files } und { $count } weitere
no-such-commit = den Commit { $commit } gibt es weder hier noch auf dem Remote
push-hook-refused = der pre-push-Hook hat den Push verweigert
push-rejected = das Remote hat den Push abgelehnt
push-remote-ahead = abgelehnt: das Remote hat Commits, die hier noch fehlen

obstacle-abandoned = kein Commit: die Nachricht war leer, oder der Editor oder ein Hook ist fehlgeschlagen
obstacle-behind = liegt { $behind } hinter seinem Upstream
obstacle-conflicted = hat ungelöste Konflikte
obstacle-detached = steht auf keinem Branch
obstacle-diverged = auseinandergelaufen: { $ahead } voraus, { $behind } zurück
obstacle-in-the-way = lokale Änderungen würden überschrieben: { $files }
obstacle-moved = hat sich geändert, seit der Plan gezeigt wurde
obstacle-names-differ = folgt { $upstream }, das anders heißt
obstacle-no-such-branch = hat keinen Branch `{ $branch }`
obstacle-rebase-conflict = der Rebase stieß auf Konflikte und wurde zurückgenommen: { $files }
obstacle-several-remotes = hat mehrere Remotes, und keines heißt origin
obstacle-stranded = hat Commits, die auf keinem Branch liegen
obstacle-uncommitted = hat nicht committete Änderungen
obstacle-unfinished = hat einen unvollendeten Vorgang: { $operation }

hint-again = den Befehl erneut ausführen
hint-branch = die Arbeit mit `git switch -c NAME` auf einem Branch sichern
hint-commit = sie zuerst committen oder stashen
hint-create = `-c` legt ihn an
hint-credentials = im Terminal ausführen, um gefragt zu werden, oder ssh-agent oder einen Credential-Helper einrichten
hint-move = diese Dateien zuerst committen, stashen oder verschieben
hint-publish = das Ziel einmal mit `git push -u REMOTE HEAD` festlegen
hint-pull = zuerst `core dev pull` ausführen
hint-rebase = `core dev pull --rebase` setzt die eigenen Commits auf die fremden
hint-rejected = das entscheiden die Regeln des Remotes; core erzwingt nie einen Push
hint-resolve = dort `git pull --rebase` ausführen, um sie zu lösen
hint-stalled = Remote und Netz prüfen oder mit `--timeout` mehr Zeit geben
hint-status = `git status` sagt dort, wie es sich abschließen oder abbrechen lässt
hint-unpushed = vielleicht wurde er nie gepusht

failed-afterwards = der Branch wurde bewegt, aber dann kam ein Hook oder Submodul nicht zum Ende: { $what }
partly-updated = git hat nach einem Teil der Dateien aufgehört, und sie ließen sich nicht zurücksetzen
push-cut-off = { $how }; der Push kann trotzdem angekommen sein
obstacle-cancels-out = seine Änderungen heben das Vorgemerkte auf, es gäbe also nichts zu committen
obstacle-merges = hat unter seinen Commits einen Merge, den ein Rebase verwerfen würde
obstacle-remote-name = `{ $name }` ist der Branch eines Remotes

hint-arrived = `core dev fetch` findet es heraus; `--timeout` gibt mehr Zeit
hint-merge = dort mit `git pull --no-rebase` zusammenführen
hint-partly = nichts Eigenes ist verloren; `git status` nennt dort die Dateien, bis zu denen git gekommen war
hint-remote-name = den Namen des Remotes weglassen
hint-staged = `--staged` committet das Vorgemerkte; `git reset` verwirft es
