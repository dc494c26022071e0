"""What the server does once: load the solver, tune the process, and compile out of the way."""

import atexit
import gc
import os
import subprocess
import sys
import threading
from importlib import import_module

from threadpoolctl import threadpool_limits

from acdm.assets import PACKAGE

QUIET_SECONDS = 5
"""The first picture gets the processor to itself for this long."""

_lock = threading.Lock()
_is_prepared = False
_has_compiled = threading.Event()


def prepare_in_background() -> None:
    """Load the solver while the browser is still starting."""
    threading.Thread(target=prepare_process, daemon=True).start()


def prepare_process() -> None:
    """Return once the process is ready. Safe to call on every run of the script."""
    global _is_prepared
    with _lock:
        if _is_prepared:
            return
        import_module("acdm.lessons.index")
        # Visitors already run in parallel; BLAS threads on top of them would only spin.
        threadpool_limits(1)
        # A thread that returns from compiled code waits this long for the GIL, thousands of times.
        sys.setswitchinterval(0.001)
        gc.freeze()
        timer = threading.Timer(QUIET_SECONDS, _compile)
        timer.daemon, _is_prepared = True, True
        timer.start()


def is_compiling() -> bool:
    """Whether a scene may yet have to wait for the compiler."""
    return not _has_compiled.is_set()


def _compile() -> None:
    """Fill numba's disk cache from another process, since the compiler holds the GIL."""
    command = [sys.executable, "-P", "-m", "acdm.lessons.warm_up"]
    compiler = subprocess.Popen(command, env=os.environ | {"PYTHONPATH": str(PACKAGE.parent)})
    atexit.register(compiler.terminate)
    compiler.wait()
    _has_compiled.set()
    import_module("acdm.lessons.home.valley").load_kernel()
