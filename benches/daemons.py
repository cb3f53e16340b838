"""core's daemons beside supervisor and pm2. The memory and idleness figures need Linux."""

import json
import shutil
import statistics
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from harness import CORE, SCRATCH, Result, environment, output, race

COUNT = 20
IDLE_SECONDS = 20

# It starts to listen after a random pause, so that it cannot fall into step with the checks.
SERVER = """
import os, random, socket, time
time.sleep(random.uniform(0.05, 0.15))
server = socket.create_server(("127.0.0.1", int(os.environ["PORT"])))
open("listening", "w").write(str(time.time()))
while True:
    with server.accept()[0] as client:
        client.recv(1024)
        client.sendall(b"HTTP/1.1 200 OK\\r\\n\\r\\n")
"""


def project(name: str, daemons: dict[str, dict[str, object]]) -> Path:
    root = SCRATCH / name
    shutil.rmtree(root, ignore_errors=True)
    (root / ".core").mkdir(parents=True)
    (root / ".core" / "manifest.yaml").write_text(json.dumps({"code": name, "daemons": daemons}))
    return root


def total(pid: int, file: str, *keys: str) -> int:
    lines = (line.split() for line in Path(f"/proc/{pid}/{file}").read_text().splitlines())
    return sum(int(words[1]) for words in lines if words[0].rstrip(":") in keys)


def private_megabytes(pid: int) -> float:
    return total(pid, "smaps_rollup", "Private_Clean", "Private_Dirty") * 1024 / 1e6


def processor_milliseconds(pid: int) -> float:
    """Of the threads that live on; a health check's own thread has gone by then."""
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e6


def twenty() -> Iterator[Result]:
    names = [f"program{number}" for number in range(COUNT)]
    root = project("twenty", {name: {"binary": "sleep", "args": ["3600"]} for name in names})
    (root / "supervisord.conf").write_text(
        "[supervisord]\nchildlogdir=.\n[unix_http_server]\nfile=socket\n[supervisorctl]\nserverurl=unix://socket\n"
        "[rpcinterface:supervisor]\nsupervisor.rpcinterface_factory=supervisor.rpcinterface:make_main_rpcinterface\n"
        + "".join(f"[program:{name}]\ncommand=sleep 3600\nstartsecs=0\n" for name in names)
    )
    (root / "pm2.json").write_text(json.dumps({"apps": [{"name": name, "script": shutil.which("sleep"), "args": ["3600"]} for name in names]}))
    with ExitStack() as stack:
        for start, stop in [([CORE, "start", "--all"], [CORE, "stop"]), (["supervisord"], ["supervisorctl", "shutdown"]), (["pm2", "start", "pm2.json"], ["pm2", "kill"])]:
            output(root, start)
            stack.callback(output, root, stop)
        time.sleep(3)
        supervisors = [entry["supervisor_pid"] for entry in json.loads(output(root, [CORE, "list", "--json"]))["daemons"]]
        if len(supervisors) != COUNT:
            raise SystemExit(f"core lists {len(supervisors)} daemons")

        times = race(root, {"core": [CORE, "list"], "supervisor": ["supervisorctl", "status"], "pm2": ["pm2", "list"]}, rounds=21)
        for peer, label, least in [("supervisor", "`supervisorctl status`", 20), ("pm2", "`pm2 list`", 0)]:
            ratio = times[peer] / times["core"]
            measured = f"{times['core']:.1f} ms against {times[peer]:.0f} ms: {ratio:.0f} times as fast"
            yield Result(f"list, 20 daemons, beside {label}", measured, f"{least} times" if least else "", ratio >= least if least else None)

        each = [private_megabytes(pid) for pid in supervisors]
        peers = [private_megabytes(int(file.read_text())) for file in (root / "supervisord.pid", Path(environment()["HOME"], ".pm2/pm2.pid"))]
        measured = f"at most {max(each):.2f} MB each, {sum(each):.0f} MB for 20; supervisord {peers[0]:.0f} MB; pm2 {peers[1]:.0f} MB"
        yield Result("a supervisor's private memory", measured, "under 2 MB", max(each) < 2)

        before = sum(map(processor_milliseconds, supervisors))
        time.sleep(IDLE_SECONDS)
        used = sum(map(processor_milliseconds, supervisors)) - before
        yield Result(f"20 supervisors of idle programs, for {IDLE_SECONDS} s", f"{used:.1f} ms of processor time", "idle", used < 1)


def start_delay() -> Iterator[Result]:
    root = project("delay", {"web": {"binary": sys.executable, "args": ["-c", SERVER], "health": "127.0.0.1:0"}})
    delays = []
    for _ in range(30):
        output(root, [CORE, "start"])
        delays.append((time.time() - float((root / "listening").read_text())) * 1000)
        output(root, [CORE, "stop"])
    measured = f"median {statistics.median(delays):.0f} ms, worst of 30 {max(delays):.0f} ms"
    yield Result("from a daemon's first listening to the end of `core start`", measured, "within 50 ms", max(delays) <= 50)


def run() -> Iterator[Result]:
    yield from twenty()
    yield from start_delay()
