"""Read a line of JSON and then a file from standard input; write a line of JSON and then data."""

import contextlib
import json
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    if sys.platform != "win32":
        import resource

        # A core dump would write the survey to disk.
        for limit, size in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, request["memory"])):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(limit, (size, size))
    # Stand-ins for the enclosing packages, which take seconds to import.
    for depth, name in ((2, "rrpolicy"), (1, "rrpolicy.tables")):
        sys.modules[name] = ModuleType(name)
        sys.modules[name].__path__ = [str(Path(__file__).parents[depth])]
    module = {"workbook": "workbook", "R": "r_objects"}.get(request["format"], "variables")
    decode = import_module(f"rrpolicy.tables.decoding.{module}").decode
    try:
        reply = decode(sys.stdin.buffer.read(), request)
    except Exception as error:
        reply = import_module("rrpolicy.tables.decoding").failure(error)
    data = reply.pop("data", [])
    sys.stdout.buffer.writelines([json.dumps(reply).encode(), b"\n", *data])


if __name__ == "__main__":
    main()
