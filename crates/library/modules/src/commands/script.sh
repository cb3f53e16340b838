# shellcheck shell=sh
# MARK NAME SIZE LINE, with the script as input. The home comes first, since /tmp is often mounted noexec.
core_folder=
trap '[ -z "$core_folder" ] || rm -rf "$core_folder"' EXIT
core_folder=$({ [ -n "${HOME-}" ] && mktemp -d "$HOME/.core-script.XXXXXX"; } 2>/dev/null || mktemp -d) &&
    core_script=$core_folder/$2 &&
    cat >"$core_script" &&
    [ $(($(wc -c <"$core_script"))) -eq "$3" ] &&
    chmod u+x "$core_script" || { printf %s "$1"; exit 1; }
(
    core_line=$4
    set --
    eval "$core_line"
) </dev/null
