"""Runs side by side on threads, which the kernel allows since it lets go of Python's lock."""

import math
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import partial
from itertools import count
from queue import PriorityQueue
from typing import Any, NamedTuple, Self

from acdm.experiments.finishes import Finish, finish_of
from acdm.limits import usable_cores
from acdm.methods.families import METHODS
from acdm.problems.base import LinearProblem, Problem
from acdm.problems.smooth import LogisticProblem
from acdm.status_line import StatusLine

QUIET_SECONDS = 1.0
"""Progress shows once the work has taken this long."""
MOST_HELD = 5_000_000
"""No further problem is built while those that still have runs hold so many matrix entries."""


class _AbandonedError(Exception):
    """The work has ended, by an error or by Ctrl-C."""


class _Pending(NamedTuple):
    problem: Problem
    seeds: int
    """For how many seeds the run stands."""


class Crew:
    """A thread for each core, and a line that tells how far they are. Use it in a `with` block."""

    def __init__(self, total: int) -> None:
        self._size, self._total, self._done = usable_cores(), total, 0
        self._threads, self._line = ThreadPoolExecutor(self._size), StatusLine(QUIET_SECONDS)
        self._queue = PriorityQueue[tuple[float, int, Callable[[], Finish], Future[Finish]]]()
        self._pending: dict[Future[Finish], _Pending] = {}
        self._turns, self._has_ended = count(), threading.Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._has_ended.set()
        self._threads.shutdown(cancel_futures=True)
        self._line.erase()

    def start(
        self, problem: Problem, method: str, seeds: range, options: Mapping[str, Any]
    ) -> list[Future[Finish]]:
        """Start a run for each seed. If the seed changes nothing, one run stands for all.

        Runs that call a user's function are made here and now, since it may not be thread-safe.
        """
        is_chancy = options.get("rounding") == "stochastic" or bool(options.get("error"))
        distinct = seeds if METHODS[method].is_randomised or is_chancy else seeds[:1]
        is_ours = isinstance(problem, LinearProblem | LogisticProblem) and not options.get(
            "callback"
        )
        length = _expected_length(problem, method, options) if is_ours else 0
        runs, repeats = [Future[Finish]() for _ in distinct], len(seeds) // len(distinct)
        for seed, run in zip(distinct, runs, strict=True):
            self._pending[run] = _Pending(problem, repeats)
            work = partial(self._finish, problem, method, seed, options)
            if is_ours:
                # The longest go first, so that the short ones fill the gaps at the end.
                self._queue.put((-length, next(self._turns), work, run))
                self._threads.submit(self._take_next)
            else:
                run.set_result(work())
                self._collect()
        return runs * repeats

    def wait_for_room(self) -> None:
        """Wait until another problem may be built."""
        self._collect(seconds=0)
        while len(self._pending) > self._size and self._entries_held() > MOST_HELD:
            self._collect()

    def wait_for_all(self) -> None:
        """Wait until every run has ended."""
        while self._pending:
            self._collect()

    def _entries_held(self) -> int:
        return sum(map(_entries, {pending.problem for pending in self._pending.values()}))

    def _collect(self, seconds: float = 0.1) -> None:
        for run in wait(self._pending, seconds, FIRST_COMPLETED).done:
            run.result()  # Its error ends the work now.
            self._done += self._pending.pop(run).seeds
        filled = "#" * (20 * self._done // self._total)
        self._line.show(f"sweep [{filled:.<20}] {self._done:,} of {self._total:,} runs")

    def _take_next(self) -> None:
        *_, work, run = self._queue.get()
        try:
            run.set_result(work())
        except Exception as error:
            run.set_exception(error)

    def _finish(
        self, problem: Problem, method: str, seed: int, options: Mapping[str, Any]
    ) -> Finish:
        return finish_of(problem, method, seed, options, self._check)[0]

    def _check(self, steps: int, residual: float) -> None:
        if self._has_ended.is_set():
            raise _AbandonedError


def _entries(problem: Problem) -> int:
    return problem.reads.entries if isinstance(problem, LinearProblem) else problem.n**2


def _expected_length(problem: Problem, method: str, options: Mapping[str, Any]) -> float:
    """A number that grows with a run's time; infinite if theory gives none.

    The one step that it takes also leaves σ cached, which each thread would otherwise compute.
    """
    first, _ = finish_of(problem, method, 0, {**options, "rtol": 0, "max_steps": 1})
    pace = math.inf if math.isnan(first.guaranteed_pace) else first.guaranteed_pace
    return pace * (1 + _entries(problem) + 10 * problem.n)
