# shellcheck shell=sh
# MARK FILE TWENTIETHS [SHOWN SHOWN]: waits so long for the job's end. Then prints its note, its end, and its two
# streams: whole if it has ended, and otherwise what follows the bytes that have been shown.
[ -f "$2" ] || exit 3
rounds=$3 end=
while [ -e "$2.out" ] && [ ! -s "$2.end" ] && [ "$rounds" -gt 0 ]; do
    sleep 0.05 2>/dev/null || { sleep 1; rounds=$((rounds - 19)); }
    rounds=$((rounds - 1))
done
[ ! -s "$2.end" ] || read -r end <"$2.end"
cat "$2" && printf '%s%s%s' "$1" "$end" "$1" || exit
if [ -n "$end" ]; then
    cat "$2.out" && printf %s "$1" && cat "$2.err"
elif [ $# -gt 3 ]; then
    tail -c "+$(($4 + 1))" "$2.out" && printf %s "$1" && tail -c "+$(($5 + 1))" "$2.err"
fi
