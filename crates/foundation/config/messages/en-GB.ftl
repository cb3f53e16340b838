file-not-mapping = expected keys with values, such as `language: de`
key-clashes = this key would get in the way of the setting `{ $key }`
key-malformed = `{ $key }` is not a valid key
key-occupied = this would overwrite what `{ $key }` holds
key-reserved = `version` is the format version of the file and cannot be changed
key-twice = `{ $key }` is set twice
key-unknown = unknown key `{ $key }`
key-user-only = `{ $key }` is not taken from a project's config, because it decides what runs or where a token goes
value-expected = expected { $expected }
value-invalid = `{ $key }` must be { $expected }

kind-choice = one of: { $choices }
kind-count = a whole number from 1
kind-duration = a time above zero, such as 30s or 2m
kind-text = text

hint-correct = correct the value; `core config list` shows where each one comes from
hint-key = a key is words joined by dots, as in `core config set dev.jobs 8`
hint-other-key = for a value of your own, use a section of your own, as in `app.version`
hint-set = set it for yourself with `core config set { $key } VALUE`
hint-unset = remove it first with `core config unset { $arguments }`
