## Settings and files

extra-invalid = extra variables must be pairs, a mapping or a file
file-absent = cannot find { $name }
file-unreadable = cannot read this
hint-extra = give them as `-e name=value`, as JSON, or as `-e @file`
program-failed = this program failed: { $ending }
setting-expected = expected [section] or, below one, key = value
setting-invalid = core cannot take `{ $value }` for { $key }
setting-unused = core does not act on the setting { $key }
settings-exposed = this is not read, because anyone may write to its folder
variables-expected = expected a mapping of variables

## Vaults

answers-differ = the two answers differ
hint-vault = give it with `--vault-password-file`, `--vault-id` or `--ask-vault-pass`
password-empty = the vault password from { $source } is empty
vault-damaged = this is no vault of format 1.1 or 1.2, or it is damaged
vault-label-needed = choose one password to encrypt with by `--encrypt-vault-id`: { $labels }
vault-locked = a vault's password is needed
vault-refused = no password that was given opens this vault

## Inventories

group-cycle = the group { $child } cannot be in { $parent }, which is in it
group-key = the group { $group } has `{ $key }`, and may have only hosts, vars and children
group-undeclared = there is no group { $name }
hint-inventory = name one with `-i FILE`, or hosts with `-i a,b,`
inventory-absent = there is no such inventory
inventory-empty = the inventory has no hosts; there is only localhost, which `all` does not match
inventory-plugin = core has no inventory plug-ins, such as { $name }; a program that prints JSON works
limit-empty = the limit leaves no host
line-invalid = expected a line such as { $expected }
pattern-invalid = `{ $pattern }` is not a regular expression
pattern-unmatched = no host or group matches { $pattern }
range-invalid = the range in { $name } makes no sense, or is too large

## Playbooks

action-absent = this task names no module
action-twice = this task names two modules, { $first } and { $second }
arguments-expected = a module's arguments must be a mapping or a line of name=value
choice-unknown = { $key } cannot be `{ $value }`; core has { $choices }
hint-apply = an include hands keywords to its tasks through `apply`
hint-import = an import cannot use a host's variables; an include can
hosts-absent = this play names no hosts
if-reached = { $what }; it fails if it is reached
import-loop = an import cannot have a loop; an include can
in-task = task `{ $task }`: { $what }
keyword-unknown = the keyword `{ $key }` is unknown here
keyword-unsupported = core does not have the keyword `{ $key }`
line-unbalanced = a quote or a template in these arguments is never closed
loop-twice = this task has two loops
mapping-expected = `{ $key }` must be a mapping
module-unknown = core has no module { $name }
name-invalid = `{ $name }` cannot be the name of a variable
parameter-absent = `{ $name }` is needed
parameter-unknown = core's { $module } has no parameter `{ $name }`
plays-expected = a playbook is a list of plays
role-absent = cannot find the role { $name }
role-cycle = the role { $name } depends on itself
searched = it is not in { $places }
tasks-expected = expected a list of tasks, each a mapping
too-deep = files include one another without end
words-unexpected = { $module } takes only name=value, and no plain words

## Running

boolean-expected = `{ $key }` must be true or false
ending-unknown = this file's ending is none of { $endings }
expression-untrusted = `var` is an expression, and this one is not as an author wrote it; use `msg`
free-unused = { $key } has no effect under the free strategy
handler-absent = no handler is called, or listens for, `{ $name }`
loop-not-list = `loop` needs a list; for a lookup use `query`, and for a mapping `dict2items`
meta-misplaced = { $name } cannot be used here
number-expected = `{ $key }` must be a number
parameters-exclusive = give `{ $first }` or `{ $second }`, not both
pause-unattended = there is no terminal, so the pause does not wait
prompt-unanswered = there is no terminal to ask for `{ $name }`, and it has no default
timed-out = the task was ended after { $seconds } s
failed-by-condition = the task failed by its own condition
action-group-unknown = no installed collection has the action group { $name }
action-undecided = the name of its module is a template
ansible-needed = { $name } is written in Python, and needs ansible-core on this machine
facts-reserved = a host may not set these facts, so they were dropped: { $names }
hint-ansible = for the modules that are not native, install Ansible here: `pipx install --include-deps ansible`
hint-collection = install its collection: `ansible-galaxy collection install { $name }`
job-unrecorded = the result of a job could not be left on { $host }
jobs-awaited = waiting for modules that `poll: 0` left working; only commands go on after the run
module-is-plugin = { $name } needs an action plug-in, and core does not run those
module-removed = { $name } has been removed from its collection: { $reason }
option-choice = `{ $name }` must be one of: { $choices }
option-relation = the rule { $rule } is broken for { $names }
option-type = `{ $name }` cannot be taken as { $kind }
option-unknown = `{ $name }` is not in the specification
parameter-deferred = core's { $module } leaves `{ $name }` to Ansible's own module
inventory-too-large = the inventory has more than 100,000 hosts, or a million memberships and variables
hint-inventory-smaller = check its ranges and nested groups, or split it
variable-capitals = `{ $name }` has no effect on Ansible's own `{ $lower }`: the names of variables keep their letter case
comment-in-value = as in Ansible, what follows `#` is part of the value of `{ $name }`; quote the value, or give the comment a line of its own
