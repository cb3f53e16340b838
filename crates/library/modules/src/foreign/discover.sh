# shellcheck shell=sh
# MARK PROGRAM WORD… becomes PROGRAM WORD…, where no PROGRAM means any Python. Prints MARK if there is no such program.
core_mark=$1 core_program=$2
shift 2
[ -n "$core_program" ] || for core_program in python3.14 python3.13 python3.12 python3.11 python3.10 python3.9 python3.8 \
    /usr/bin/python3 /usr/libexec/platform-python python3; do
    command -v "$core_program" >/dev/null || continue
    # A version manager has a shim for every version, though only the chosen ones start.
    case $(command -v "$core_program") in */shims/*) "$core_program" -c '' </dev/null >/dev/null 2>&1 || continue ;; esac
    break
done
command -v "$core_program" >/dev/null || { printf %s "$core_mark"; exit 0; }
set -- "$core_program" "$@"
