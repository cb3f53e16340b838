# shellcheck shell=sh
# Which manager a host has, and how a service stands with it. What follows the eight arguments is for an init script.
manager=$1 name=$2 scope=$3 reloads=$4 reexecutes=$5 wants_boot=$6 wants_state=$7 has_pattern=$8
shift 8

is_booted() { has systemctl && [ -d /run/systemd/system ]; }
would_boot() { has systemctl && { [ /sbin/init -ef /lib/systemd/systemd ] || [ /sbin/init -ef /usr/lib/systemd/systemd ]; }; }

# As the fact service_mgr has it, where `service` stands for all that Ansible has no module for.
if [ "$manager" = auto ]; then
    first='' manager=service
    [ ! -r /proc/1/comm ] || read -r first </proc/1/comm
    case $first in
    systemd) manager=systemd ;;
    '' | init | *sh)
        if is_booted; then
            manager=systemd
        elif [ -e /sbin/openrc ]; then
            manager=service
        elif would_boot; then
            manager=systemd
        elif [ -d /etc/init.d ]; then
            manager=sysvinit
        fi
        ;;
    esac
fi
note manager "$manager"

if [ -n "$name" ]; then
    case $name in /*) script=$name ;; *) script=/etc/init.d/$name ;; esac
    [ ! -f "$script" ] || note script "$script"
    links=
    [ -z "$wants_boot" ] || for link in /etc/rc?.d/[SK]??"$name" /etc/init.d/rc?.d/[SK]??"$name"; do
        [ ! -L "$link" ] || links="$links ${link%"$name"}"
    done
    note links "$links"
fi

if [ "$manager" = systemd ] || { [ "$manager" = service ] && is_booted; }; then
    has systemctl || exit 0
    note systemctl
    if [ "$scope" = user ]; then
        export XDG_RUNTIME_DIR="${XDG_RUNTIME_DIR-/run/user/$(id -u)}"
        note runtime "$XDG_RUNTIME_DIR"
    fi
    if [ "${SYSTEMD_OFFLINE-}" = 1 ] || [ -n "${debian_chroot-}" ] || { [ -e /proc/1/root/. ] && [ ! /proc/1/root/. -ef / ]; }; then
        note offline
    fi
    [ -z "$reloads" ] || ask reload systemctl "--$scope" daemon-reload
    [ -z "$reexecutes" ] || ask reexecute systemctl "--$scope" daemon-reexec
    [ -n "$name" ] || exit 0
    ask show systemctl "--$scope" show -- "$name" && [ -z "$wants_boot" ] && is_booted && exit 0
    ask boot systemctl "--$scope" is-enabled -l -- "$name"
    exit 0
fi

tools service rc-service update-rc.d insserv chkconfig
if [ "$manager" = service ] && has rc-service; then
    [ -z "$wants_boot" ] || ask runlevels rc-update show
    set -- rc-service "$name" status "$@"
elif [ ! -f "$script" ]; then
    exit 0
else
    [ "$manager" = service ] || set --
    if has service; then set -- service "$name" status "$@"; else set -- "$script" status "$@"; fi
fi
[ -n "$wants_state" ] || exit 0
if [ -n "$has_pattern" ]; then ask ps ps auxww || ask ps ps; else ask status "$@"; fi
