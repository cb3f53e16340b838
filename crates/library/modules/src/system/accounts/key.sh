# shellcheck shell=sh
# FILE OWNER TYPE BITS HAS_COMMENT COMMENT, and CORE_PASSPHRASE: makes a key pair, in place of any that is there.
file=$1 owner=$2 folder=${1%/*}
[ -n "$5" ] && comment=$6 || comment="ansible-generated on $(uname -n)"
set -- -q -t "$3" ${4:+-b "$4"} -C "$comment"
[ -d "$folder/" ] || { mkdir -m 700 "$folder" && chown -h "$owner" "$folder"; } || exit
draft=$(mktemp -d "$folder/.core-XXXXXX") || exit
trap 'rm -rf "$draft"' EXIT
trap 'exit 129' HUP INT TERM
if [ -z "$CORE_PASSPHRASE" ]; then
    ssh-keygen "$@" -f "$draft/key" -N '' || exit
else
    # With no terminal and no program to ask, ssh-keygen reads the passphrase from its input.
    unset DISPLAY WAYLAND_DISPLAY SSH_ASKPASS SSH_ASKPASS_REQUIRE
    said=$(printf '%s\n' "$CORE_PASSPHRASE" "$CORE_PASSPHRASE" | setsid ssh-keygen "$@" -f "$draft/key" 2>&1) ||
        { printf '%s\n' "$said" >&2 && exit 1; }
fi
chown -h "$owner" "$draft/key" "$draft/key.pub" && rm -f "$file" "$file.pub" &&
    mv "$draft/key" "$file" && mv "$draft/key.pub" "$file.pub"
