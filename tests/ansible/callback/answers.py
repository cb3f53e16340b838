"""Has ansible-playbook write what it did in the shape of `core ansible --json`, to the file in $ANSWERS."""

import json
import os
from collections.abc import Mapping
from typing import Any

from ansible.plugins.callback import CallbackBase  # type: ignore[import-not-found]


def plain(value: Any) -> Any:
    return dict(value) if isinstance(value, Mapping) else str(value)


class CallbackModule(CallbackBase):  # type: ignore[misc]
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "aggregate"
    CALLBACK_NAME = "answers"

    def __init__(self) -> None:
        super().__init__()
        self.document: dict[str, Any] = {"plays": [], "recap": {}}

    def save(self) -> None:
        with open(os.environ["ANSWERS"], "w") as file:
            json.dump(self.document, file, default=plain)

    def note(self, event: Any, status: str) -> None:
        role, mark, _ = event.task.get_name().rpartition(" : ")
        name = event.task_name if mark in event.task_name and mark else role + mark + event.task_name
        hosts = {event.host.get_name(): {"status": status, "result": event.result}}
        self.document["plays"][-1]["tasks"].append({"name": name, "action": event.task.action, "hosts": hosts})
        self.save()

    def v2_playbook_on_play_start(self, play: Any) -> None:
        self.document["plays"].append({"name": play.get_name(), "tasks": []})

    def v2_runner_on_ok(self, event: Any) -> None:
        self.note(event, "changed" if event.result.get("changed") else "ok")

    def v2_runner_on_failed(self, event: Any, ignore_errors: bool = False) -> None:
        self.note(event, "ignored" if ignore_errors else "failed")

    def v2_runner_on_skipped(self, event: Any) -> None:
        self.note(event, "skipped")

    def v2_runner_on_unreachable(self, event: Any) -> None:
        self.note(event, "unreachable")

    def v2_playbook_on_stats(self, stats: Any) -> None:
        for host in stats.processed:
            self.document["recap"][host] = {name.replace("failures", "failed"): count for name, count in stats.summarize(host).items()}
        self.save()
