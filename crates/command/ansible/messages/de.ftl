## Help

help-ansible = Ansible-Playbooks ausführen, auf Hosts, die nur sshd und eine Shell brauchen
    .playbooks = Die Playbooks, der Reihe nach
    .inventory = Datei, Ordner oder Programm; oder Hosts wie a,b, (wiederholbar)
    .limit = Nur die Hosts, die auch hierzu passen
    .vault_id = Ein Vault-Passwort aus Datei, Programm oder `prompt`
    .vault_password_file = Eine Datei mit einem Vault-Passwort oder ein Programm, das eines ausgibt
    .ask_vault_pass = Nach dem Vault-Passwort fragen
    .tags = Nur die Aufgaben mit einem dieser Tags
    .skip_tags = Aufgaben mit einem dieser Tags auslassen
    .start_at_task = Mit der Aufgabe dieses Namens beginnen
    .force_handlers = Handler auch auf fehlgeschlagenen Hosts ausführen
    .extra_vars = Variablen mit Vorrang vor allen anderen: name=wert, JSON oder @datei
    .check = Nichts ändern, nur zeigen, was sich ändern würde
    .diff = Zeigen, wie sich Dateien ändern
    .forks = Wie viele Hosts zugleich bearbeitet werden; standardmäßig 5
    .live = Die Ausgabe laufender Befehle zeigen, nach Host
    .reveal_vault = Werte aus Vaults zeigen, die sonst verborgen bleiben
    .profile = Am Ende die langsamsten Aufgaben auflisten
    .syntax_check = Die Playbooks nur lesen
    .list_hosts = Nur die Hosts jedes Plays auflisten
    .list_tasks = Nur die Aufgaben auflisten
    .list_tags = Nur die Tags auflisten
    .user = Als dieser Benutzer anmelden
    .connection = ssh oder local
    .private_key = Mit diesem Schlüssel anmelden
    .ask_pass = Nach dem Anmeldepasswort fragen
    .connection_password_file = Das Anmeldepasswort aus dieser Datei lesen
    .timeout = Wie lange auf eine Verbindung gewartet wird; standardmäßig 10
    .ssh_common_args = Optionen, wie ssh sie nimmt
    .ssh_extra_args = Weitere Optionen, wie ssh sie nimmt
    .becomes = Aufgaben als anderer Benutzer ausführen
    .become_user = Dieser Benutzer; standardmäßig root
    .become_method = sudo oder su
    .ask_become_pass = Nach dem Passwort für den Benutzerwechsel fragen
    .become_password_file = Dieses Passwort aus dieser Datei lesen
    .example =
        core ansible site.yml -i hosts.ini --check --diff
        core ansible site.yml -l web -t nginx -b -K
help-ansible-run = Playbooks ausführen; dasselbe wie ohne `run`
    .example = core ansible run site.yml -i hosts.ini
help-ansible-check = Ohne Verbindung sagen, welche Aufgaben nativ sind, Python brauchen oder nicht laufen können
    .example = core ansible check site.yml
help-ansible-adhoc = Ein einzelnes Modul ausführen
    .pattern = Die Hosts
    .module = Das Modul; standardmäßig command
    .arguments = Seine Argumente: ein Befehl, name=wert oder JSON
    .example = core ansible adhoc web -m shell -a 'uptime | cut -d, -f1'
help-ansible-test = Bei einem Host anmelden und zeigen, was er ist
    .host = Sein Name im Inventar oder seine Adresse
    .port = Sein ssh-Port
    .example = core ansible test web1.example.org -u deploy -b
help-ansible-inventory = Das Inventar zeigen
    .list = Alle Gruppen, Hosts und Variablen als JSON
    .graph = Die Gruppen als Baum, ab dieser oder ab `all`
    .host = Die Variablen eines Hosts als JSON
    .playbook_dir = Auch die group_vars und host_vars dort lesen
    .example = core ansible inventory -i hosts.ini --graph
help-ansible-modules = Die Module und ihre Parameter auflisten
    .example = core ansible modules
help-ansible-vault = Wie ansible-vault ver- und entschlüsseln
    .files = Die Dateien; `-` ist die Standardeingabe
    .output = Hierhin statt in die Datei schreiben; `-` ist die Standardausgabe
    .encrypt_vault_id = Mit welchem von mehreren Passwörtern verschlüsselt wird
    .example = core ansible vault view group_vars/all/vault.yml -J
help-ansible-vault-encrypt = Dateien verschlüsseln
    .example = core ansible vault encrypt secrets.yml --vault-id live@prompt
help-ansible-vault-decrypt = Dateien entschlüsseln
    .example = core ansible vault decrypt secrets.yml --output -
help-ansible-vault-view = Den Inhalt von Dateien ausgeben
    .example = core ansible vault view secrets.yml
help-ansible-vault-encrypt_string = Einen Wert verschlüsseln, um ihn in YAML einzufügen
    .texts = Die Werte; standardmäßig die Standardeingabe
    .name = Der Name der Variablen, je Wert
    .prompt = Verdeckt nach dem Wert fragen
    .example = core ansible vault encrypt_string --prompt --name database_password

## Results

already-encrypted = dies ist schon verschlüsselt
file-unreadable = dies lässt sich nicht lesen
hint-modules = `core ansible modules` listet die vorhandenen Module auf
output-for-one = `--output` gilt nur für eine einzelne Datei
playbook-absent = es gibt kein Playbook { $file }
start-absent = keine Aufgabe heißt `{ $name }`; bei einer aus einem dynamischen Include lässt sich nicht beginnen
task-failed = Aufgabe `{ $task }` ist auf { $host } fehlgeschlagen
terminal-absent = es gibt kein Terminal zum Nachfragen
text-absent = ein zu verschlüsselnder Wert fehlt oder ist leer
unsupported = kein Host wurde angerührt, denn der Lauf erreichte { $count ->
        [one] 1 Stelle
       *[other] { $count } Stellen
    }, die core nicht kennt
written = { $file } geschrieben.
check-native = Nativ: { $count }
check-program = Als Programm an den Host gesendet: { $count }
check-python = Mit Python auf dem Host: { $count }
check-undecided = Erst beim Lauf bekannt: { $count }
check-unsupported = Nicht unterstützt: { $count }
ran-as-program = { $place }: Aufgabe `{ $task }` sandte { $module } als Programm an den Host
ran-on-python = { $place }: Aufgabe `{ $task }` brauchte für { $module } das Python des Hosts
