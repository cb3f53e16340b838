# The keeper leads a process group that holds everything the program starts.
keep() {
	exec 9>>"$pid_file.lock"
	flock -n 9 || exit
	echo $$ >"$pid_file"
	trap : "$signal" 2>/dev/null
	unsteady=0
	while [ "$unsteady" -le 8 ]; do
		began=$(date +%s)
		program 9>&-
		case $restart:$? in never:* | on-failure:0) break ;; esac
		if [ $(($(date +%s) - began)) -ge 10 ]; then unsteady=1; else unsteady=$((unsteady + 1)); fi
		[ -e "$pid_file" ] && sleep 1
		[ -e "$pid_file" ] || break
	done
}

# The id is trusted only while it still belongs to this script.
running() {
	keeper=$(cat "$pid_file" 2>/dev/null) && tr '\0' ' ' 2>/dev/null <"/proc/$keeper/cmdline" | grep -q "$name keep"
}

start() {
	running && return
	setsid -f "$0" keep </dev/null >>"$log" 2>&1
	sleep 1
	running
}

stop() {
	running || return 0
	rm -f "$pid_file"
	kill -s "$signal" -- "-$keeper"
	while kill -s 0 -- "-$keeper" 2>/dev/null; do
		[ "$timeout" -gt 0 ] || { kill -s KILL -- "-$keeper"; break; }
		timeout=$((timeout - 1))
		sleep 1
	done
}

case $1 in
start | stop | keep) "$1" ;;
restart | force-reload) stop && start ;;
status) if running; then echo "$name is running"; else echo "$name is not running" && exit 3; fi ;;
*) echo "usage: $0 start|stop|restart|force-reload|status" >&2 && exit 2 ;;
esac
