exec 3>&2 4>&1 2>/dev/null
[ -r "$PWD" ] || cd || cd /tmp
core_enter() {
    exec 2>&3 3>&- 4>&-
    trap 'trap "" PIPE TERM; exit 143' PIPE TERM
}
core_ready() { printf '\001TOKENr000'; }
core_direct() {
    core_call "$@"
    printf '\001TOKENs%03d\001TOKENe000' "$?"
    printf '\001TOKENe000' >&3
}
core_isolated() {
    {
        exec 5>&1
        {
            exec 6>&1
            {
                exec 3>&1 >&6 2>&5 4>&- 5>&- 6>&-
                core_call "$@"
                printf '\001TOKENs%03d' "$?"
            } | LC_ALL=C cat >&3
        } | LC_ALL=C cat >&4
    } | {
        core_remarked=0
        while read -r core_line; do core_remarked=1; done
        printf '\001TOKENe00%d' "$core_remarked"
    }
    printf '\001TOKENe000' >&3
}
