"""Decode the file in a pickled request on standard input, and write a pickled reply."""

import contextlib
import pickle
import sys
from pathlib import Path
from types import ModuleType


def main() -> None:
    request = pickle.load(sys.stdin.buffer)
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
    if request["format"] == "workbook":
        from rrpolicy.tables.decoding.workbook import decode
    else:
        from rrpolicy.tables.decoding.variables import decode
    try:
        reply = decode(request.pop("data"), request)
    except Exception as error:
        reply = {"error": str(error) or type(error).__name__}
    pickle.dump(reply, sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)


if __name__ == "__main__":
    main()
