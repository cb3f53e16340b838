"""`core dev fetch` and `core dev exec` beside gita and xargs."""

import json
from collections.abc import Iterator

from harness import CORE, Result, output, race, workspace

# git runs this in place of the remote's side of the conversation, so each remote answers 200 ms late.
SLOW = ["env", "GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=remote.origin.uploadpack", "GIT_CONFIG_VALUE_0=sleep 0.2; git-upload-pack"]


def fetch() -> Iterator[Result]:
    root = workspace(100, 300)
    command = [*SLOW, CORE, "dev", "fetch"]
    if json.loads(output(root, [*command, "--json"]))["summary"]["unchanged"] != 100:
        raise SystemExit("core did not fetch all 100")
    output(root, ["gita", "add", *sorted(path.name for path in root.glob("repo-*"))])
    xargs = [*SLOW, "sh", "-c", "printf '%s\\n' repo-* | xargs -P32 -I@ git -C @ fetch"]
    times = {name: time / 1000 for name, time in race(root, {"core": command, "xargs": xargs, "gita": [*SLOW, "gita", "fetch"]}, rounds=5).items()}
    measured = f"{times['core']:.2f} s; `xargs -P32 git fetch` {times['xargs']:.2f} s; gita, all at once, {times['gita']:.2f} s"
    yield Result("fetch, 100 remotes that answer after 200 ms", measured, "within 4 s", times["core"] <= 4)


def execute() -> Iterator[Result]:
    root = workspace(100, 300)
    xargs = ["sh", "-c", "printf '%s\\n' repo-* | xargs -P2 -n1 true"]
    times = race(root, {"core": [CORE, "dev", "exec", "--", "true"], "xargs": xargs}, rounds=41)
    ratio = times["core"] / times["xargs"]
    measured = f"{times['core']:.0f} ms against {times['xargs']:.0f} ms: {ratio:.2f} of its time"
    yield Result("`exec -- true`, 100 repositories, beside `xargs -P2`", measured, "at most 1", ratio <= 1)
