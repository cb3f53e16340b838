# shellcheck shell=sh
# HOME OWNER SKELETON UMASK: makes a home as useradd would.
mask=$4 mode=
[ ! -r /etc/login.defs ] || while read -r key value _; do
    case $key in UMASK) mask=${4:-$value} ;; HOME_MODE) [ -n "$4" ] || mode=$value ;; esac
done </etc/login.defs
case ${mask:=022} in *[!0-7]*) echo "invalid umask: $mask" >&2 && exit 1 ;; esac
mkdir -p "$(dirname "$1")" && mkdir -m 700 "$1" || exit
[ ! -d "$3" ] || cp -RPp "$3/." "$1" || exit
chmod "${mode:-$(printf %o $((0777 & ~0$mask)))}" "$1" && chown -Rh "$2" "$1"
