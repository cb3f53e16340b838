# shellcheck shell=sh
# FILE NAME COLUMN VALUE: changes one column of one account. The draft's name is also the lock that BusyBox takes.
draft=$1+
(umask 077 && set -C && : >"$draft") || exit
trap 'rm -f "$draft"' EXIT
trap 'exit 129' HUP INT TERM
cp -p "$1" "$draft" &&
    name=$2 value=$4 awk -F : -v OFS=: -v column="$3" \
        '$1 "" == ENVIRON["name"] { $column = ENVIRON["value"]; found = 1 } { print } END { exit !found }' "$1" >"$draft" &&
    mv -f "$draft" "$1" && trap - EXIT
