# shellcheck shell=sh
# How a user stands. What follows the six arguments are the groups to look up.
name=$1 is_local=$2 wants_secret=$3 wants_members=$4 home=$5 key=$6
shift 6
tools useradd adduser
if [ -z "$is_local" ] && has getent; then user=$(getent passwd "$name"); else user=; fi
case $user in "$name":*) ;; *) user=$(entry passwd "$name") ;; esac
note user "$user"
if [ -n "$wants_secret" ] && [ -n "$user" ]; then
    ask secret entry shadow "$name" || ask secret getent shadow "$name"
fi
if ! has getent; then
    ask groups show /etc/group
else
    # A directory may not list its groups, and yet know each by name.
    [ -n "$user" ] || set -- "$name" "$@"
    [ $# -eq 0 ] || ask groups getent group -- "$@"
    [ -z "$wants_members" ] || [ -z "$user" ] || ask members getent group
fi
user=${user%:*}
[ -n "$home" ] || home=${user##*:}
[ ! -e "$home" ] || note home
[ -d "${home%/*}/" ] || note parentless
[ -n "$key" ] || exit 0
case $key in /*) ;; *) key=$home/$key ;; esac
[ ! -e "$key" ] || { note key && ask fingerprint ssh-keygen -l -f "$key"; }
ask public show "$key.pub"
