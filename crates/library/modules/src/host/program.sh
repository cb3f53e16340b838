# shellcheck shell=sh
# MARK FOLDER, then for each program: how many words it has, and those. With no MARK there is just one.
core_mark=$1 PATH=$PATH:/sbin:/usr/sbin:/usr/local/sbin
[ -z "$2" ] || CDPATH='' cd -P -- "$2" || exit 126
shift 2
if [ -z "$core_mark" ]; then
    shift
    command -v -- "$1" >/dev/null || exit 127
    exec "$@"
fi
while [ $# -gt 0 ]; do
    core_count=$1 core_words='' core_index=0
    shift
    while [ $((core_index += 1)) -le "$core_count" ]; do core_words="$core_words \"\${$core_index}\""; done
    if command -v -- "$1" >/dev/null; then eval "$core_words"; else (exit 127); fi
    printf '%s%03d' "$core_mark" "$?"
    printf %s "$core_mark" >&2
    shift "$core_count"
done
