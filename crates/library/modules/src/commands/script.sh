# shellcheck shell=sh
# MARK NAME SIZE PIECE…, with the script as input; its path goes between the pieces of the command line.
# The home comes first, since /tmp is often mounted noexec.
core_folder=
trap '[ -z "$core_folder" ] || rm -rf "$core_folder"' EXIT
core_folder=$({ [ -n "${HOME-}" ] && mktemp -d "$HOME/.ansible-tmp-XXXXXX"; } 2>/dev/null || mktemp -d) &&
    core_script=$core_folder/$2 &&
    cat >"$core_script" &&
    [ $(($(wc -c <"$core_script"))) -eq "$3" ] &&
    chmod u+x "$core_script" || { printf %s "$1"; exit 1; }
(
    core_line=$4
    shift 4
    for core_piece; do core_line=$core_line$core_script$core_piece; done
    set --
    eval "$core_line"
) </dev/null
