"""Reads a request and a bundle of sources from stdin, and runs one of those as the main module."""

import sys

# The working folder belongs to whoever logged in, and this may be root.
sys.path[:] = [folder for folder in sys.path if folder]

import importlib.machinery
import io
import json
import runpy
import types
import zlib

request = json.loads(sys.stdin.buffer.readline())
sources: "dict[str, tuple[bool, str]]" = json.loads(zlib.decompress(sys.stdin.buffer.read()))


class Bundle:
    def find_spec(self, name: str, path: object = None, target: object = None) -> "importlib.machinery.ModuleSpec | None":
        if name not in sources:
            return None
        spec = importlib.machinery.ModuleSpec(name, self, origin=self.get_filename(name), is_package=sources[name][0])  # type: ignore[arg-type]
        spec.has_location = True
        return spec

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, module: types.ModuleType) -> None:
        exec(self.get_code(module.__name__), vars(module))

    def get_filename(self, name: str) -> str:
        return "/<bundle>/" + name.replace(".", "/") + ("/__init__.py" if sources[name][0] else ".py")

    def get_source(self, name: str) -> str:
        return sources[request["module"] if name == "__main__" else name][1]

    def get_code(self, name: str) -> types.CodeType:
        code: types.CodeType = compile(sources[name][1], self.get_filename(name), "exec", dont_inherit=True)
        return code


sys.meta_path.insert(0, Bundle())
sys.argv[1:] = []
sys.stdin = io.TextIOWrapper(io.BytesIO(json.dumps(request["arguments"]).encode()))
runpy.run_module(request["module"], run_name="__main__", alter_sys=True)
