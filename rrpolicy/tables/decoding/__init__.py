"""What runs in the decoder's own process. `rrpolicy.tables.binary` starts it.

The native readers can crash or exhaust memory on a damaged file, which must not take a shared
server down. Nothing here imports pandas or Arrow, so that the process starts quickly.
"""

from typing import Any

Reply = tuple[dict[str, Any], list[Any]]
"""What is sent as JSON, and the bytes that follow it."""


def too_large(reply: dict[str, Any], request: dict[str, Any]) -> bool:
    sizes = reply["rows"], reply["columns"], reply["rows"] * reply["columns"]
    return any(size > limit for size, limit in zip(sizes, request["limits"], strict=True))
