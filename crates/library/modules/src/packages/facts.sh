# shellcheck shell=sh
# STRATEGY MANAGER…: a heading for each manager that the host has, and under it a line for each package.
strategy=$1
shift
has() { command -v "$1" >/dev/null; }
for manager; do
    # shellcheck disable=SC2016
    case $manager in
    apt) has dpkg-query && has apt-cache || continue
        list=$(dpkg-query --show --showformat '${Package}\t${Version}\t${Architecture}\t${Section}\t${Status}\n') ;;
    rpm) has rpm || continue
        list=$(rpm --query --all --queryformat '%{NAME}\t%{VERSION}\t%{ARCH}\t%{RELEASE}\t%{EPOCH}\n') ;;
    apk) has apk || continue
        list=$(apk info -v) ;;
    pacman) has pacman || continue
        list=other ;;
    portage) has qlist || continue
        list=other ;;
    *) has "$manager" || continue
        list=other ;;
    esac || exit
    [ -n "$list" ] || continue
    printf '\f%s\n%s\n' "$manager" "$list"
    if [ "$manager" = apt ]; then
        printf '\forigins\n'
        # shellcheck disable=SC2016
        dpkg-query --show --showformat '${Package}:${Architecture}\n' | xargs apt-cache policy &
        files=$(apt-cache policy) && wait $! || exit
        printf '\ffiles\n%s\n' "$files"
    fi
    [ "$strategy" = all ] || break
done
