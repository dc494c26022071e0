"""A cache of compiled code that survives damage, a full disk, and processes that compile at once.

numba's own numbers its files through an index that it does not lock. Two processes can give one
number to different signatures, and a later one then runs the wrong code. Here there is no index:
a file is named after its signature, and carries that signature and a checksum.
"""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

from acdm.writing import write_file

_CHECKSUM_SIZE = hashlib.sha256().digest_size


class CodeCache(FunctionCache):  # type: ignore[misc]
    """One function's compiled code. Raises `RuntimeError` if no folder can be written to."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _Entries(Path(self.cache_path), self._impl.filename_base, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The code for a signature, or None if it must be compiled."""
        with suppress(Exception):  # Unpickling can raise anything, and compiling mends it all.
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, code: Any) -> None:
        """Keep the code if the disk allows. It runs from memory either way."""
        with suppress(OSError):
            super().save_overload(signature, code)


class _Entries:
    """Stands in for numba's `IndexDataCacheFile`."""

    def __init__(self, folder: Path, stem: str, source_stamp: object) -> None:
        self._folder, self._stem, self._source_stamp = folder, stem, source_stamp

    def load(self, key: object) -> object:
        path = self._path(key)
        whole = path.read_bytes()
        checksum, body = whole[:_CHECKSUM_SIZE], whole[_CHECKSUM_SIZE:]
        # Damaged machine code could unpickle well, and then crash or compute nonsense.
        if checksum != hashlib.sha256(body).digest():
            return None
        source_stamp, saved_key, code = pickle.loads(body)
        if (source_stamp, saved_key) != (self._source_stamp, key):
            return None
        _log("loaded from", path)
        return code

    def save(self, key: object, code: object) -> None:
        path, body = self._path(key), dumps((self._source_stamp, key, code))
        write_file(path, hashlib.sha256(body).digest() + body)
        _log("saved to", path)

    def flush(self) -> None:
        for path in self._folder.glob(f"{self._stem}.*.nbc"):
            path.unlink(missing_ok=True)

    def _path(self, key: object) -> Path:
        name = hashlib.sha256(repr((numba.__version__, key)).encode()).hexdigest()[:16]
        return self._folder / f"{self._stem}.{name}.nbc"


def _log(event: str, path: Path) -> None:
    """What numba itself prints under NUMBA_DEBUG_CACHE."""
    if numba.config.DEBUG_CACHE:
        print(f"[cache] data {event} {str(path)!r}")
