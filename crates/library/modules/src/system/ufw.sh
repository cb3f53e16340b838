# shellcheck shell=sh
# IS_CHECK STATE POLICY DIRECTION LOGGING, then the words of a rule: tells ufw, and looks before and after.
is_check=$1 state=$2 policy=$3 direction=$4 logging=$5
shift 5

tell() {
    step=$1
    shift
    note "words $step" "ufw $*"
    ask "$step" ufw "$@" || exit 0
}

# The status of a firewall that is off tells neither rules nor policies.
look() {
    tell "$1" status verbose
    ask "kept $1" grep -Ehs '^(### tuple|DEFAULT_)' /etc/default/ufw /etc/ufw/user.rules /etc/ufw/user6.rules \
        /lib/ufw/user.rules /lib/ufw/user6.rules /var/lib/ufw/user.rules /var/lib/ufw/user6.rules
}

look before
if [ -n "$is_check" ]; then
    [ $# -eq 0 ] || tell rule --dry-run "$@"
    exit 0
fi
[ -z "$state" ] || tell state -f "$state"
[ -z "$policy" ] || tell default default "$policy" "$direction"
[ $# -eq 0 ] || tell rule "$@"
[ -z "$logging" ] || tell logging logging "$logging"
look after
