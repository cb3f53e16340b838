# shellcheck shell=sh
# Every service that any of the host's managers knows of.
if has rc-status; then
    ask states rc-status --servicelist --nocolor
    ask runlevels rc-update show --verbose
elif has chkconfig; then
    listed=$(chkconfig --list 2>/dev/null)
    note chkconfig "$listed"
    printf '%s\n' "$listed" | while read -r name levels; do
        case $levels in 0:*) ask "status $name" service "$name" status ;; esac
    done
else
    ask scripts service --status-all
fi
[ -d /run/systemd/system ] || exit 0
ask units systemctl list-units --no-pager --no-legend --plain --type service --all
files=$(systemctl list-unit-files --no-pager --no-legend --type service --all) || exit
note files "$files"
set --
while read -r name _; do
    case $name in *@.service | '') ;; *) set -- "$@" "$name" ;; esac
done <<END
$files
END
[ $# -eq 0 ] || ask activity systemctl show --property=ActiveState -- "$@"
