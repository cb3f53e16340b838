# shellcheck shell=sh disable=SC2154
# Unpacks $archive into $folder unless it is there already. In each function, "$@" is for the archiver and names the archive.

make_scratch() {
    [ -z "$scratch" ] || return 0
    for place in "${TMPDIR-}" /var/tmp /tmp; do [ -w "$place" ] && break; done
    scratch=$(mktemp -d "$place/.core-XXXXXX") || exit
    trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
    trap 'exit 129' HUP INT
}

identify() {
    [ -f "$archive" ] && [ -r "$archive" ] || exit 92
    case $archive in /*) ;; *) archive=$PWD/$archive ;; esac
    kind=tar packing=
    case $(od -An -tx1 -N4 "$archive") in
    *50*4b*0[35]*0[46]) kind=zip ;;
    ' 1f 8b'*) kind=gzip packing=-z ;;
    ' 42 5a 68 3'*) packing=-j ;;
    ' fd 37 7a 58') packing=-J ;;
    esac
    say 1 "$kind"
}

unpack() {
    into=$1
    shift
    if [ "$kind" = zip ]; then unzip -o ${keeps_newer:+-u} "$@" -d "$into"; else tar -x -C "$into" "$@"; fi
}

# GNU tar compares by itself. Its other remarks are no reason to unpack.
tar_differs() {
    tar --diff -C "$folder" "$@" 2>&1 | {
        found=1
        while IFS= read -r line; do
            case $line in
            # What --strip-components leaves of the top folder has no name.
            *': : '*) ;;
            *': Mode differs') [ -n "$sets_mode" ] || found=0 ;;
            *': Uid differs') [ -n "$sets_owner" ] || [ "${me:=$(id -u)}" != 0 ] || found=0 ;;
            *': Gid differs') [ -n "$sets_group" ] || [ "${me:=$(id -u)}" != 0 ] || found=0 ;;
            *' differs' | *' differ' | *': No such file or directory') found=0 ;;
            esac
        done
        return $found
    }
}

# alike KIND COMMAND…: whether the command says the same of those files in the trial as in the folder.
alike() {
    find . -mindepth 1 -type "$1" -print0 >../names
    shift
    [ "$(xargs -0 -r "$@" <../names 2>&1)" = "$(cd "$whole" && xargs -0 -r "$@" <"$scratch/names" 2>&1)" ]
}

# Every other archiver is tried out in the scratch folder.
trial_differs() (
    case $folder in /*) whole=$folder ;; *) whole=$PWD/$folder ;; esac
    mkdir "$scratch/trial" && unpack "$scratch/trial" "$@" >/dev/null 2>&1 && cd "$scratch/trial" || return 0
    # BusyBox lists names as they were before --strip-components.
    if [ "$kind" != zip ] && [ -n "$has_options" ]; then
        say 2
        case $* in *--strip*) tar -t "$@" | sed -n '1s|.*/$||p' ;; esac
        find . -mindepth 1 -type d -exec printf '%s/\n' '{}' + -o -print | cut -c3-
    fi
    # shellcheck disable=SC2016
    [ -z "$keeps_newer" ] || find . -type f -exec sh -c 'for name; do [ "$0/$name" -nt "$name" ] && rm "$name"; done' "$whole" '{}' +
    bits=%a
    [ -z "$sets_mode" ] || bits=
    alike d stat -L -c %F && alike f stat -c "%s $bits $stamp" && alike f sha1sum && alike l -n 1 readlink && return 1
    # BusyBox's unzip writes into a file that exists, which then keeps the wrong mode.
    [ -n "$stamp$is_check" ] || find . ! -type d -print0 | (cd "$whole" && xargs -0 -r rm -f)
    return 0
)

# Says 2 with the archive's names, 3 with the archiver if there is a difference, and 4 with what unpacking printed.
work() {
    stamp=%Y program=tar compare=trial_differs
    say 2
    if [ "$kind" = zip ]; then
        program=unzip
        # BusyBox has no -Z, and does not restore times.
        unzip -Z1 "$archive" 2>/dev/null || { stamp='' && unzip -lqq "$archive" | cut -c31-; } || exit 93
    else
        case $(tar --version 2>/dev/null) in *GNU*) compare=tar_differs ;; *) set -- ${packing:+"$packing"} "$@" ;; esac
        [ "$compare" != tar_differs ] || [ -z "$has_options" ] || set -- --show-transformed-names "$@"
        tar -t "$@" || exit 93
    fi
    [ "$compare" = tar_differs ] || make_scratch
    "$compare" "$@" || return 0
    say 3 "$(command -v "$program")"
    [ -z "$is_check" ] || return 0
    say 4 && unpack "$folder" "$@" </dev/null
    say 5 "$?"
}
