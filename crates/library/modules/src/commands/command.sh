# shellcheck shell=sh
# MARK FOLDER CREATES REMOVES CHECK PROGRAM… Builtins only: the task may have set PATH, and the program sees our variables.
core_mark=$1
core_stop() { printf '%s %s' "$core_mark" "$1"; exit 0; }
core_matches() {
    IFS=
    for core_path in $1; do
        case $core_path in "$1") ;; . | .. | */. | */..) continue ;; esac
        # shellcheck disable=SC2254
        case $core_path in $1) if [ -e "$core_path" ] || [ -L "$core_path" ]; then return 0; fi ;; esac
    done
    return 1
}
if [ -n "$2" ]; then
    core_old=${OLDPWD-}
    cd -P "$2" 2>/dev/null || core_stop chdir
    PWD=$OLDPWD OLDPWD=$core_old
    [ -n "$OLDPWD" ] || unset OLDPWD
fi
if [ -n "$3" ] && core_matches "$3"; then core_stop creates; fi
if [ -n "$4" ] && ! core_matches "$4"; then core_stop removes; fi
[ -z "$5" ] || core_stop check
shift 5

# Ansible's `rc` for a program that cannot start is the errno.
core_errno=2 core_found='' core_rest=$PATH:
case $1 in */*) core_rest=: ;; '') core_stop 13 ;; esac
while [ -n "$core_rest" ] && [ -z "$core_found" ]; do
    core_path=${core_rest%%:*} core_rest=${core_rest#*:}
    core_path=${core_path:+$core_path/}$1
    if [ -f "$core_path" ] && [ -x "$core_path" ]; then core_found=1; elif [ -e "$core_path" ]; then core_errno=13; fi
done
[ -n "$core_found" ] || core_stop "$core_errno"
# A shell would run text that has no `#!` itself. The system's own programs are spared the look.
case $core_path in /bin/* | /sbin/* | /usr/bin/* | /usr/sbin/*) ;; *)
    core_line=unreadable
    [ -r "$core_path" ] && IFS= read -r core_line <"$core_path"
    case $core_line in
    '#!'*)
        core_line=${core_line#??}
        core_line=${core_line#"${core_line%%[![:blank:]]*}"}
        [ -e "${core_line%%[[:blank:]]*}" ] || core_stop 2
        ;;
    unreadable | MZ* | PK*) ;;
    '' | [[:alnum:][:punct:][:space:]]*) core_stop 8 ;;
    esac
    ;;
esac
case $1 in -*) shift && set -- "$core_path" "$@" ;; esac
# A job is given a process group of its own, so that all of it can be ended.
exec ${core_detach:+"$core_detach"} "$@"
