"""A sweep in progress: its points go to the workers one by one, and are cached for all visitors."""

import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from acdm.caching import SharedCache
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.experiments.lab_runs import Measured
from acdm.experiments.progress import Report
from acdm.lessons.lab import measuring
from acdm.lessons.lab.grid import Grid
from acdm.specs.uploads import OwnData
from acdm.work.pool import Status
from acdm.work.scenes import task_on
from acdm.work.service import POOL
from acdm.work.worker import Progress

Value = TypeVar("Value")
UNWATCHED_SECONDS = 5
"""A sweep pauses once nobody has looked at it for this long, as when its tab has closed."""

_MEASURED: SharedCache[Measured] = SharedCache(
    16, lambda done: 1000 + len(done.code) + 300 * len(done.finishes)
)


class _UnwantedError(Exception):
    """The sweep was cancelled, or nobody is looking."""


class SweepJob:
    """One visitor's sweep. It runs for as long as `look` is called."""

    def __init__(self, grid: Grid, own: OwnData | None) -> None:
        self.grid, self.own = grid, own
        self.error: Exception | None = None
        self.is_cancelled = False
        self.status = Status(0, Progress(0, "Weighing the sweep"))
        self._keys = {job: (grid.key(*job), own and own.key) for job in grid.jobs()}
        self._done = {job: done for job, key in self._keys.items() if (done := _MEASURED.peek(key))}
        self._is_weighed, self._last_look = False, 0.0
        self._thread: threading.Thread | None = None

    @property
    def results(self) -> dict[tuple[int, str], Measured]:
        """The runs that are done, in the grid's order."""
        return {job: self._done[job] for job in self._keys if job in self._done}

    @property
    def is_complete(self) -> bool:
        """Whether every run is done."""
        return len(self._done) == len(self._keys)

    @property
    def is_running(self) -> bool:
        """Whether more is to come."""
        return not (self.is_complete or self.is_cancelled or self.error)

    def look(self, seconds: float = 0) -> None:
        """Start the sweep or keep it going, and wait so long for its end."""
        self._last_look = time.monotonic()
        if self.is_running and not (self._thread and self._thread.is_alive()):
            self._thread = threading.Thread(target=self._run, daemon=True)
            self._thread.start()
        if self._thread and self.is_running:
            self._thread.join(seconds)

    def _run(self) -> None:
        try:
            with suppress(_UnwantedError):
                self._is_weighed = self._is_weighed or self._ask(
                    self.grid.settings, measuring.check_size, None, "Weighing the sweep"
                )
                for job, key in self._keys.items():
                    if job not in self._done:
                        self._done[job] = _MEASURED.get(key, partial(self._measure, *job, key))
        except Exception as error:
            self.error = error

    def _measure(self, at: int, method: str, key: Hashable) -> Measured:
        where = self.grid.where(at)
        try:
            work = partial(measuring.measure, method)
            return self._ask(self.grid.point(at), work, key, f"Running {where}")
        except InputError as error:
            raise InputError(f"At {where}: {error}") from None

    def _ask(
        self,
        settings: PageSettings,
        work: Callable[[PageSettings, OwnData | None, Report], Value],
        key: Hashable,
        activity: str,
    ) -> Value:
        def watch(status: Status) -> None:
            if self.is_cancelled or time.monotonic() > self._last_look + UNWATCHED_SECONDS:
                raise _UnwantedError
            share = (len(self._done) + status.progress.share * self._is_weighed) / len(self._keys)
            self.status = Status(status.place, Progress(share, activity))

        watch(Status(0, Progress(0, activity)))
        return POOL.run(task_on(settings, self.own, work, key), watch)
