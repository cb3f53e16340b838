# shellcheck shell=sh
# What every inquiry can call. The first argument is the mark that ends each answer.
mark=$1 PATH=$PATH:/sbin:/usr/sbin:/usr/local/sbin
shift
export LC_ALL=C LANGUAGE=

has() { command -v "$1" >/dev/null; }

# ask LABEL COMMAND…: what it prints, and its code.
ask() {
    label=$1
    shift
    if has "$1"; then "$@" </dev/null; else (exit 127); fi
    code=$?
    printf '%s%s %s\n' "$mark" "$code" "$label"
    printf %s "$mark" >&2
    return "$code"
}

# note LABEL [TEXT]
note() { ask "$1" printf %s "${2-}"; }

# tools NAME…: notes those that the host has.
tools() { for tool; do if has "$tool"; then note "$tool"; fi; done; }

# show PATH: a small text file, without a process.
show() {
    [ -e "$1" ] || return 2
    { [ -f "$1" ] && [ -r "$1" ]; } || return 1
    while IFS= read -r line; do printf '%s\n' "$line"; done <"$1"
    printf %s "$line"
}

# entry DATABASE KEY: from the file alone.
entry() {
    [ -r "/etc/$1" ] || return 1
    while IFS= read -r line || [ -n "$line" ]; do
        case $line in "$2":*) printf '%s\n' "$line" && return ;; esac
    done <"/etc/$1"
    return 2
}
