# shellcheck shell=sh
# FILE SECONDS NOTE SCRIPT ARGUMENT…, with the command's input on stdin. The task may have set PATH, hence `command -p`.
core_job=$1 core_seconds=$2 core_script=$4 core_detach=$(command -pv setsid)
(
    umask 077
    command -p mkdir -p "${core_job%/*}" && command -p cat >"$core_job.in" &&
        : >"$core_job.out" && : >"$core_job.err" && printf %s "$3" >"$core_job"
) || exit
shift 4
core_clock() { command -p date +%s.%N; }
(
    trap - PIPE TERM
    trap '' HUP
    core_began=$(core_clock)
    (trap - HUP && eval "$core_script") <"$core_job.in" >"$core_job.out" 2>"$core_job.err" &
    core_worker=$!
    (
        trap 'kill $!; exit' TERM
        command -p sleep "$core_seconds" &
        wait $! || exit
        : >"$core_job.late"
        kill -9 "-$core_worker" || kill -9 "$core_worker"
    ) &
    core_guard=$!
    wait "$core_worker"
    core_code=$?
    kill "$core_guard"
    command -p rm -f "$core_job.in"
    [ ! -e "$core_job.late" ] || core_code=late
    [ -e "$core_job" ] || exit
    umask 077
    echo "$core_code $core_began $(core_clock)" >"$core_job.end"
) </dev/null >/dev/null 2>&1 &
