"""Caches that many visitors can share."""

import contextlib
import functools
import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Generic, TypeVar
from weakref import WeakValueDictionary

from cachetools import LRUCache

Value = TypeVar("Value")

if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        """Without Python 3.11's lock, under which one slow value stalls every other instance."""

        def __init__(self, function: Callable[..., object]) -> None:
            super().__init__(function)
            self.lock = contextlib.nullcontext()


class SharedCache(Generic[Value]):
    """Bounded in bytes. Visitors who ask for the same key wait for one computation."""

    def __init__(self, megabytes: int, size_of: Callable[[Value], int]) -> None:
        self._values: LRUCache[Hashable, Value] = LRUCache(megabytes * 2**20, size_of)
        self._lock = threading.Lock()
        self._turns: WeakValueDictionary[Hashable, threading.Semaphore] = WeakValueDictionary()

    def peek(self, key: Hashable) -> Value | None:
        """The key's value if it is cached, and otherwise None."""
        with self._lock:
            return self._values.get(key)

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        """The key's value, computed now unless it is cached."""
        with self._lock:
            turn = self._turns.setdefault(key, threading.Semaphore())
        with turn:
            value = self.peek(key)
            if value is None:
                value = compute()
                if self._values.getsizeof(value) <= self._values.maxsize:
                    with self._lock:
                        self._values[key] = value
            return value
