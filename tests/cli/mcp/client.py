import asyncio
import json
import os
import subprocess
import sys
from pathlib import Path

from mcp import Client, MCPError, StdioServerParameters

CORE = os.environ["CORE"]


def connect(*flags, **options):
    return Client(StdioServerParameters(command=CORE, args=["mcp", *flags], env=dict(os.environ)), **options)


def printed(line):
    return json.loads(subprocess.run([CORE, "--json", *line.split()], capture_output=True, check=False).stdout)


async def until(condition):
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.02)


async def read():
    for mode in ["auto", "legacy"]:
        async with connect(mode=mode) as client:
            tools = (await client.list_tools()).tools
            assert all(tool.annotations.read_only_hint and tool.description for tool in tools)
            for name, arguments, line in [
                ("dev_status", {}, "dev status"),
                ("dev_impact", {"repo": "base"}, "dev impact base"),
                ("lint_check", {"project": "api"}, "-C api lint check"),
                ("lint_catalog", {"lang": ["go"]}, "lint catalog list --lang go"),
                ("qa_plan", {"project": "api"}, "-C api qa --list"),
                ("docs_search", {"q": "three times"}, "docs search three times"),
                ("daemons_list", {}, "list"),
            ]:
                result = await client.call_tool(name, arguments)
                assert result.structured_content == json.loads(result.content[0].text) == printed(line), (name, result)


async def refuse():
    async with connect() as client:
        assert "qa_run" not in [tool.name for tool in (await client.list_tools()).tools]
        for name, arguments, code in [
            ("qa_run", {"project": "api"}, "read_only"),
            ("store_set", {"group": "a", "key": "b", "value": "c"}, "read_only"),
            ("lint_check", {"path": ["../home"]}, "outside_workspace"),
            ("lint_check", {"fix": True}, "invalid_request"),
            ("dev_impact", {}, "invalid_request"),
            ("dev_impact", {"repo": "absent"}, "invalid_input"),
        ]:
            result = await client.call_tool(name, arguments)
            assert result.is_error and json.loads(result.content[0].text)["error"]["code"] == code, (name, result)
        try:
            await client.call_tool("absent", {})
        except MCPError as error:
            assert "absent" in str(error)
        else:
            raise AssertionError("an unknown tool was accepted")
        assert not (await client.call_tool("dev_status", {})).is_error


async def write():
    project, steps = {"project": "api"}, []

    async def note(done, _total, _message):
        steps.append(done)

    async with connect("--allow-write") as client:
        Path("../check").write_text("echo noise; cat; exit 1")
        result = await client.call_tool("qa_run", project, progress_callback=note)
        assert not result.is_error and result.structured_content["checks"][0]["output"] == "noise\n", result
        assert json.loads(result.content[1].text)["exit_code"] == 1
        await until(lambda: steps)

        await client.call_tool("daemons_start", project)
        await until(lambda: "first line" in str(printed("-C api logs")))
        assert (await client.call_tool("daemons_logs", project)).structured_content == printed("-C api logs")
        await client.call_tool("daemons_stop", project)
        assert printed("list") == {"daemons": []}

        Path("../check").write_text("../../hang")
        call, ids = asyncio.create_task(client.call_tool("qa_run", project)), Path("../pids")
        await until(lambda: ids.exists() and ids.read_text())
        call.cancel()
        await until(lambda: not Path("/proc", ids.read_text().split()[0]).exists())


asyncio.run(globals()[sys.argv[1]]())
