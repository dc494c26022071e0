"""A bound on processor time, which neither a busy machine nor the compiler uses up."""

import signal
from types import TracebackType

from numba.core import event

_COMPILING = "numba:compiler_lock"
_REPEAT_SECONDS = 0.2
"""The alarm repeats, in case the code that it interrupts swallows the exception."""


class _OutOfTime(BaseException):
    """Not an `Exception`, so that it passes the handlers of the code that it interrupts."""


class TimeBound(event.Listener):  # type: ignore[misc]
    """A context that is left early, with ``is_hit`` set, once it has used its seconds."""

    def __init__(self, seconds: float) -> None:
        self.is_hit = False
        self._seconds = self._left = seconds
        self._locks_held = 0

    @property
    def share_used(self) -> float:
        """How much of the bound the finished context took."""
        return 1.0 if self.is_hit else 1 - self._left / self._seconds

    def __enter__(self) -> "TimeBound":
        self._former_handler = signal.signal(signal.SIGPROF, self._interrupt)
        event.register(_COMPILING, self)
        self._resume()
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> bool:
        self._pause()
        event.unregister(_COMPILING, self)
        signal.signal(signal.SIGPROF, self._former_handler)
        return self.is_hit  # Compiled code may turn the interruption into any other exception.

    def on_start(self, _: object) -> None:
        """Stop the clock as numba begins to compile, or to load from its cache."""
        if self._locks_held == 0:
            self._pause()
        self._locks_held += 1

    def on_end(self, _: object) -> None:
        """Start the clock again once numba is done."""
        self._locks_held -= 1
        if self._locks_held == 0:
            self._resume()

    def _pause(self) -> None:
        self._left = signal.setitimer(signal.ITIMER_PROF, 0)[0]

    def _resume(self) -> None:
        signal.setitimer(signal.ITIMER_PROF, max(self._left, 1e-3), _REPEAT_SECONDS)

    def _interrupt(self, *_: object) -> None:
        self.is_hit = True
        raise _OutOfTime
