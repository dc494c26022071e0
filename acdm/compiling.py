"""The one way that this package calls numba."""

import atexit
import contextlib
import functools
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numba.extending

from acdm.code_cache import CodeCache

Function = TypeVar("Function", bound=Callable[..., Any])
_SOURCES = (
    "compiling.py",
    "splitmix.py",
    "drawing/graph_layout.py",
    "methods/*.py",
    "precision/*.py",
    "problems/laplacian.py",
    "problems/rows.py",
    "theory/coefficients.py",
    "trees/*.py",
)


def compiled(function: Function, **options: Any) -> Function:
    """Compile on first call, without the GIL, and keep the result on disk where possible.

    Division by zero gives inf or NaN, as in NumPy. Never pass ``parallel=True``: concurrent
    callers of numba's thread pool can abort the server.
    """
    # Left unset, fastmath would be inherited from whichever caller happened to compile it first.
    options = {"nogil": True, "error_model": "numpy", "fastmath": False, **options}
    # This names the cache's files. By itself, numba notices changes only in a function's own file.
    function.__qualname__ += f"_{source_digest()}"
    dispatcher = numba.njit(**options)(function)
    for _ in range(2):
        with contextlib.suppress(RuntimeError):  # numba found no folder to write to.
            dispatcher._cache = CodeCache(function)  # What cache=True does, but with our cache.
            break
        _use_temporary_cache()
    return cast(Function, dispatcher)


@functools.cache
def source_digest() -> str:
    """A short hash of all the source that compiled code can call or take constants from."""
    root, digest = Path(__file__).parent, hashlib.sha256()
    for path in sorted(path for pattern in _SOURCES for path in root.glob(pattern)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


@functools.cache
def _use_temporary_cache() -> None:
    """A private folder for this process and its children, so that they compile only once."""
    with contextlib.suppress(OSError):
        folder = tempfile.mkdtemp(prefix="acdm-")
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        os.environ["NUMBA_CACHE_DIR"] = numba.config.CACHE_DIR = folder


def hot(function: Function, **options: Any) -> Function:
    """Compile code that allocates nothing, so that its arrays need no reference counts."""
    return compiled(function, _nrt=False, forceinline=True, **options)


def out_of_line(function: Function) -> Function:
    """Like `hot`, but never inlined, so that a loop's rare branch costs the loop no registers."""
    return compiled(function, _nrt=False)


def fused(function: Function) -> Function:
    """Like `hot`, but a product and a sum may be fused into one instruction.

    A narrow format rounds between the two, so only float64 is affected.
    """
    return hot(function, fastmath={"contract"})


def shared(function: Function) -> Function:
    """Leave a function as Python, and let compiled code call it too."""
    return cast(Function, numba.extending.register_jitable(_nrt=False, forceinline=True)(function))


def variants_of(stub: Callable[..., Any], **options: Any) -> Callable[[Function], Function]:
    """Register a function that, given argument types, returns the code to compile for ``stub``."""
    options = {"_nrt": False, "forceinline": True, "error_model": "numpy", **options}
    register = numba.extending.overload(stub, jit_options=options, strict=False)
    return cast(Callable[[Function], Function], register)


def interpreted(function: Function) -> Function:
    """The Python original of a compiled function, for inputs too small to wait for a compiler."""
    return cast(Function, getattr(function, "py_func", function))
