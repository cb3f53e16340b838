file-unreadable = cannot read this file
file-unwritable = cannot write this file
file-too-large = it is larger than { $mebibytes } MiB
file-not-text = it is not text in UTF-8, UTF-16 or Windows-1252
file-mixed = it is UTF-8, except for the byte here
file-unencodable = the new text has a character that Windows-1252 lacks
file-windows-1252 = not UTF-8; read as Windows-1252
version-newer = this file has format version { $found }, and this core reads up to { $supported }

yaml-invalid = not valid YAML
yaml-alias-cycle = an alias refers to itself
yaml-duplicate-key = the key `{ $key }` is already set on line { $line }
yaml-false-space = a no-break space stands where YAML needs an ordinary one
yaml-fence = this line is a Markdown code fence
yaml-key-not-text = a key must be text; put quotes around a value that starts with a brace
yaml-merge-not-mapping = `<<` needs a mapping or a list of mappings
yaml-second-document = a second document starts here, and only one is read
yaml-tab = a tab is used for indentation; YAML needs spaces
yaml-tag = the tag `!{ $tag }` has no meaning here; put quotes around text that starts with `!`
yaml-too-deep = nested more than 128 levels deep
yaml-too-many-values = too many values: with aliases expanded, a file may hold 500,000 values and 32 MiB
yaml-uneditable = core cannot make this change without disturbing something else, so the file is untouched

yaml-expected = expected { $expected }, found { $found }
yaml-missing-key = the key `{ $key }` is missing
yaml-unknown-choice = `{ $found }` is not one of: { $choices }
yaml-section-expected = `{ $key }` should have keys of its own, so it is not used
yaml-unknown-key = unknown key `{ $key }`
kind-boolean = yes or no
kind-list = a list
kind-mapping = a mapping
kind-nothing = nothing
kind-number = a number
kind-text = text
kind-whole-number = a whole number

hint-check-path = check the path and its permissions
hint-edit = correct the file and run the command again
hint-editor = make the change in an editor; an alias or an unusual layout near the key is the likely reason
hint-upgrade = install a newer core
hint-utf8 = save the file as UTF-8

dotenv-malformed = expected NAME=value
dotenv-unclosed = the quotation mark that opens this value is never closed, or text follows it
yaml-key-case = the key `{ $key }` is written `{ $meant }`
hint-smaller = check that it is the right file, or split it
