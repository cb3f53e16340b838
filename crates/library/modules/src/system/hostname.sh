# shellcheck shell=sh
# STRATEGY, or nothing to find one: the names that the host has.
strategy=$1
if [ "$strategy" = debian ] || { [ -z "$strategy" ] && [ -d /run/systemd/system ]; }; then
    strategy=systemd
elif [ -z "$strategy" ]; then
    [ ! -e /etc/gentoo-release ] || strategy=openrc
    [ ! -e /etc/alpine-release ] || strategy=alpine
    [ ! -e /etc/redhat-release ] || [ -e /etc/hostname ] || strategy=redhat
fi
case $strategy in
openrc) path=/etc/conf.d/hostname ;;
redhat) path=/etc/sysconfig/network ;;
sles) path=/etc/HOSTNAME ;;
*) path=/etc/hostname ;;
esac
note strategy "$strategy"
note path $path
if [ "$strategy" = systemd ]; then ask hostnamectl hostnamectl --static status; else ask file show $path; fi
running=$(uname -n)
note running "$running"
ask names getent hosts "$running"
