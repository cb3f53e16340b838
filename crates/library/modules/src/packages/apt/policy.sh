# shellcheck shell=sh
# CODE PROGRAM…: runs the program while policy-rc.d exits with the code.
policy=/usr/sbin/policy-rc.d
folder=$(mktemp -d /usr/sbin/.core-XXXXXXXX) || exit
restore() {
    if [ -e "$folder/old" ] || [ -L "$folder/old" ]; then
        mv -f "$folder/old" "$policy" || return
    elif [ -n "$is_replaced" ]; then
        rm -f "$policy"
    fi
    rm -rf "$folder"
}
is_replaced=
trap restore EXIT
trap 'exit 129' HUP INT TERM
printf '#!/bin/sh\nexit %d\n' "$1" >"$folder/new" && chmod 755 "$folder/new" || exit
if [ -e "$policy" ] || [ -L "$policy" ]; then mv "$policy" "$folder/old" || exit; fi
is_replaced=yes
mv "$folder/new" "$policy" || exit
shift
"$@"
