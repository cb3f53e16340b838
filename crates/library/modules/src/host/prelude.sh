# shellcheck shell=sh
# What every script of the file modules can call. Processes are what a call costs, so builtins do all they can.

# shellcheck disable=SC2034
mark=$1 locale=${LC_ALL-} format='%s|%f|%u|%g|%h|%i|%d|%X|%Y|%Z|%x|%y|%z|%b|%o|%t|%T|%U|%G|'
recalled='' recalled_type='' recalled_flags='' types='' flags='' newline='
'
export LC_ALL=C

# say LETTER [TEXT]: begins a record, which takes in whatever is printed next.
say() { printf '%s%s%s' "$mark" "$1" "${2-}"; }

# chase PATH: where a dangling link ends. BusyBox's `readlink -f` would look for that in the working folder.
chase() {
    end=./$1 steps=0
    case $1 in /*) end=$1 ;; esac
    while [ -L "$end" ] && [ $((steps += 1)) -le 40 ]; do
        text=$(readlink "$end" && echo .) && text=${text%??}
        case $text in /*) end=$text ;; *) end=${end%/*}/$text ;; esac
    done
    printf '%s\n' "$end"
}

# look PATH [follow]
look() {
    say P "$1"
    size=
    if [ -L "$1" ]; then
        say l && stat -c "$format" "$1"
        say t && readlink "$1"
        [ -e "$1" ] && say e
        [ -n "${2-}" ] || return 0
        say r && if [ -e "$1" ]; then readlink -f "$1"; else readlink -m "$1" 2>/dev/null || chase "$1"; fi
    fi
    if [ -e "$1" ]; then
        if [ "$1" = "$recalled" ]; then status=$recalled_status; else status=$(stat -L -c "$format" "$1") || exit; fi
        say s "$status"
        [ ! -f "$1" ] || size=${status%%|*}
        return
    fi
    above=$1
    until [ -e "$above" ]; do
        case $above in ?*/*) above=${above%/*} ;; /*) above=/ ;; *) above=. && break ;; esac
    done
    say a "$above"
    { [ -d "$above" ] && [ -x "$above" ]; } || say x
}

# show PATH: the content of the regular file last looked at.
show() {
    [ -n "$size" ] || return 0
    [ -r "$1" ] || { say x && return; }
    say c
    if [ "$size" -gt 0 ] && [ "$size" -le 2048 ]; then
        text=
        while IFS= read -r line; do text="$text$line
"; done <"$1"
        text=$text$line
        # A shell drops NUL.
        [ ${#text} -eq "$size" ] && printf %s "$text" && return
    fi
    cat <"$1" || say x
}

# digest PATH ALGORITHM [SIZE]: its checksum, unless it has another size; or its content, if that is cheaper.
digest() {
    { [ -n "$size" ] && [ "$size" = "${3:-$size}" ]; } || return 0
    if [ "$size" -gt 2048 ] && [ -r "$1" ] && command -v "$2sum" >/dev/null; then
        say h && { "$2sum" <"$1" || say x; }
    else
        show "$1"
    fi
}

# walk PATH DEPTH [follow]: what is below a folder.
walk() (
    say P
    [ -d "$1" ] && say e || exit 0
    CDPATH='' cd -P "$1" || { say d "find: .: Permission denied" && exit; }
    row=${mark}w$format%n
    if [ -n "${3-}" ]; then
        set -- -L . -mindepth 1 -maxdepth "$2" -exec stat -c "$row" '{}' + ! -type l -exec stat -L -c "$row" '{}' +
    else
        set -- . -mindepth 1 -maxdepth "$2" -exec stat -c "$row" '{}' +
    fi
    { errors=$(find "$@" 2>&1 >&3); } 3>&1
    say d "$errors"
)

# foresee PATH…: one `stat` for the looks of several scripts that only read. Before each of them, recall PATH.
# What is not at the head of these lists is found out by the script itself.
foresee() { statuses=$(stat -L -c "%n$mark$format" "$@" 2>/dev/null)$newline; }
foresee_types() { types=$(file --mime-type --mime-encoding -N -F "$mark" "$@" 2>/dev/null)$newline; }
foresee_flags() { flags=$(lsattr -vd "$@" 2>/dev/null)$newline; }
recall() {
    recalled='' recalled_type='' recalled_flags=${flags%%"$newline"*}
    case $statuses in "$1$mark"*)
        statuses=${statuses#"$1$mark"}
        recalled=$1 recalled_status=${statuses%%"$newline"*} statuses=${statuses#*"$newline"}
        ;;
    esac
    case $types in "$1$mark"*)
        types=${types#"$1$mark"}
        recalled_type=${types%%"$newline"*} types=${types#*"$newline"}
        ;;
    esac
    case ${recalled_flags%" $1"} in "$recalled_flags" | */*) recalled_flags= ;; *) flags=${flags#*"$newline"} ;; esac
}
