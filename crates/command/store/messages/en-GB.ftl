## Help

help-store = Keep values by group and key, in a file that many processes can share
    .db = The file; by default store.db in core's home
    .namespace = Work on the groups of this namespace
    .group = The group
    .key = The key
    .example = core store set site host example.org
help-store-get = Print a value; exit with 1 if there is none
    .example = core store get site host
help-store-set = Store a value
    .value = The text; after `--` if it begins with a hyphen
    .ttl = Forget it after this long; without this it stays
    .example = core store set deploy lock web-1 --ttl 1h
help-store-delete = Delete a key or whole groups; exit with 1 if there was none
    .all = Every key of the group
    .prefix = Every group whose name begins with GROUP
    .example = core store delete site host
help-store-list = List keys and values
    .group = Only this group
    .limit = At most this many
    .offset = Leave out this many first
    .example = core store list site --limit 20
help-store-groups = List the groups
    .prefix = Only those that begin with this
    .example = core store groups
help-store-render = Fill in a template from a group
    .template = The text
    .example = core store render site 'https://{ "{{ .host }}" }/'
help-store-purge = Free the space of what has expired
    .example = core store purge
help-store-quota = Show or set a namespace's limits
    .keys = At most this many keys; 0 for any number
    .groups = At most this many groups; 0 for any number
    .example = core store --namespace shop quota --keys 1000

## Results

column-group = Group
column-key = Key
column-value = Value
deleted = Deleted { $count ->
        [one] 1 key
       *[other] { $count } keys
    }
hint-namespace = name one with `--namespace`
key-absent = there is no key `{ $key }` in `{ $group }`
no-file = there is no store at { $file } yet
purged = Purged { $count ->
        [one] 1 key
       *[other] { $count } keys
    }
quota = Keys: { $keys }, groups: { $groups }
quota-without-namespace = only a namespace has a quota
shown = { $count } of { $total } keys
not-text = the value of `{ $key }` is not UTF-8 text; only a plain `get` shows it exactly
operation-delete = Delete a key
operation-get = Read a value
