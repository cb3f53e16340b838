"""`core lint` on Go's standard library, beside ripgrep and semgrep."""

import json
import os
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from harness import CORE, PROJECT, SCRATCH, Result, output, peak_megabytes, race

PATTERNS = [r"\bpanic\(", r"\bgo func\(", r"\bsort\.(Strings|Ints|Slice)\(", r"\bos\.Remove(All)?\(", r"\w+, _ :?= \w+\.(Get|Post|Do)\("]
LINT = [CORE, "lint", "--fail-on", "never", "--format", "json"]
SEMGREP = ["semgrep", "scan", "--metrics=off", "--disable-version-check", "--no-git-ignore", "--quiet", "--json"]


def source() -> Path:
    """Without what core skips by name, so that every contender has the same files."""
    root = SCRATCH / "go-source"
    shutil.rmtree(root, ignore_errors=True)
    shutil.copytree(os.environ["GO_SOURCE"], root, ignore=shutil.ignore_patterns("vendor", "testdata"))
    # Keeps our own repository's ignore rules out, and semgrep's habit of skipping tests.
    output(root, ["git", "init", "--quiet"])
    (root / ".semgrepignore").touch()
    return root


def beside_semgrep(root: Path, ours: float) -> Iterator[Result]:
    rules = json.loads(output(root, [CORE, "lint", "catalog", "list", "--json", "--lang", "go"]))["rules"]
    # The Go rules are written as semgrep's patterns; the rest, for secrets and markers, go by text alone.
    written = json.loads((PROJECT / "benches" / "semgrep.json").read_text())
    equivalents = [
        {"id": rule["id"], "message": "found", "severity": "INFO", "languages": ["go" if rule["id"] in written else "regex"]}
        | written.get(rule["id"], {"pattern-regex": rule["pattern"]})
        for rule in rules
    ]
    (SCRATCH / "semgrep.json").write_text(json.dumps({"rules": equivalents}))
    started = time.perf_counter()
    report = json.loads(output(root, [*SEMGREP, "--config", str(SCRATCH / "semgrep.json")]))
    theirs = (time.perf_counter() - started) * 1000
    assert len(report["results"]) > 1000, report["errors"][:3]
    measured = f"{ours:.0f} ms against {theirs / 1000:.0f} s: {theirs / ours:.0f} times as fast"
    yield Result("lint, default rules, beside semgrep", measured, "20 times", theirs >= 20 * ours)


def long_line() -> Result:
    root = SCRATCH / "long-line"
    root.mkdir(exist_ok=True)
    with (root / "line.go").open("w") as file:
        for _ in range(50):
            file.write('token = "panic(" + log.Name; /* TODO */ ' * 25_000)
    took, memory = race(root, {"core": [*LINT, "line.go"]}, rounds=3)["core"], peak_megabytes(root, [*LINT, "line.go"])
    return Result("lint, one line of 50 MB", f"{took / 1000:.1f} s, {memory:.0f} MB", "no stall, 200 MB", took < 10_000 and memory < 200)


def run() -> Iterator[Result]:
    root, catalogue = source(), SCRATCH / "patterns.yaml"
    common = {"title": "found", "severity": "low", "languages": ["go"], "detection": "regex"}
    catalogue.write_text(json.dumps([common | {"id": str(number), "pattern": pattern} for number, pattern in enumerate(PATTERNS)]))
    plain = [*LINT, "--no-builtin", "--catalog", str(catalogue)]
    ripgrep = ["rg", "--line-number", "--type", "go", *(f"--regexp={pattern}" for pattern in PATTERNS), "."]
    found = {f"./{one['file']}:{one['line']}" for one in json.loads(output(root, plain))["findings"]}
    expected = {":".join(line.split(":")[:2]) for line in output(root, ripgrep).splitlines()}
    assert found <= expected and all(b"DO NOT EDIT" in (root / place.split(":")[0]).read_bytes() for place in expected - found)

    times = race(root, {"ripgrep": ripgrep, "plain": plain, "default": LINT}, rounds=15)
    for name, subject, limit in [("plain", "five patterns", 1.5), ("default", "default rules", 10)]:
        ratio = times[name] / times["ripgrep"]
        measured = f"{times[name]:.0f} ms against {times['ripgrep']:.0f} ms: {ratio:.2f} of its time"
        yield Result(f"lint, {subject}, beside ripgrep's five", measured, f"at most {limit}", ratio <= limit)
    yield from beside_semgrep(root, times["default"])
    memory = peak_megabytes(root, LINT)
    yield Result("lint, default rules, memory", f"{memory:.0f} MB", "200 MB", memory < 200)
    yield long_line()
