# shellcheck shell=sh
# HOST PORT SECONDS [read]: whether the port is open, or what it says. 99: there is nothing to find out with.
limit=
[ -z "${4-}" ] && command -v timeout >/dev/null && limit="timeout $3"
if command -v bash >/dev/null; then
    # shellcheck disable=SC2016
    exec $limit bash --norc -c 'exec 3<>"/dev/tcp/$0/$1" && { [ -z "$2" ] || exec cat <&3; }' "$1" "$2" "${4-}"
elif command -v nc >/dev/null; then
    [ -z "${4-}" ] || exec nc "$1" "$2"
    case $(nc -h 2>&1) in *[[:space:]]-z*) exec $limit nc -z -w "$3" "$1" "$2" ;; esac
    exec $limit nc -w "$3" "$1" "$2" -e true
fi
exit 99
