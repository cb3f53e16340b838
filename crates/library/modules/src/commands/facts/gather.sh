# shellcheck shell=sh
# MARK " COLLECTOR COLLECTOR " FACT_PATH SECONDS. Processes are the cost, so one grep reads every file, at the end.
core_mark=$1 core_wanted=$2 core_facts=$3 core_seconds=$4 core_path=$PATH
wants() { case $core_wanted in *" $1 "*) ;; *) return 1 ;; esac; }
say() { printf '%s%s\n' "$core_mark" "$1"; }
has() { command -v "$1" >/dev/null; }

# First what runs in the task's own environment.
PATH=$PATH:/usr/bin:/bin
core_env=$(command -v env)
PATH=$core_path
wants env && say env && { "$core_env" -0 || "$core_env"; }
if wants local; then
    for core_file in "$core_facts"/*.fact; do
        [ -f "$core_file" ] || continue
        say "local $core_file"
        if [ -x "$core_file" ]; then "$core_file" || say "failed $core_file"; else PATH=$PATH:/usr/bin:/bin cat "$core_file"; fi
    done
fi
PATH=$PATH:/usr/bin:/bin:/sbin:/usr/sbin:/usr/local/sbin
wants date_time && say date && date '+%Y|%m|%d|%H|%M|%S|%s|%A|%w|%W|%Z|%z|%N' && [ -e /etc/localtime ] && for core_month in 01 07; do
    [ -n "${TZ-}" ] || [ ! /etc/localtime -ef /usr/share/zoneinfo/UTC ] || break
    date -d "2025-$core_month-15 12:00" '+%z|%Z'
done
export LC_ALL=C

system=$(uname -snrvm)
say uname && echo "$system"
set -- /proc/self/status /proc/1/comm
if wants platform; then
    node=${system#* } && node=${node%% *}
    address=$(has getent && getent ahosts "$node") && say names && getent hosts "${address%% *}"
    set -- "$@" /etc/hosts /var/lib/dbus/machine-id /etc/machine-id
    for program in /lib64/ld-* /lib/ld-*64* /lib/ld-*s390x*; do [ -e "$program" ] && say wide && break; done
fi
if wants user; then
    identity=$(id)
    number=${identity#*=} name=${LOGNAME:-${USER:-${LNAME:-${USERNAME-}}}}
    say id && printf '%s\n%s\n' "$identity" "$name"
    say accounts && if has getent; then getent passwd ${name:+"$name"} "${number%%[!0-9]*}"; else cat /etc/passwd; fi
fi
if wants python || wants platform; then
    for program in /usr/bin/python3 python3; do has $program && say python && command -v $program && $program -V && break; done
fi
if wants distribution || wants lsb; then
    set -- "$@" /etc/os-release /usr/lib/os-release /etc/debian_version /etc/lsb-release /etc/alpine-release \
        /etc/redhat-release /etc/centos-release /etc/oracle-release /etc/system-release
    # Debian's lsb_release is a slow way to read the same files.
    wants lsb && has lsb_release && say lsb && { [ -e /etc/debian_version ] || lsb_release -a; }
    [ "${system%% *}" != Darwin ] || { say macos && sw_vers -productVersion; }
fi
wants systemd && [ -d /run/systemd/system ] && say systemd && systemctl --version
wants ssh_pub_keys && set -- "$@" /etc/ssh/ssh_host_*_key.pub
wants dns && set -- "$@" /etc/resolv.conf
wants cmdline && set -- "$@" /proc/cmdline
wants fips && set -- "$@" /proc/sys/crypto/fips_enabled
wants loadavg && set -- "$@" /proc/loadavg
wants selinux && set -- "$@" /sys/fs/selinux/enforce /sys/fs/selinux/policyvers /etc/selinux/config
wants virtual && set -- "$@" /proc/1/cgroup /proc/1/environ /run/systemd/container /proc/xen/capabilities /proc/modules
if wants virtual || wants hardware; then
    for name in bios_date bios_vendor bios_version board_asset_tag board_name board_serial board_vendor board_version \
        chassis_asset_tag chassis_serial chassis_type chassis_vendor chassis_version product_family product_name \
        product_serial product_uuid product_version sys_vendor; do
        set -- "$@" "/sys/devices/virtual/dmi/id/$name"
    done
    set -- "$@" /proc/cpuinfo
fi
if wants network && has ip; then
    say addresses && ip -o addr
    # These ask the routing table, and send nothing.
    say route4 && ip -4 route get 8.8.8.8
    say route6 && ip -6 route get 2404:6800:400a:800::1012
    for name in address mtu operstate type flags speed bonding/slaves bonding/mode bridge/bridge_id bridge/stp_state; do
        set -- "$@" /sys/class/net/*/$name
    done
    say links && for link in /sys/class/net/*/brif/*; do [ -e "$link" ] && echo "$link"; done
    say devices && for link in /sys/class/net/*/device /sys/class/net/*/device/driver/module; do
        cd -P "$link" && echo "$link $PWD"
    done
fi
if wants hardware; then
    set -- "$@" /proc/meminfo /proc/uptime /proc/self/mountinfo
    mounts=$(grep -E '^([/\\]|[^ ]*:/)' /proc/mounts)
    say mounts && printf '%s\n' "$mounts"
    printf '%s\n' "$mounts" | {
        set --
        while read -r device place _; do
            case $place in *\\*) place=$(printf %b "$place") ;; esac
            set -- "$@" "$place"
            for link in /dev/disk/by-uuid/*; do [ "$link" -ef "$device" ] && say "uuid $device" && echo "${link##*/}"; done
        done
        limit=
        has timeout && limit="timeout -s KILL $core_seconds"
        say space && exec $limit stat -f -c '%S %s %b %a %c %d %n' "$@"
    }
fi

say present
for path in /etc/arch-release /.dockerenv /.dockerinit /dev/kvm /proc/xen /proc/vz /proc/bc /run/systemd/system /etc/init \
    /etc/init.d /etc/dinit.d /sbin/openrc /sys/kernel/security/apparmor /run/ostree-booted /usr/bin/apt-get /usr/bin/dnf \
    /usr/bin/microdnf /usr/bin/yum /usr/bin/zypper /usr/bin/pacman /bin/opkg /opt/homebrew/bin/brew /usr/local/bin/brew \
    /sbin/apk /usr/sbin/pkg /usr/bin/emerge /usr/bin/xbps-install; do
    [ -e $path ] && echo $path
done
for path in /usr/lib64/libselinux.so.1 /lib/*/libselinux.so.1 /usr/lib/libselinux.so.1; do [ -e "$path" ] && echo libselinux; done
for program in systemctl initctl; do has $program && echo $program; done
[ /usr/bin/dnf -ef /usr/bin/dnf5 ] || [ /usr/bin/microdnf -ef /usr/bin/dnf5 ] && echo dnf5
[ /sbin/init -ef /lib/systemd/systemd ] || [ /sbin/init -ef /usr/lib/systemd/systemd ] && echo systemd-init
[ -n "${debian_chroot-}" ] || { [ -e /proc/1/root/. ] && [ ! /proc/1/root/. -ef / ]; } && echo chroot
say files && grep -asH '' "$@"
say end
