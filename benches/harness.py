"""Timing and reporting that the benchmarks share."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", PROJECT / "target")).resolve()
SCRATCH = TARGET / "bench"
CORE = str(TARGET / "release" / "core")
CORES = os.cpu_count() or 1
# Keeps pm2 from asking its makers for a newer version.
QUIET_PM2 = {"PM2_DISABLE_VERSION_CHECK": "true", "PM2_DISCRETE_MODE": "true"}


@dataclass(frozen=True)
class Result:
    subject: str
    measured: str
    target: str
    met: bool | None


def environment() -> dict[str, str]:
    """An empty home, so that nobody's git or core config takes part."""
    home = SCRATCH / "home"
    home.mkdir(parents=True, exist_ok=True)
    return {"PATH": os.environ["PATH"], "HOME": str(home), "LANG": "C.UTF-8"} | QUIET_PM2


def workspace(repositories: int, files: int) -> Path:
    root = SCRATCH / f"workspace-{repositories}x{files}"
    if not (root / "repos.yaml").exists():
        print(f"creating {root.name}", file=sys.stderr)
        shutil.rmtree(root, ignore_errors=True)
        maker = [sys.executable, str(PROJECT / "benches" / "make-workspace"), str(root), str(repositories), str(files)]
        subprocess.run(maker, env=environment(), check=True)
    return root


def output(directory: Path, command: list[str]) -> str:
    return subprocess.run(command, cwd=directory, env=environment(), check=True, capture_output=True, text=True).stdout


def race(directory: Path, commands: dict[str, list[str]], rounds: int) -> dict[str, float]:
    """Median milliseconds of each command. They take turns, so a busy moment costs them all alike."""
    variables, quiet = environment(), subprocess.DEVNULL
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds + 1):
        for name, command in commands.items():
            started = time.perf_counter()
            subprocess.run(command, cwd=directory, env=variables, check=True, stdin=quiet, stdout=quiet, stderr=quiet)
            times[name].append((time.perf_counter() - started) * 1000)
    # The first round only warms the caches.
    return {name: statistics.median(each[1:]) for name, each in times.items()}


def peak_megabytes(directory: Path, command: list[str]) -> float:
    """Of its largest process. GNU time starts it, since a child of this script would count the script's own size."""
    report, quiet = SCRATCH / "peak", subprocess.DEVNULL
    measured = ["/usr/bin/time", "--format=%M", f"--output={report}", *command]
    subprocess.run(measured, cwd=directory, env=environment(), check=True, stdout=quiet, stderr=quiet)
    return int(report.read_text()) * 1024 / 1e6
