"""What it costs to start `core` at all."""

import shutil
from collections.abc import Iterator

from harness import CORE, PROJECT, Result, race


def run() -> Iterator[Result]:
    flags = ["--version", "--help"]
    times = race(PROJECT, {"true": [shutil.which("true") or "/bin/true"]} | {flag: [CORE, flag] for flag in flags}, rounds=300)
    for flag in flags:
        extra = times[flag] - times["true"]
        yield Result(f"`core {flag}`, beside `true`", f"{extra:.1f} ms more than {times['true']:.1f} ms", "within 3 ms", extra <= 3)
