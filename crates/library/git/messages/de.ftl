git-damaged = sein .git ist beschädigt oder unlesbar, daher erkennt git es nicht als Repository an
git-failed = git ist fehlgeschlagen
git-foreign-owner = das Repository gehört einem anderen Benutzer, daher verweigert git die Arbeit darin
git-unintelligible = die Antwort von git ergibt keinen Sinn; vielleicht ist HEAD oder sein Branch beschädigt

hint-damaged = .git/HEAD in { $path } ansehen oder den Ordner beiseitelegen und neu klonen
hint-doctor = im Repository `git fsck` ausführen und mit `core doctor` die Version von git prüfen
hint-safe-directory = wenn der Eigentümer vertrauenswürdig ist, mit `git config --global --add safe.directory { $path }` erlauben
