"""Caches that threads can share."""

import contextlib
import functools
import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")

if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """The standard one, less Python 3.11's lock, by which a slow value stalls all instances."""

        def __init__(self, function: Callable[..., object]) -> None:
            super().__init__(function)
            self.lock = contextlib.nullcontext()


class PickledWithoutCaches:
    """An object pickled without its cached properties, which may hold closures and factors."""

    def __getstate__(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), functools.cached_property)
        }

    def __copy__(self) -> Self:
        """A shallow copy, which does share the caches."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin


class SharedCache(Generic[Value]):
    """Bounded in bytes, except that the latest value is kept whatever its size."""

    def __init__(self, megabytes: int, size_of: Callable[[Value], int]) -> None:
        most = megabytes * 2**20
        self._values = LRUCache[Hashable, Value](most, lambda value: min(size_of(value), most))
        self._lock = threading.Lock()

    def peek(self, key: Hashable) -> Value | None:
        """The key's value if it is cached, and otherwise None."""
        with self._lock:
            return self._values.get(key)

    def put(self, key: Hashable, value: Value) -> None:
        """Keep the value, at the cost of those that were used longest ago."""
        with self._lock:
            self._values[key] = value

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """The key's value, computed now unless it is cached."""
        if (value := self.peek(key)) is None:
            self.put(key, value := compute())
        return value


class TwoShelfCache(Generic[Value]):
    """Two caches in one, so that values wanted only once cannot evict those computed twice."""

    def __init__(self, once: int, twice: int, size_of: Callable[[Value], int]) -> None:
        """``once`` and ``twice`` are the shelves' megabytes."""
        self._once, self._twice = SharedCache(once, size_of), SharedCache(twice, size_of)
        self._seen = SharedCache[bool](1, lambda _: 200)

    def peek(self, key: Hashable) -> Value | None:
        """The key's value if it is cached, and otherwise None."""
        value = self._twice.peek(key)
        return self._once.peek(key) if value is None else value

    def put(self, key: Hashable, value: Value) -> None:
        """Keep the value. A key that is still cached does not count as computed twice."""
        if self.peek(key) is None:
            (self._twice if self._seen.peek(hash(key)) else self._once).put(key, value)
            self._seen.put(hash(key), True)
