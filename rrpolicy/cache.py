"""Small caches that the server's threads can share."""

import functools
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

T = TypeVar("T")


class cached_property(functools.cached_property[T]):  # noqa: TID251
    """Python 3.11's has one lock for all instances, so visitors would wait for each other."""

    def __init__(self, func: Callable[[Any], T]) -> None:
        super().__init__(func)
        self.lock = nullcontext()


class LruCache:
    """The last few results. Keys are compared by value, so settings that hold tables can be one."""

    def __init__(self, size: int) -> None:
        self.size = size
        # Replaced whole, since another thread may be reading it.
        self.entries: tuple[tuple[Any, Any], ...] = ()

    def __contains__(self, key: Any) -> bool:
        return any(known == key for known, _ in self.entries)

    def get(self, key: Any, make: Callable[[], T]) -> T:
        entry = next((entry for entry in self.entries if entry[0] == key), None) or (key, make())
        self.entries = (*(other for other in self.entries if other is not entry), entry)[
            -self.size :
        ]
        return entry[1]

    def clear(self) -> None:
        self.entries = ()
