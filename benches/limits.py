"""How soon oversized, deep and multiplying input is refused, with memory capped at 512 MB."""

import shutil
import subprocess
import time
from collections.abc import Iterator

from harness import CORE, SCRATCH, Result, environment


def readers() -> list[tuple[str, str, list[str]]]:
    """Each file, a command that reads it, and what to put in it."""
    aliases = "a0: &a0 [x]\n" + "".join(f"a{level + 1}: &a{level + 1} [{f'*a{level},' * 9}]\n" for level in range(30))
    yaml = ["a: " + "[" * 200_000, "- " * 200_000, aliases, "- a\n" * 3_000_000, "[" + "1," * 7_000_000 + "1]"]
    inventories = [
        "".join(f"h{index}x[1:9999]\n" for index in range(5000)),
        "".join(f"[g{index}:children]\ng{index + 1}\n" for index in range(50_000)),
        "h[1:9999]" + "".join(f" v{index}=1" for index in range(9999)),
    ]
    return [
        ("repos.yaml", "dev status", yaml),
        (".core/lint/own.yaml", "lint catalog list", yaml),
        ("site.yaml", "ansible site.yaml --syntax-check", yaml),
        ("hosts.ini", "ansible inventory -i hosts.ini --list", inventories),
        ("Procfile", "start", ["a: true\n" * 1_000_000]),
        ("README.md", "docs check", [">" * 1_000_000, "*a " * 1_000_000]),
    ]


def run() -> Iterator[Result]:
    root, times = SCRATCH / "limits", []
    for name, line, texts in readers():
        for text in [*texts, "# x\n" * 5_000_000]:
            shutil.rmtree(root, ignore_errors=True)
            (root / name).parent.mkdir(parents=True)
            (root / ".git").mkdir()
            (root / name).write_text(text)
            started = time.perf_counter()
            ran = subprocess.run(["sh", "-c", f'ulimit -d 524288; exec "$0" {line}', CORE], cwd=root, env=environment(), capture_output=True, text=True)
            times.append((time.perf_counter() - started) * 1000)
            if ran.returncode not in (1, 2, 4) or name not in ran.stderr + ran.stdout:
                raise SystemExit(f"{name} with {text[:20]!r} was not refused: {ran.stderr[:300]}")
    yield Result(f"refusing {len(times)} oversized, deep or multiplying files, in 512 MB", f"the slowest {max(times):.0f} ms", "under 1 s", max(times) < 1000)
