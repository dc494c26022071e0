"""One process that calls functions for the server, and dies with it."""

import contextlib
import gc
import os
import pickle
import queue
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import psutil
from loky.backend import get_context

from acdm.errors import InputError

_ENVIRONMENT = {
    # Visitors already run in parallel; BLAS threads on top of them would only spin.
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"),
    "PYTHONSAFEPATH": "1",
}
_STOP = b""


class Progress(NamedTuple):
    """How far a call has come."""

    share: float
    activity: str


class Ending(NamedTuple):
    """What a call returned or raised."""

    value: Any = None
    error: BaseException | None = None


class StoppedError(Exception):
    """The call ended because nobody wanted its result any more."""


class Worker:
    """The server's handle on one worker process.

    A call is a picklable function, which the process calls with one argument: a function
    ``report(share, activity)`` through which it tells its progress.
    """

    def __init__(self, niceness: int) -> None:
        # Unlike the standard library's, loky's processes do not run the main script again.
        context = get_context("loky")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), env=_ENVIRONMENT)
        self._process.daemon = True
        self._process.start()
        far_end.close()
        self._watched = psutil.Process(self._process.pid)
        self.lower_priority(niceness)

    def begin(self, call: Callable[..., Any]) -> None:
        """Start a call. `hear` then returns its progress and its result."""
        with contextlib.suppress(OSError):  # `hear` tells of a dead process.
            self._pipe.send_bytes(pickle.dumps(call, pickle.HIGHEST_PROTOCOL))

    def hear(self, seconds: float | None) -> Progress | Ending | None:
        """The call's next message, if one comes in time; `EOFError` if the process died."""
        try:
            return self._pipe.recv() if self._pipe.poll(seconds) else None
        except OSError as error:
            raise EOFError from error

    def finish(self, call: Callable[..., Any]) -> Ending:
        """Make a call, and wait for its end."""
        self.begin(call)
        while not isinstance(news := self.hear(None), Ending):
            pass
        return news

    def ask_to_stop(self) -> None:
        """End the call at its next progress report, which keeps the process and its caches."""
        with contextlib.suppress(OSError):
            self._pipe.send_bytes(_STOP)

    def usage(self) -> tuple[float, float]:
        """The megabytes that it holds, and the processor's seconds that it has had in its life."""
        try:
            # On Windows, a virtual environment's Python is a shell round the real one.
            inner = self._watched.children() if psutil.WINDOWS else []
            process = inner[0] if inner else self._watched
            return process.memory_info().rss / 2**20, sum(process.cpu_times()[:2])
        except psutil.Error:
            return 0, 0

    def lower_priority(self, niceness: int) -> None:
        """Lower its priority, so that the server and quicker work come first."""
        with contextlib.suppress(psutil.Error):
            self._watched.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS if psutil.WINDOWS else niceness)

    def kill(self) -> None:
        """End the process at once, which returns its memory."""
        with contextlib.suppress(psutil.Error):
            self._watched.kill()

    def close(self) -> None:
        """Kill the process, and free what the server held for it."""
        self.kill()
        self._process.join()
        self._pipe.close()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C stops the server, and so us.
    calls, is_stopped, due, told = queue.SimpleQueue[bytes](), threading.Event(), 0.0, ""
    threading.Thread(target=_listen, args=(pipe, calls, is_stopped), daemon=True).start()

    def report(share: float, activity: str) -> None:
        nonlocal due, told
        if is_stopped.is_set():
            raise StoppedError
        if activity != told or time.monotonic() > due:
            pipe.send(Progress(share, activity))
            due, told = time.monotonic() + 0.1, activity

    with contextlib.suppress(OSError):
        pipe.send(_ending(calls.get(), report))
        gc.freeze()  # The first call has imported everything, and none of that is garbage.
        gc.set_threshold(20_000)
        while True:
            told = ""
            pipe.send(_ending(calls.get(), report))


def _listen(pipe: Connection, calls: "queue.SimpleQueue[bytes]", stop: threading.Event) -> None:
    with contextlib.suppress(EOFError, OSError):
        while True:
            if (message := pipe.recv_bytes()) == _STOP:
                stop.set()
            else:
                stop.clear()
                calls.put(message)
    os._exit(0)


def _ending(message: bytes, report: Callable[[float, str], None]) -> Ending:
    try:
        return Ending(pickle.loads(message)(report))
    except (InputError, StoppedError) as error:
        return Ending(error=error.with_traceback(None))
    except MemoryError:
        return Ending(error=InputError("This needs more memory than the server has."))
    except Exception:
        return Ending(error=RuntimeError(traceback.format_exc()))
