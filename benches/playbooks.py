"""`core ansible` beside ansible-playbook, with pipelining and with Mitogen, on hosts of one sshd on loopback."""

import filecmp
import os
import re
import shutil
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from harness import CORE, PROJECT, SCRATCH, Result, environment, output, peak_megabytes, race

HERE = PROJECT / "benches"
FOLDER = SCRATCH / "ansible"
ROUND_TRIP_MILLISECONDS = 20
COMMANDS = 44


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def listening(command: list[str], port: int) -> Iterator[None]:
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            assert server.poll() is None, f"{command} did not start"
            yield
        finally:
            server.terminate()


@contextmanager
def sshd(hosts: int) -> Iterator[int]:
    shutil.rmtree(FOLDER, ignore_errors=True)
    port = free_port()
    with listening([str(HERE / "loopback-sshd"), str(FOLDER), str(port), str(hosts)], port):
        yield port


def arguments(*more: str) -> list[str]:
    return ["-i", "inventory.yml", str(HERE / "playbook" / "site.yml"), "-e", f"root={FOLDER}/root", *more]


def require_converged(printed: str, hosts: int) -> None:
    recaps = re.findall(r": ok=10 +changed=0 +unreachable=0 +failed=0", printed)
    assert len(recaps) == hosts, printed[-2000:]


def peer_seconds(more: list[str], variables: dict[str, str]) -> float:
    command, variables = ["ansible-playbook", *arguments(*more)], environment() | {"ANSIBLE_PIPELINING": "true"} | variables
    started = time.perf_counter()
    ran = subprocess.run(command, cwd=FOLDER, env=variables, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    seconds = time.perf_counter() - started
    require_converged(ran.stdout + ran.stderr, 5)
    return seconds


def beside_peers(subject: str, port: int, has_targets: bool) -> Iterator[Result]:
    more = ["-e", f"ansible_port={port}"]
    ours = [CORE, "ansible", *arguments(*more)]
    login = f"ssh -F none -i client -o UserKnownHostsFile=known_hosts -p {port} 127.0.0.1 'for n in $(seq {COMMANDS}); do /bin/true; done'"
    bare = ["sh", "-c", f"for host in 1 2 3 4 5; do {login} & done; wait"]
    require_converged(output(FOLDER, ours), 5)
    mitogen = {"ANSIBLE_STRATEGY_PLUGINS": os.environ["MITOGEN_STRATEGIES"], "ANSIBLE_STRATEGY": "mitogen_linear"}
    rounds, peers = [race(FOLDER, {"core": ours, "bare": bare}, 5)], []
    for name, variables, wanted in [("ansible-core", {}, 50), ("Mitogen", mitogen, 10)]:
        peers.append((name, peer_seconds(more, variables), wanted))
        rounds.append(race(FOLDER, {"core": ours, "bare": bare}, 5))
    core, floor = (statistics.median(times[name] for times in rounds) for name in ("core", "bare"))
    for name, seconds, wanted in peers:
        ratio = seconds * 1000 / core
        target, met = (f"{wanted} times", ratio >= wanted) if has_targets else ("", None)
        yield Result(f"{subject}, beside {name}", f"{core:.0f} ms against {seconds:.1f} s: {ratio:.0f} times as fast", target, met)
    yield Result(f"{subject}, beside five bare `ssh` logins", f"{core:.0f} ms against {floor:.0f} ms: {core / floor:.2f} of their time", "", None)


def converged() -> Iterator[Result]:
    with sshd(5) as port:
        output(FOLDER, [CORE, "ansible", *arguments()])
        yield from beside_peers("playbook, 5 hosts", port, True)
        slow, known = free_port(), FOLDER / "known_hosts"
        known.write_text(known.read_text() + known.read_text().replace(f":{port} ", f":{slow} "))
        with listening([sys.executable, str(HERE / "delay.py"), str(slow), str(port), str(ROUND_TRIP_MILLISECONDS // 2)], slow):
            yield from beside_peers(f"playbook, 5 hosts {ROUND_TRIP_MILLISECONDS} ms away", slow, False)


def scale() -> Iterator[Result]:
    with sshd(100) as port:
        many, few = [CORE, "ansible", *arguments()], [CORE, "ansible", *arguments("-i", "ten.yml")[2:]]
        (FOLDER / "ten.yml").write_text((FOLDER / "inventory.yml").read_text().partition("        web11:")[0])
        # The template lists the whole group, so each size converges to files of its own.
        few += ["-e", f"root={FOLDER}/ten"]
        for command, hosts in [(many, 100), (few, 10)]:
            output(FOLDER, command)
            require_converged(output(FOLDER, command), hosts)
        times = race(FOLDER, {"many": many, "few": few}, 5)
        ratio, megabytes = times["many"] / times["few"], peak_megabytes(FOLDER, many)
        yield Result("playbook, 100 hosts", f"{times['many']:.0f} ms: {ratio:.1f} times the time of 10", "at most 12", ratio <= 12)
        yield Result("playbook, 100 hosts, memory", f"{megabytes:.0f} MB", "under 200 MB", megabytes < 200)

        with open(FOLDER / "large", "wb") as file:
            file.writelines(os.urandom(1_000_000) for _ in range(1000))
        started = time.perf_counter()
        megabytes = peak_megabytes(FOLDER, [CORE, "ansible", "adhoc", "web1", "-i", "inventory.yml", "-m", "copy", "-a", f"src=large dest={FOLDER}/copy"])
        ours = time.perf_counter() - started
        assert filecmp.cmp(FOLDER / "large", FOLDER / "copy", shallow=False)
        (FOLDER / "copy").unlink()
        started = time.perf_counter()
        output(FOLDER, ["scp", "-F", "none", "-i", "client", "-o", "UserKnownHostsFile=known_hosts", "-P", str(port), "large", f"127.0.0.1:{FOLDER}/copy"])
        measured = f"{megabytes:.0f} MB; {ours:.1f} s, and `scp` {time.perf_counter() - started:.1f} s"
        yield Result("`copy` of 1 GB over SSH", measured, "under 100 MB", megabytes < 100)
    shutil.rmtree(FOLDER)
