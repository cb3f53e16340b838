"""`core release changelog` beside git-cliff; and what `core build` adds to the compiler, and to memory."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from harness import CORE, PROJECT, SCRATCH, Result, environment, output, peak_megabytes, race

COMMITS = 10_000


def fresh(name: str) -> Path:
    root = SCRATCH / name
    shutil.rmtree(root, ignore_errors=True)
    root.mkdir(parents=True)
    output(root, ["git", "init", "--quiet", "--initial-branch=main"])
    return root


def history(root: Path, count: int) -> None:
    """Each commit changes one of 100 files, and every 100th has a tag."""
    stream = []
    for number in range(1, count + 1):
        message = f"{['feat', 'fix', 'perf', 'refactor'][number % 4]}(part{number % 7}): change number {number}\n\nIt was needed.\n"
        stream.append(f"commit refs/heads/main\nmark :{number}\ncommitter Test <test@example.org> {1_600_000_000 + number} +0000\n")
        stream.append(f"data {len(message)}\n{message}M 644 inline file{number % 100}\ndata <<END\n{number}\nEND\n")
        if number % 100 == 0:
            stream.append(f"reset refs/tags/v1.{number // 100}.0\nfrom :{number}\n")
    subprocess.run(["git", "fast-import", "--quiet"], cwd=root, env=environment(), input="".join(stream), text=True, check=True)
    output(root, ["git", "reset", "--quiet", "--hard"])


def changelog() -> Iterator[Result]:
    root = fresh("history")
    history(root, COMMITS)
    commands = {"core": [CORE, "release", "changelog", "--all"], "git-cliff": ["git-cliff", "--offline"]}
    for command in commands.values():
        text = output(root, command)
        assert len(set(re.findall(r"hange number (\d+)", text))) == COMMITS and text.count("\n## ") + text.startswith("## ") == 100
    times = race(root, commands, rounds=7)
    ratio = times["git-cliff"] / times["core"]
    measured = f"{times['core']:.0f} ms against {times['git-cliff']:.0f} ms: {ratio:.1f} times as fast"
    yield Result("changelog, 10,000 commits, beside git-cliff", measured, "3 times", ratio >= 3)


def overhead() -> Result:
    root = fresh("overhead")
    history(root, 150)
    shutil.copytree(PROJECT / "fixtures" / "build" / "go", root, dirs_exist_ok=True)
    # Its result is removed each time, so that the compiler links afresh, as it does for core.
    alone = "CGO_ENABLED=0 go build -trimpath -buildvcs=false -ldflags='-s -w' -o alone ./cmd/shop && rm alone"
    times = race(root, {"core": [CORE, "build"], "go": ["sh", "-c", alone]}, rounds=40)
    assert output(root, [str(next(root.glob("dist/*/shop")))]).startswith("shop v1.1.0-50-g")
    added = times["core"] - times["go"]
    measured = f"{times['core']:.0f} ms against {times['go']:.0f} ms: {added:.0f} ms more"
    return Result("build, a small Go program, beside `go build`", measured, "50 ms more", added < 50)


def large() -> Result:
    root = fresh("large")
    (root / ".core").mkdir()
    (root / ".core" / "build.yaml").write_text('build: {script: ln big "$OUTPUT_DIR/big"}\n')
    # A tenth is noise, which keeps the compressors at work without taking xz ten minutes.
    with (root / "big").open("wb") as file:
        for _ in range(1000):
            file.write(os.urandom(100_000) + bytes(900_000))
    sizes = {name: peak_megabytes(root, [CORE, "build", "--package", "--archive-format", name]) for name in ["tar.gz", "tar.xz", "zip"]}
    assert "1000000000" in output(root, ["unzip", "-l", str(next(root.glob("dist/*.zip")))])
    shutil.rmtree(root)
    measured = ", ".join(f"{name} {size:.0f} MB" for name, size in sizes.items())
    return Result("build, memory to pack 1 GB", measured, "100 MB", max(sizes.values()) < 100)


def build() -> Iterator[Result]:
    yield overhead()
    yield large()
