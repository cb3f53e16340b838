"""The host `one`: this machine, directly or through an sshd on loopback, with its own utilities or BusyBox's."""

import getpass
import os
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Host:
    inventory_line: str
    path: str


def busybox(folder: Path) -> str:
    program = shutil.which("busybox") or "busybox"
    folder.mkdir()
    for applet in subprocess.run([program, "--list"], check=True, capture_output=True, text=True).stdout.split():
        (folder / applet).symlink_to(program)
    return str(folder)


@contextmanager
def sshd(folder: Path, path: str) -> Iterator[str]:
    for key in ("host", "client"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key], check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (folder / "known_hosts").write_text(f"[127.0.0.1]:{port} {(folder / 'host.pub').read_text()}")
    settings = [f"ListenAddress 127.0.0.1:{port}", f"HostKey {folder}/host", f"AuthorizedKeysFile {folder}/client.pub", "PidFile none"]
    settings += ["StrictModes no", "UsePAM no", "PasswordAuthentication no", "LogLevel ERROR", f'SetEnv HOME={folder} LANG=C.UTF-8 "PATH={path}"']
    (folder / "sshd_config").write_text("\n".join(settings) + "\n")
    if os.geteuid() == 0:
        os.makedirs("/run/sshd", exist_ok=True)
    with subprocess.Popen(["/usr/sbin/sshd", "-D", "-E", folder / "log", "-f", folder / "sshd_config"]) as server:
        try:
            while not is_listening(port):
                assert server.poll() is None, (folder / "log").read_text()
                time.sleep(0.02)
            login = f"ansible_host=127.0.0.1 ansible_port={port} ansible_user={getpass.getuser()} ansible_ssh_private_key_file={folder}/client"
            yield f"{login} ansible_ssh_common_args='-o UserKnownHostsFile={folder}/known_hosts'"
        finally:
            server.terminate()


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def host(over_ssh: bool, with_busybox: bool) -> Iterator[Host]:
    with tempfile.TemporaryDirectory() as name:
        path = busybox(Path(name, "bin")) if with_busybox else os.environ["PATH"]
        shell = f" ansible_shell_executable={path}/sh" if with_busybox else ""
        if over_ssh:
            with sshd(Path(name), path) as variables:
                yield Host(f"one {variables}{shell}\n", os.environ["PATH"])
        else:
            yield Host(f"one ansible_connection=local{shell}\n", path)
