# shellcheck shell=sh
# Prints the host's package manager. The distribution's own comes before any that was merely installed.
if [ -e /etc/debian_version ]; then
    echo apt
elif [ -e /run/ostree-booted ]; then
    echo atomic_container
else
    core_manager=unknown
    [ ! -e /etc/redhat-release ] && core_first='apk pacman zypper' || core_first=
    for core_name in $core_first dnf dnf5 yum apt-get; do
        if command -v "$core_name" >/dev/null; then core_manager=${core_name%-get} && break; fi
    done
    echo "$core_manager"
fi
