# shellcheck shell=sh
# POINT TABLE IS_TABLE_ON_INPUT OPTION…: mounts, and makes the folders for that.
point=$1 table=$2 draft='' above=$1
until [ -e "$above" ] || [ -L "$above" ]; do above=$(dirname "$above"); done
tidy() {
    [ -z "$draft" ] || rm -f "$draft"
    while [ "$point" != "$above" ] && rmdir "$point" 2>/dev/null; do point=$(dirname "$point"); done
}
trap tidy EXIT
trap 'exit 129' HUP INT TERM
[ -z "$3" ] || { draft=$(mktemp) && table=$draft && cat >"$draft"; } || exit
shift 3
[ "$above" = "$point" ] || mkdir -p "$point" || exit
mount ${table:+-T "$table"} "$@" "$point" && above=$point
