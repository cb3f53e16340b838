"""Keeps what systemd-nspawn mounts and organises apart from the machine, and from other containers."""

import subprocess
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

# Whatever the machine has there, systemd is shown a plain unified hierarchy.
MOUNT = """
mount -t cgroup2 none /sys/fs/cgroup
group=/sys/fs/cgroup$(sed -n 's/^0:://p' /proc/self/cgroup)/$0
"""
ENTER = MOUNT + 'mkdir "$group"; echo $$ >"$group/cgroup.procs"; mkdir -p /run/systemd; mount -t tmpfs none /run/systemd; exec "$@"'
LEAVE = (
    MOUNT
    + """
[ -d "$group" ] || exit 0
echo 1 >"$group/cgroup.kill"
until grep -q 'populated 0' "$group/cgroup.events"; do sleep 0.02; done
find "$group" -depth -type d -exec rmdir {} +
"""
)


@contextmanager
def confinement() -> Iterator[list[str]]:
    """The words to put before a command. Everything that the command started ends with the block."""
    name, words = f"core-test-{uuid.uuid4().hex}", ["unshare", "--mount", "sh", "-ec"]
    try:
        yield [*words, ENTER, name]
    finally:
        subprocess.run([*words, LEAVE, name], check=True, timeout=60)
