"""`core dev status` beside git, gita and myrepos."""

import json
from collections.abc import Iterator
from pathlib import Path

from harness import CORE, CORES, Result, environment, output, peak_megabytes, race, workspace

STATUS = [CORE, "dev", "status"]
GIT_STATUS = "status --porcelain=v2 --branch"


def require_right_answer(root: Path, repositories: int) -> None:
    summary = json.loads(output(root, [*STATUS, "--json"]))["summary"]
    found = [summary[key] for key in ("total", "dirty", "ahead", "behind")]
    if found != [repositories // every for every in (1, 5, 7, 11)]:
        raise SystemExit(f"wrong answer in {root}: {summary}")


def hundred() -> Iterator[Result]:
    root = workspace(100, 300)
    require_right_answer(root, 100)
    names = sorted(path.name for path in root.glob("repo-*"))
    output(root, ["gita", "add", *names])
    Path(environment()["HOME"], ".mrconfig").write_text("".join(f"[{root / name}]\ncheckout = false\n" for name in names))
    commands = {
        "core": STATUS,
        "git": ["sh", "-c", f"printf '%s\\n' repo-* | xargs -P{CORES} -I@ git -C @ {GIT_STATUS}"],
        "gita": ["gita", "ll"],
        "myrepos": ["mr", f"-j{CORES}", "status"],
        "find": ["sh", "-c", f"printf '%s\\n' repo-* | xargs -P{CORES} -n{-(-100 // CORES)} sh -c 'find \"$@\" -name .git -prune -o -size -1' sh"],
    }
    times = race(root, commands, rounds=11)
    for peer, label, least in [("git", "parallel `git status`", 2), ("gita", "gita", 10), ("myrepos", "myrepos", 0), ("find", "`find` stat-ing every file", 0)]:
        ratio = times[peer] / times["core"]
        measured = f"{times['core']:.0f} ms against {times[peer]:.0f} ms: {ratio:.1f} times as fast"
        yield Result(f"status, 100 repositories, beside {label}", measured, f"{least} times" if least else "", ratio >= least if least else None)


def large() -> Iterator[Result]:
    root = workspace(1, 50_000)
    require_right_answer(root, 1)
    times = race(root, {"core": STATUS, "git": ["git", "-C", "repo-0001", *GIT_STATUS.split()]}, rounds=21)
    ratio = times["core"] / times["git"]
    measured = f"{times['core']:.0f} ms against {times['git']:.0f} ms: {ratio:.2f} of its time"
    yield Result("status, 50,000 files, beside git", measured, "at most 1.15", ratio <= 1.15)


def thousand() -> Iterator[Result]:
    small, root = workspace(100, 300), workspace(1000, 300)
    require_right_answer(root, 1000)
    limited = ["sh", "-c", 'ulimit -n 256 && exec "$0" -C "$1" dev status', CORE]
    times = race(root, {"100": [*limited, str(small)], "1000": [*limited, str(root)]}, rounds=11)
    ratio = times["1000"] / times["100"]
    measured = f"{times['1000']:.0f} ms: {ratio:.1f} times the time of 100"
    yield Result("status, 1,000 repositories, `ulimit -n 256`", measured, "at most 11", ratio <= 11)
    peak = peak_megabytes(root, [*limited, str(root)])
    yield Result("status, 1,000 repositories, memory", f"{peak:.0f} MB", "under 100 MB", peak < 100)


def run() -> Iterator[Result]:
    yield from hundred()
    yield from large()
    yield from thousand()
