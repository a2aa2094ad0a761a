"""A small cache."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class LruCache:
    """The last few results, by key."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.items: dict[Hashable, Any] = {}

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        found = self.items.pop(key, None)
        self.items[key] = result = make() if found is None else found
        if len(self.items) > self.size:
            # From a copy, since another thread may add a key meanwhile.
            self.items.pop(next(iter(self.items.copy())), None)
        return result
