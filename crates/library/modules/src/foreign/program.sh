# shellcheck shell=sh
# Runs the module on stdin, of $core_size bytes, by the words in $@, with a file that holds $core_arguments.
core_folder=${TMPDIR:-/tmp}
[ "$1" != exec ] || [ ! -w "${HOME-}" ] || core_folder=$HOME
core_folder=$(command -p mktemp -d "$core_folder/.core-XXXXXXXX") || exit
trap 'command -p rm -rf "$core_folder"' EXIT
trap 'exit 129' HUP INT
command -p cat >"$core_folder/module" && [ "$(command -p wc -c <"$core_folder/module")" -eq "$core_size" ] || exit
printf %s "$core_arguments" >"$core_folder/arguments" || exit
[ "$1" != exec ] || command -p chmod u+x "$core_folder/module" || exit
("$@" "$core_folder/module" "$core_folder/arguments") </dev/null
