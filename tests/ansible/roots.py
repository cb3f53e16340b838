"""A throwaway Debian host with its own sshd, on the loopback of a network that leads nowhere else."""

import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import layers
from confinement import confinement

# 133 is how systemd-nspawn tells of a reboot.
START = """
mount -t overlay -o "lowerdir=$1,upperdir=$0/upper,workdir=$0/work,volatile" overlay "$0/merged"
area=$2
shift 2
ip link set lo up
export SYSTEMD_NSPAWN_API_VFS_WRITABLE=network
while :; do
    code=0
    systemd-nspawn --quiet --register=no --keep-unit --console=passive --resolv-conf=off --timezone=off --link-journal=no \
        --network-namespace-path=/proc/$$/ns/net --capability=CAP_NET_ADMIN --bind-ro="$area:/area" \
        --machine one --directory "$0/merged" "$@" || code=$?
    [ "$code" = 133 ] || exit "$code"
done
"""
# Ansible's synchronize takes 127.0.0.1 for the controller, and would write here what is meant for the host.
READ_ONLY = 'mount --bind /tmp /tmp; mount -o remount,bind,ro /; cd "$PWD"; exec "$@"'
WITHOUT_INIT = ["--as-pid2", "sh", "-c", "/etc/init.d/ssh start >/dev/null && exec sleep infinity"]


@dataclass(frozen=True)
class Root:
    folder: Path
    process: int

    @property
    def files(self) -> Path:
        """The host's `/`, from outside."""
        return Path(f"/proc/{self.process}/root{self.folder}/merged")

    @property
    def nearby(self) -> list[str]:
        """The words that put a command of this machine on the host's network, able to write only in /tmp."""
        return ["nsenter", f"--net=/proc/{self.process}/ns/net", "unshare", "--mount", "sh", "-ec", READ_ONLY, "sh"]

    @property
    def variables(self) -> str:
        login = f"ansible_host=127.0.0.1 ansible_user=deploy ansible_ssh_private_key_file={layers.base()}/client"
        # Every root has the same address, so a shared master connection would lead to the wrong one.
        arguments = f"ansible_ssh_common_args='-o UserKnownHostsFile={self.folder}/known_hosts' ansible_control_path_dir={self.folder}"
        return f"{login} {arguments}"

    def run(self, line: str) -> str:
        """As root, in /work."""
        options = ["-F", "none", "-i", f"{layers.base()}/client", "-o", f"UserKnownHostsFile={self.folder}/known_hosts"]
        ran = subprocess.run(
            [*self.nearby, "ssh", *options, "root@127.0.0.1", f"set -e; cd /work; {line}"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=600,
        )
        if ran.returncode:
            raise RuntimeError(f"{line}: exit {ran.returncode}\n{ran.stdout}{ran.stderr}")
        return ran.stdout

    def is_listening(self) -> bool:
        rows = [row.split() for row in Path(f"/proc/{self.process}/net/tcp").read_text().splitlines()]
        is_apart = os.readlink(f"/proc/{self.process}/ns/net") != os.readlink("/proc/self/ns/net")
        return is_apart and any(row[1] == f"{socket.htonl(0x7F000001):08X}:0016" and row[3] == "0A" for row in rows)


@contextmanager
def root(stack: Sequence[Path], area: Path) -> Iterator[Root]:
    """It boots if systemd is among the layers, and shows `area` as /area."""
    if os.geteuid() != 0:
        raise SystemExit("error: only root can make a throwaway Debian host")
    is_booted = any(os.path.lexists(layer / "usr/sbin/init") for layer in stack)
    with tempfile.TemporaryDirectory(dir="/tmp", prefix="root-") as name, confinement() as prefix:
        folder = Path(name)
        for part in ("upper", "work", "merged"):
            (folder / part).mkdir()
        (folder / "known_hosts").write_text(f"127.0.0.1 {(layers.base() / 'etc/ssh/ssh_host_ed25519_key.pub').read_text()}")
        lower, init = ":".join(map(str, reversed(stack))), ["--boot"] if is_booted else WITHOUT_INIT
        with open(folder / "log", "w") as log:
            command = [*prefix, "unshare", "--net", "sh", "-ec", START, name, lower, str(area), *init]
            keeper = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True)
        made, deadline = Root(folder, keeper.pid), time.monotonic() + 120
        while keeper.poll() is None and time.monotonic() < deadline and not made.is_listening():
            time.sleep(0.02)
        if keeper.poll() is not None or not made.is_listening():
            raise RuntimeError(f"the host did not start:\n{(folder / 'log').read_text()}")
        if is_booted:
            made.run("systemctl is-system-running --wait || true")
        yield made
