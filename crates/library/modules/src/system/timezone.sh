# shellcheck shell=sh
# ZONE: what the host knows of it, and how its clock is set.
zone=/usr/share/zoneinfo/$1
[ ! -f "$zone" ] || note known
[ -d /run/systemd/system ] && ask timedatectl timedatectl status && exit 0
if [ -L /etc/localtime ]; then ask link readlink /etc/localtime; else ask copy cmp -s /etc/localtime "$zone"; fi
for file in /etc/timezone /etc/sysconfig/clock /etc/default/rcS; do ask "$file" show "$file"; done
