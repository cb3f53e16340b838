# Ends the shell $1 and its descendants, and removes its leftover $2.
# Its process group would also hold what earlier tasks left running.
parents() {
    if [ -r "/proc/$$/stat" ]; then
        for file in /proc/[0-9]*/stat; do
            read -r line <"$file" || continue
            rest=${line##*) }
            rest=${rest#* }
            echo "${line%% *}:${rest%% *}"
        done
    else
        ps -A -o pid= -o ppid= | while read -r process parent; do echo "$process:$parent"; done
    fi
}
# Each is frozen as it is found, so that it starts no other unseen.
family='' known=none
while [ "$family" != "$known" ]; do
    known=$family
    for pair in $(parents); do
        case " $1$family " in
        *" ${pair%:*} "*) ;;
        *" ${pair#*:} "*) kill -STOP "${pair%:*}"; family="$family ${pair%:*}" ;;
        esac
    done
done
kill -TERM $family
kill -CONT $family
kill -KILL "$1"
rounds=0
while [ -n "$family" ] && [ "$rounds" -lt 40 ]; do
    sleep 0.05 || { sleep 1; rounds=$((rounds + 19)); }
    rounds=$((rounds + 1)) known=$family family=
    for process in $known; do
        line=
        read -r line <"/proc/$process/stat"
        case ${line##*) } in Z*) ;; *) kill -0 "$process" && family="$family $process" ;; esac
    done
done
[ -z "$family" ] || kill -KILL $family
[ -z "$2" ] || rm -f -- "$2"
