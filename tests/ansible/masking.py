"""Takes out of an answer what differs from run to run, from machine to machine, or only in its wording."""

import hashlib
import os
import re
import stat
from pathlib import Path
from typing import Any

DROPPED = {"invocation", "exception", "warnings", "deprecations", "discovered_interpreter_python", "module_stdout", "module_stderr", "frame"}
# Only that they are there is compared.
VARYING = {
    *("start", "end", "delta", "elapsed", "stop", "atime", "mtime", "ctime", "birthtime", "inode", "dev", "blocks", "block_size"),
    *("uid", "gid", "owner", "group", "pw_name", "gr_name", "version", "attributes", "attr_flags", "mimetype", "charset"),
}
OWN_WORDS = {"fail", "assert", "debug"}
NO_RESULT = {"setup", "gather_facts", "include_tasks", "include_role", "meta"}
NAMES = [
    (r"/[^\s'\"]*ansible-(tmp|local)-[^\s'\"]*", "[UPLOAD]"),
    (r"\.\d+\.\d{4}-\d\d-\d\d@\d\d:\d\d:\d\d~", ".[BACKUP]~"),
    (r"ansible\.(?!builtin|legacy)[a-z0-9_]{8}", "ansible.[RANDOM]"),
    ("[\udc80-\udcff]", lambda found: f"\\x{ord(found[0]) & 0xFF:02x}"),
    ("[\U0010ff80-\U0010ffff]", lambda found: f"\\x{ord(found[0]) & 0xFF:02x}"),
]


def text(value: str, scratch: Path) -> str:
    for pattern, replacement in NAMES:
        value = re.sub(pattern, replacement, value)  # type: ignore[call-overload]
    return value.replace(str(scratch), "[SCRATCH]")


def changes(diff: Any) -> list[Any]:
    """Only the sides, and only where they differ."""
    parts = [part for part in (diff if isinstance(diff, list) else [diff]) if isinstance(part, dict)]
    return [{side: part.get(side) for side in ("before", "after")} for part in parts if part.get("before") != part.get("after")]


def value(original: Any, scratch: Path, keeps_words: bool, is_failure: bool = False) -> Any:
    if isinstance(original, list):
        return [value(item, scratch, keeps_words) for item in original]
    if not isinstance(original, dict):
        return text(original, scratch) if isinstance(original, str) else original
    is_failure = is_failure or any(original.get(key) is True for key in ("failed", "unreachable", "skipped"))
    is_machines = "changed" in original or "isdir" in original or "path" in original
    masked: dict[str, Any] = {}
    for key, item in sorted(original.items()):
        is_wording = is_failure and not keeps_words and (key in ("msg", "message") or key.endswith("_when_result") and isinstance(item, str))
        if key in DROPPED or key.startswith("_ansible"):
            continue
        if key == "diff":
            masked |= {key: value(changes(item), scratch, keeps_words)} if changes(item) else {}
        elif key in VARYING and is_machines or key in ("censored", "skip_reason", "skipped_reason") or is_wording:
            masked[key] = "*"
        elif key in ("size", "nlink") and (original.get("isdir") or original.get("state") == "directory"):
            masked[key] = "*"
        elif key == "src" and "checksum" in original:
            masked[key] = "*"
        elif key == "files" and "examined" in original:
            masked[key] = sorted(value(item, scratch, keeps_words), key=lambda file: str(file["path"]))
        else:
            masked[text(key, scratch)] = value(item, scratch, keeps_words)
    return masked


def result(task: dict[str, Any], outcome: dict[str, Any], scratch: Path) -> Any:
    action, status = task["action"].rsplit(".", 1)[-1], outcome["status"]
    if action in NO_RESULT:
        return None
    fields = {key: item for key, item in outcome["result"].items() if key not in ("failed", "skipped", "unreachable")}
    # A failure that is no assertion's or `fail`'s own is the program speaking.
    keeps_words = action in OWN_WORDS and ("evaluated_to" in fields or str(fields.get("msg")).startswith("planned"))
    return value(fields, scratch, keeps_words, is_failure=status not in ("ok", "changed"))


def tasks(document: dict[str, Any], scratch: Path) -> list[Any]:
    """Host by host, since hosts run at once."""
    rows = [
        [host, play["name"], text(task["name"], scratch), outcome["status"], result(task, outcome, scratch)]
        for play in document.get("plays", [])
        for task in play["tasks"]
        for host, outcome in task["hosts"].items()
    ]
    return sorted(rows, key=lambda row: str(row[0]))


def lines(output: str, scratch: Path, is_listing: bool) -> list[str]:
    """The banners, the start of each host's line, and the recap. Between banners, hosts may come in any order."""
    if is_listing:
        # Ansible lists hosts in the order of a set.
        return sorted(text(output, scratch).splitlines()) if "hosts (" in output else text(output, scratch).splitlines()
    pattern = r"(?m)^(?:[A-Z][A-Z ]+(?:\[.*\])? \*+$|\S+ +: ok=.*|\.\.\.ignoring|included: .*|[a-z]+: (?:\[.*?\]|no hosts matched)(?:(?: =>)? \(item=.*?\)(?= |$))?)"
    output = re.sub(r"(?m)(?<= for )[\w, ]+?(?= =>|$)", lambda hosts: ", ".join(sorted(hosts[0].split(", "))), output)
    groups: list[list[str]] = [[]]
    for line in re.findall(pattern, output):
        groups += [[line], []] if line.endswith("*") else []
        groups[-1] += [] if line.endswith("*") else [text(line, scratch)]
    return [line for group in groups for line in sorted(group)]


def without(original: Any, keys: set[str]) -> Any:
    """Of these keys, at any depth, only that they are there is compared."""
    if isinstance(original, list):
        return [without(item, keys) for item in original]
    if isinstance(original, dict):
        return {key: "*" if key in keys else without(item, keys) for key, item in original.items()}
    return original


def described(path: Path, scratch: Path) -> str:
    facts = path.lstat()
    mode = stat.filemode(facts.st_mode)
    if path.is_symlink():
        return f"{mode} -> {text(os.readlink(path), scratch)}"
    if not path.is_file() or not facts.st_mode & 0o400:
        return mode
    content = path.read_bytes().replace(bytes(scratch), b"[SCRATCH]")
    return f"{mode} {facts.st_nlink} {repr(content) if len(content) < 600 else hashlib.sha256(content).hexdigest()}"


def below(root: Path) -> list[Path]:
    return [Path(folder, name) for folder, folders, files in os.walk(root) for name in folders + files]


def tree(root: Path, scratch: Path) -> list[str]:
    return sorted(f"{text(str(path.relative_to(root)), scratch)} {described(path, scratch)}" for path in below(root))


def owned_trees(top: Path, watched: list[str], scratch: Path) -> list[str]:
    """On a throwaway host the owners are known too. What git keeps for itself differs each time."""
    starts = [top / name.lstrip("/") for name in watched]
    paths = [path for start in starts for path in (below(start) if not start.is_symlink() and start.is_dir() else [start])]
    return sorted(
        f"/{text(str(path.relative_to(top)), scratch)} {path.lstat().st_uid}:{path.lstat().st_gid} {described(path, scratch)}"
        for path in paths
        if os.path.lexists(path) and ".git" not in path.parent.parts
    )
