argument-refused = `{ $key }` darf weder mit `-` beginnen noch Steuerzeichen enthalten
bare-tilde = ein bloßes `~` bedeutet in YAML „nichts“, daher gilt dieser Wert nicht
dependency-unknown = { $name } hängt von `{ $dependency }` ab, das nicht aufgeführt ist
lock-branch = das ist kein Name eines Branches
lock-commit = erwartet wird die vollständige ID eines Commits
name-absent = ein Repository in einer Liste braucht `name` oder `path`
name-refused = `{ $name }` taugt nicht als Name: er darf nicht leer sein, nicht mit `-` oder `/` beginnen und weder `.` noch `..` oder `.git` als Teil haben
name-twice = der Name `{ $name }` kommt zweimal vor
path-overridden = der Pfad von { $name } gilt nicht, weil es .core/workspace.yaml gibt
repos-absent = der Schlüssel `repos` fehlt
repos-misspelt = der Schlüssel `repos` fehlt; ist er mit `{ $found }` gemeint?
repos-malformed = `repos` muss eine Zuordnung oder eine Liste sein

file-changed = { $file } wurde inzwischen geändert, daher wurde nichts geschrieben
left-out-elsewhere = { $path } wird ausgelassen, weil .core/workspace.yaml jedes Repository in { $base } erwartet
left-out-not-utf8 = { $path } wird ausgelassen, weil YAML keinen Namen aufnehmen kann, der kein UTF-8 ist
no-repositories = es gibt keine repos.yaml und kein Git-Repository in oder um { $directory }
no-threads = Arbeitsthreads lassen sich nicht starten
unknown-label = kein Repository hat `{ $given }` als { $key }
unknown-name = kein Repository in { $source } passt zu `{ $given }`
unlistable = { $directory } lässt sich nicht auflisten

progress-status = Lesen

hint-again = den Befehl erneut ausführen
hint-labels = in Gebrauch: { $known }
hint-names = `core dev status` listet die Repositorys auf
hint-no-labels = bei keinem Repository ist { $key } gesetzt; das geschieht in repos.yaml
hint-path-overridden = mit dieser Datei liegt jedes Repository unter <packages_dir>/<name>; den Pfad oder die Datei entfernen
hint-tilde = für den persönlichen Ordner `~/` schreiben
hint-workspace = in einen Ordner mit Repositorys wechseln oder mit `--registry` eine Datei angeben
