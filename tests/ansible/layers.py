"""The file systems of throwaway Debian hosts: a minimal root, and layers to put over it. Each is made once and kept."""

import fcntl
import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path

from confinement import confinement

TARGET = Path(__file__).resolve().parents[2] / os.environ.get("CARGO_TARGET_DIR", "target")
KEPT = (TARGET / "tools").resolve() / "roots"
PASSWORD = "throwaway"
# The libraries are for the Python that Ansible is lent.
BASE = "openssh-server,sudo,procps,iproute2,ca-certificates,tzdata,libexpat1,libffi8,libsqlite3-0,libreadline8,libncursesw6"
ACCOUNTS = f"""
useradd --create-home --shell /bin/bash deploy
useradd --create-home --shell /bin/bash --groups sudo careful
printf '%s:{PASSWORD}\n' root careful | chpasswd
echo 'deploy ALL=(ALL:ALL) NOPASSWD: ALL' >/etc/sudoers.d/deploy
for user in root deploy careful; do
    home=$(getent passwd $user | cut -d: -f6)
    install -d -m 700 -o $user -g $user $home/.ssh
    install -m 600 -o $user -g $user /client.pub $home/.ssh/authorized_keys
done
echo 'ListenAddress 127.0.0.1' >/etc/ssh/sshd_config.d/loopback.conf
echo one >/etc/hostname
printf '127.0.0.1 localhost\n127.0.1.1 one\n' >/etc/hosts
mkdir /work /area
chmod 1777 /work
apt-get clean
"""
INSTALL = """
printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d
chmod +x /usr/sbin/policy-rc.d
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
apt-get clean
rm /usr/sbin/policy-rc.d
"""
# Unpacked and not installed, so that the host is the same to a playbook as one without it.
PYTHON = """
apt-get update -qq
apt-get install -y -qq --download-only --no-install-recommends python3 python3-apt python3-debian python3-packaging
for package in /var/cache/apt/archives/*.deb; do dpkg-deb --extract "$package" /opt/python; done
ln -s /opt/python/usr/share/python-apt /opt/python/usr/share/distro-info /usr/share/
apt-get clean
/opt/python/usr/bin/python3 -m compileall -q /opt/python/usr/lib
"""
INTERPRETER = "/opt/python/usr/bin/python3"


def kept(name: str, recipe: str, make: Callable[[Path], None]) -> Path:
    folder = KEPT / f"{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}"
    KEPT.mkdir(parents=True, exist_ok=True)
    with open(f"{folder}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            draft = Path(f"{folder}.draft")
            shutil.rmtree(draft, ignore_errors=True)
            make(draft)
            draft.rename(folder)
    return folder


def quietly(*command: str | Path) -> None:
    ran = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    if ran.returncode:
        raise RuntimeError(f"a layer could not be made:\n{ran.stdout[-4000:]}")


def base() -> Path:
    """It holds `client`, the key to every account."""

    def make(folder: Path) -> None:
        quietly("unshare", "--mount", "--pid", "--fork", "debootstrap", "--variant=minbase", f"--include={BASE}", "bookworm", folder)
        quietly("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-C", "", "-f", folder / "client")
        quietly("chroot", folder, "sh", "-ec", ACCOUNTS)

    return kept("base", BASE + ACCOUNTS, make)


def layer(name: str, below: Sequence[Path], script: str, arguments: Sequence[str] = (), keeps: Sequence[str] = ()) -> Path:
    """What `script` changes, or only the top folders in `keeps`. This is the one place where a host has a network."""

    def make(folder: Path) -> None:
        for part in ("upper", "work", "merged"):
            (folder / part).mkdir(parents=True)
        enter = """
            mount -t overlay -o "lowerdir=$1,upperdir=$0/upper,workdir=$0/work" overlay "$0/merged"
            shift
            exec systemd-nspawn --quiet --register=no --keep-unit --pipe --resolv-conf=bind-host --timezone=off --link-journal=no \
                --bind-ro=/etc/hosts --machine "layer$$" --directory "$0/merged" sh -ec "$@"
        """
        lower = ":".join(map(str, reversed(below)))
        with confinement() as prefix:
            quietly(*prefix, "sh", "-ec", enter, folder, lower, script, "sh", *arguments)
        for top in (folder / "upper").iterdir():
            if keeps and top.name not in keeps:
                quietly("rm", "-rf", top)

    return kept(name, repr([[part.relative_to(KEPT) for part in below], script, list(arguments)]), make) / "upper"


def python() -> Path:
    return layer("python", [base()], PYTHON, keeps=["opt", "usr"])


def of_area(area: Path) -> list[Path]:
    """The base, the area's `packages`, and what its `prepare.sh` makes of those."""
    layers, packages, script = [base()], sorted((area / "packages").read_text().split()), area / "prepare.sh"
    if packages:
        layers.append(layer("packages", layers, INSTALL, packages))
    if script.exists():
        layers.append(layer("prepared", layers, script.read_text()))
    return layers
