"""The server's one pool of workers, from start-up to shutdown. This module is quick to import."""

import atexit
import contextlib
import threading
from collections.abc import Callable
from importlib import import_module

from acdm.limits import usable_cores
from acdm.work.pool import SLOW_NICENESS, Bounds, Pool
from acdm.work.worker import Worker

QUIET_SECONDS = 5
"""The first picture gets the processor to itself for this long."""


def _import_lessons(report: Callable[[float, str], None]) -> None:
    for module in ("receiving", "redrawing", "sweeps"):
        import_module(f"acdm.work.{module}")


def _load_kernel(report: Callable[[float, str], None]) -> None:
    _import_lessons(report)
    import_module("acdm.experiments.first_kernel").load_kernel()


def _compile(report: Callable[[float, str], None]) -> None:
    import_module("acdm.work.warm_up").warm_up()


_CORES = usable_cores()
POOL = Pool(Bounds(min(max(_CORES, 2), 8), min(max(_CORES // 3, 1), 3)), _import_lessons)
atexit.register(POOL.close)


def open_for_visitors() -> None:
    """Start a worker now, and compile the kernels once the first picture is out."""
    POOL.is_compiling = True
    POOL.start(1)
    timer = threading.Timer(QUIET_SECONDS, _warm_up)
    timer.daemon = True
    timer.start()


def _warm_up() -> None:
    """Fill numba's disk cache from a process of its own, whose memory is then returned."""
    POOL.start(2)
    with contextlib.closing(Worker(SLOW_NICENESS)) as compiler, contextlib.suppress(EOFError):
        compiler.finish(_compile)
    POOL.is_compiling, POOL.prepare = False, _load_kernel
