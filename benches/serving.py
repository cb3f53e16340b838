"""`core serve` under wrk. The memory figure needs Linux."""

import json
import re
import socket
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from harness import CORE, SCRATCH, Result, environment, output, workspace

TOKEN = "a-token-for-the-benchmark"
AUTHORISATION = f"Authorization: Bearer {TOKEN}"


@contextmanager
def served(root: Path, *flags: str) -> Iterator[tuple[str, int]]:
    """Its address and process id. The log goes to serve.log."""
    command, variables = [CORE, "serve", "--addr", "0", "--json", *flags], environment() | {"CORE_API_TOKEN": TOKEN}
    with (SCRATCH / "serve.log").open("w") as log, subprocess.Popen(command, cwd=root, env=variables, stdout=subprocess.PIPE, stderr=log) as server:
        assert server.stdout
        try:
            yield json.loads(server.stdout.readline())["url"], server.pid
        finally:
            server.terminate()


def ask_at_once(url: str, count: int) -> tuple[float, list[dict[str, object]]]:
    """Milliseconds until the last answer, and the data of each."""
    address = urlsplit(url)
    clients = [socket.create_connection((address.hostname, address.port or 80)) for _ in range(count)]
    started = time.perf_counter()
    for client in clients:
        client.sendall(f"GET {address.path} HTTP/1.1\r\nHost: {address.netloc}\r\n{AUTHORISATION}\r\nConnection: close\r\n\r\n".encode())
    answers = [client.makefile("rb").read() for client in clients]
    elapsed = (time.perf_counter() - started) * 1000
    for client in clients:
        client.close()
    return elapsed, [json.loads(answer.split(b"\r\n\r\n", 1)[1])["data"] for answer in answers]


def rate(url: str) -> float:
    report = output(SCRATCH, ["wrk", "--threads", "1", "--connections", "32", "--duration", "5s", "--header", AUTHORISATION, url])
    found = re.search(r"Requests/sec:\s+([\d.]+)", report)
    if not found or "Non-2xx" in report or "Socket errors" in report:
        raise SystemExit(f"some requests failed:\n{report}")
    return float(found[1])


def run() -> Iterator[Result]:
    root = workspace(100, 300)
    output(root, [CORE, "store", "set", "site", "host", "example.org"])
    with served(root) as (url, process):
        if ask_at_once(f"{url}v1/store/site/host", 1)[1][0]["value"] != "example.org":
            raise SystemExit("wrong answer from the store")
        rounds = [(rate(f"{url}v1/store/site/host"), rate(f"{url}health")) for _ in range(3)]
        reads, floor = (statistics.median(each) for each in zip(*rounds))
        peak = int(Path(f"/proc/{process}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    measured = f"{reads:,.0f} a second: {reads / floor:.2f} of the {floor:,.0f} of `/health`"
    yield Result("serve, authenticated store reads", measured, "10,000", reads >= 10_000)
    yield Result("serve, memory meanwhile", f"{peak:.0f} MB", "under 50 MB", peak < 50)

    times: dict[int, list[float]] = {1: [], 50: []}
    with served(root, "-vv") as (url, _):
        for count in [1, 50] * 11:
            elapsed, answers = ask_at_once(f"{url}v1/dev/status", count)
            if any(answer != answers[0] or "repo-0100" not in str(answer) for answer in answers):
                raise SystemExit("wrong status")
            times[count].append(elapsed)
    scans = ((SCRATCH / "serve.log").read_text().count("dev_status") - 11) / 11
    one, fifty = (statistics.median(each) for each in times.values())
    measured = f"{fifty:.0f} ms against {one:.0f} ms for one: {scans:g} scan"
    yield Result("serve, 50 status requests at once, 100 repositories", measured, "one scan", scans == 1)
