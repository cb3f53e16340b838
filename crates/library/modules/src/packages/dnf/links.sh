# shellcheck shell=sh
# PROGRAM…: dnf knows a file by its ending, so a download that lacks .rpm is given a second name while it runs.
tidy() { for word; do [ ! -L "$word" ] || [ "$(readlink "$word").rpm" != "$word" ] || rm -f "$word"; done; }
trap 'tidy "$@"' EXIT
trap 'exit 129' HUP INT TERM
for word; do
    case $word in /*.rpm) [ -e "$word" ] || ln -s "${word%.rpm}" "$word" || exit ;; esac
done
"$@"
