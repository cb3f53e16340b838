"""What `core qa` itself costs, beside pre-commit and prek."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from harness import CORE, SCRATCH, Result, output, peak_megabytes, race

PEERS = {"pre-commit": ["pre-commit", "run", "--all-files"], "prek": ["prek", "run", "--all-files"]}
QA = [CORE, "qa"]


def project(name: str, commands: list[str], files: dict[str, str], inputs: list[str]) -> Path:
    """A repository in which all three run `commands`."""
    root = SCRATCH / f"qa-{name}"
    shutil.rmtree(root, ignore_errors=True)
    checks = [{"name": f"check-{number}", "command": command, "inputs": inputs} for number, command in enumerate(commands)]
    hooks = [{"id": one["name"], "name": one["name"], "entry": one["command"], "language": "system", "pass_filenames": False} for one in checks]
    settings = {
        ".core/qa.yaml": json.dumps({"stages": {"quick": checks}}),
        ".pre-commit-config.yaml": json.dumps({"repos": [{"repo": "local", "hooks": hooks}]}),
    }
    for file, text in (settings | files).items():
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).write_text(text)
    output(root, ["git", "init", "--quiet"])
    output(root, ["git", "add", "."])
    return root


def beside(times: dict[str, float]) -> str:
    return ", ".join(f"{peer} {times[peer]:.0f} ms ({times[peer] / times['core']:.1f} times as long)" for peer in PEERS)


def trivial() -> Result:
    root = project("trivial", ["/bin/true"] * 10, {}, [])
    assert json.loads(output(root, [*QA, "--json"]))["summary"]["succeeded"] == 10
    times = race(root, {"core": QA} | PEERS, rounds=30)
    measured = f"{times['core']:.1f} ms, the checks included; {beside(times)}"
    return Result("qa, ten trivial checks", measured, "20 ms of our own", times["core"] < 20)


def cached() -> Iterator[Result]:
    body = "".join(f"\nvar _ = {line} // about as long as a line of ordinary code is\n" for line in range(70))
    files = {f"src/p{number // 50}/f{number}.go": f"package p\n{body}" for number in range(10_000)}
    declared = project("declared", ["/bin/true"] * 10, files, ["src/**"])
    detected = project("detected", ["gofmt -l .", "go vet ./...", "go test ./..."], files | {"go.mod": "module large\n\ngo 1.19\n"}, [])
    shutil.rmtree(detected / ".core")
    for root, subject, count in [(declared, "ten declared checks", 10), (detected, "a Go module's four checks", 4)]:
        output(root, QA)
        assert json.loads(output(root, [*QA, "--json"]))["summary"]["cached"] == count
        times = race(root, {"core": QA} | PEERS, rounds=5)
        yield Result(f"qa, cached, {subject} on 10,000 files", f"{times['core']:.0f} ms; {beside(times)}", "150 ms", times["core"] < 150)


def flood() -> Result:
    root = project("flood", ["sh -c 'yes a line of output | head -c 1000000000'"], {}, [])
    sizes = {name: peak_megabytes(root, command) for name, command in ({"core": QA} | PEERS).items()}
    measured = f"{sizes['core']:.0f} MB; " + ", ".join(f"{peer} {sizes[peer]:.0f} MB" for peer in PEERS)
    return Result("qa, memory while a check prints 1 GB", measured, "50 MB", sizes["core"] < 50)


def run() -> Iterator[Result]:
    yield trivial()
    yield flood()
    yield from cached()
