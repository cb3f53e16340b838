## Help

help-ansible = Run Ansible playbooks, on hosts that need only sshd and a shell
    .playbooks = The playbooks to run, in order
    .inventory = A file, folder or program; or hosts, as a,b, (may be repeated)
    .limit = Only the hosts that match this too
    .vault_id = A vault password, from a file, a program or `prompt`
    .vault_password_file = A file that holds a vault password, or a program that prints one
    .ask_vault_pass = Ask for the vault password
    .tags = Only the tasks with one of these tags
    .skip_tags = Leave out the tasks with one of these tags
    .start_at_task = Begin with the task of this name
    .force_handlers = Run handlers on hosts that have failed too
    .extra_vars = Variables that override all others: name=value, JSON or @file
    .check = Change nothing, and say what would change
    .diff = Show how files change
    .forks = How many hosts to work on at once; by default 5
    .live = Show what commands print while they run, by host
    .reveal_vault = Show values from vaults, which are otherwise hidden
    .profile = List the slowest tasks at the end
    .syntax_check = Only read the playbooks
    .list_hosts = Only list each play's hosts
    .list_tasks = Only list the tasks
    .list_tags = Only list the tags
    .user = Log in as this user
    .connection = ssh or local
    .private_key = Log in with this key
    .ask_pass = Ask for the login password
    .connection_password_file = Read the login password from this file
    .timeout = How long to wait for a connection; by default 10
    .ssh_common_args = Options as ssh takes them
    .ssh_extra_args = More options as ssh takes them
    .becomes = Run tasks as another user
    .become_user = That user; by default root
    .become_method = sudo or su
    .ask_become_pass = Ask for the password to become that user
    .become_password_file = Read that password from this file
    .example =
        core ansible site.yml -i hosts.ini --check --diff
        core ansible site.yml -l web -t nginx -b -K
help-ansible-run = Run playbooks; the same as without `run`
    .example = core ansible run site.yml -i hosts.ini
help-ansible-check = Say which tasks are native, which need Python and which cannot run, without connecting
    .example = core ansible check site.yml
help-ansible-adhoc = Run one module
    .pattern = The hosts
    .module = The module; by default command
    .arguments = Its arguments: a command, name=value or JSON
    .example = core ansible adhoc web -m shell -a 'uptime | cut -d, -f1'
help-ansible-test = Log in to a host, and say what it is
    .host = Its name in the inventory, or its address
    .port = Its ssh port
    .example = core ansible test web1.example.org -u deploy -b
help-ansible-inventory = Show the inventory
    .list = All groups, hosts and variables, as JSON
    .graph = The groups as a tree, from this one or `all`
    .host = One host's variables, as JSON
    .playbook_dir = Also read the group_vars and host_vars here
    .example = core ansible inventory -i hosts.ini --graph
help-ansible-modules = List the modules and their parameters
    .example = core ansible modules
help-ansible-vault = Encrypt and decrypt as ansible-vault does
    .files = The files; `-` is standard input
    .output = Write here, and not over the file; `-` is standard output
    .encrypt_vault_id = Which of several passwords to encrypt with
    .example = core ansible vault view group_vars/all/vault.yml -J
help-ansible-vault-encrypt = Encrypt files
    .example = core ansible vault encrypt secrets.yml --vault-id live@prompt
help-ansible-vault-decrypt = Decrypt files
    .example = core ansible vault decrypt secrets.yml --output -
help-ansible-vault-view = Print what files hold
    .example = core ansible vault view secrets.yml
help-ansible-vault-encrypt_string = Encrypt a value, to paste into YAML
    .texts = The values; by default standard input
    .name = The variable's name, for each value
    .prompt = Ask for the value, unseen
    .example = core ansible vault encrypt_string --prompt --name database_password

## Results

already-encrypted = this is encrypted already
file-unreadable = cannot read this
hint-modules = `core ansible modules` lists what it has
output-for-one = `--output` is for one file at a time
playbook-absent = there is no playbook { $file }
start-absent = no task is called `{ $name }`; one that a dynamic include brings cannot be started at
task-failed = task `{ $task }` failed on { $host }
terminal-absent = there is no terminal to ask on
text-absent = a value to encrypt is missing or empty
unsupported = no host was touched, because the run would reach { $count ->
        [one] 1 thing
       *[other] { $count } things
    } that core does not have
written = Wrote { $file }.
check-native = Native: { $count }
check-program = Sent to the host as a program: { $count }
check-python = Needing Python on the host: { $count }
check-undecided = Known only while running: { $count }
check-unsupported = Unsupported: { $count }
ran-as-program = { $place }: task `{ $task }` sent { $module } to the host as a program
ran-on-python = { $place }: task `{ $task }` needed the host's Python for { $module }
