"""The queue of jobs, and the workers that take them.

A job starts on a quick worker. If it turns out long or large, that worker moves to the slow tier,
and another takes its place; if the slow tier is full, the job stops and queues for it. So long jobs
hold up only each other. A job that is done ahead of need takes only a worker that can be spared.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from acdm.errors import InputError
from acdm.work.worker import Ending, Progress, StoppedError, Worker

Value = TypeVar("Value")
Call = Callable[[Callable[[float, str], None]], Value]
"""A picklable function, which is given a way to report progress."""
QUICK_NICENESS, SLOW_NICENESS = 3, 14
TICK = 0.05
WORTH_REMEMBERING = 0.15
"""A job that took fewer seconds has a problem so cheap that any worker may build it again."""
PATIENCE = 0.5
"""For so many seconds, a busy worker that has built a problem is worth waiting for."""


class TooLongError(Exception):
    """A job that was done ahead of need turned out long, and was given up."""


class Bounds(NamedTuple):
    """The pool's limits. A job's time is processor time, so a busy machine does not use it up."""

    quick_workers: int
    slow_workers: int
    quick_seconds: float = 2.5
    quick_growth: float = 300
    """The megabytes by which a quick job may grow its worker."""
    idle_megabytes: float = 520
    """A worker that holds more after a job is replaced, unless it is slow and the job succeeded."""
    most_seconds: float = 180
    most_megabytes: float = 1000
    grace_seconds: float = 0.5
    """How long a call has to stop by itself, before its process is killed."""
    idle_seconds: float = 90
    """How long a slow worker keeps its problem, in case it is wanted again."""


@dataclass(frozen=True)
class Task(Generic[Value]):
    """A call for a worker to make, with what the pool needs to schedule it."""

    call: Call[Value]
    key: Hashable = field(default_factory=object)
    """Visitors who ask for the same key share one job."""
    problem: Hashable = None
    """A worker that has built this problem is preferred."""
    is_long: bool = False
    """Whether it is expected to need the slow tier."""
    head_start: float = 0
    """It is queued as if it had been submitted so many seconds earlier."""
    is_ahead: bool = False
    """Whether nobody needs it yet. It then goes after all others, and never to the slow tier."""


class Status(NamedTuple):
    """What to tell someone who waits."""

    place: int
    """The job's place in the queue, from 1; 0 once it runs."""
    progress: Progress


@dataclass(eq=False)
class _Job:
    task: Task[Any]
    is_long: bool
    is_ahead: bool
    joined: float = field(default_factory=time.monotonic)
    waiters: int = 0
    kept_until: float = 0
    progress: Progress = field(default=Progress(0, "Working"))
    ending: Ending = field(default=Ending())
    has_ended: threading.Event = field(default_factory=threading.Event)

    @property
    def is_wanted(self) -> bool:
        return self.waiters > 0 or time.monotonic() < self.kept_until


@dataclass(eq=False)
class _Seat:
    """What the pool knows about one worker."""

    is_slow: bool
    worker: Worker | None = None
    is_ready: bool = False
    job: _Job | None = None
    problems: deque[Hashable] = field(default_factory=lambda: deque(maxlen=64))


class Pool:
    """Runs tasks within `Bounds`. ``prepare`` is each new worker's first call."""

    def __init__(self, bounds: Bounds, prepare: Call[object]) -> None:
        self.bounds, self.prepare = bounds, prepare
        self.is_compiling = False
        """While this holds, a job's time says nothing about the job, and does not make it long."""
        self._changed = threading.Condition()
        self._jobs: dict[Hashable, _Job] = {}
        self._queue: list[_Job] = []
        self._seats: list[_Seat] = []
        self._is_closed = False

    def run(self, task: Task[Value], watch: Callable[[Status], None], linger: float = 0.0) -> Value:
        """The task's result. ``watch`` is called five times a second, and may raise to give up.

        The job then goes on for ``linger`` seconds, in case someone asks for it again.
        """
        job = self._join(task)
        try:
            while not job.has_ended.wait(0.2):
                watch(self._status(job))
            linger = 0
        finally:
            with self._changed:
                job.waiters -= 1
                job.kept_until = time.monotonic() + linger
                self._forget_unwanted()
        if job.ending.error:
            raise job.ending.error
        value: Value = job.ending.value
        return value

    def start(self, workers: int) -> None:
        """Have so many quick workers on their way, before any job needs them."""
        with self._changed:
            while len(self._tier(False)) < workers and not self._is_closed:
                self._hire(False)

    def close(self) -> None:
        """Kill every worker, and refuse whatever waits."""
        with self._changed:
            self._is_closed = True
            for seat in self._seats:
                if seat.worker:
                    seat.worker.kill()
            while self._queue:
                self._end(self._queue.pop(), Ending(error=InputError("The server is stopping.")))
            self._changed.notify_all()

    def _join(self, task: Task[Any]) -> _Job:
        with self._changed:
            if self._is_closed:
                raise InputError("The server is stopping.")
            self._forget_unwanted()
            if (job := self._jobs.get(task.key)) is None:
                job = self._jobs[task.key] = _Job(task, task.is_long, task.is_ahead)
                self._queue.append(job)
            elif job.is_ahead and not task.is_ahead:
                job.is_ahead, job.joined = False, time.monotonic()
            job.waiters += 1
            self._staff()
            return job

    def _status(self, job: _Job) -> Status:
        with self._changed:
            line = self._line(job.is_long)
            has_room = any(not seat.job for seat in self._tier(job.is_long))
            is_queued = job in line and not (has_room and line[0] is job)
            return Status(line.index(job) + 1 if is_queued else 0, job.progress)

    def _forget_unwanted(self) -> None:
        self._jobs = {key: job for key, job in self._jobs.items() if job.is_wanted}
        self._queue = [job for job in self._queue if job.is_wanted]

    def _tier(self, is_slow: bool) -> list[_Seat]:
        return [seat for seat in self._seats if seat.is_slow == is_slow]

    def _line(self, is_long: bool) -> list[_Job]:
        """The jobs that visitors wait for in one tier's queue."""
        return [job for job in self._queue if job.is_long == is_long and not job.is_ahead]

    def _staff(self) -> None:
        """Start a worker in each tier in which more jobs wait than workers are free."""
        for is_slow, most in ((False, self.bounds.quick_workers), (True, self.bounds.slow_workers)):
            tier = self._tier(is_slow)
            is_short = len(self._line(is_slow)) > sum(not seat.job for seat in tier)
            if is_short and len(tier) < most and not self._is_closed:
                self._hire(is_slow)
        if any(job.is_ahead for job in self._queue):
            self.start(self._idle_for_ahead)
        self._changed.notify_all()

    @property
    def _idle_for_ahead(self) -> int:
        """The idle workers that a job ahead of need waits for: its own, and one for a visitor."""
        return min(2, self.bounds.quick_workers)

    def _hire(self, is_slow: bool) -> None:
        self._seats.append(seat := _Seat(is_slow))
        threading.Thread(target=self._supervise, args=(seat,), daemon=True).start()

    def _supervise(self, seat: _Seat) -> None:
        """Start a worker, and give it jobs until it dies or is dismissed."""
        try:
            seat.worker = worker = Worker(SLOW_NICENESS if seat.is_slow else QUICK_NICENESS)
            prepared = None
            while not self._is_closed:
                if prepared is not self.prepare:
                    if error := worker.finish(prepared := self.prepare).error:
                        raise error
                    seat.is_ready = True
                if job := self._next_job(seat):
                    self._oversee(seat, worker, job)
                    del job  # It may hold an upload.
                if seat not in self._seats:
                    break
        except Exception as error:
            self._fail_job_after_crash(seat, error)
        finally:
            with self._changed:
                self._seats = [other for other in self._seats if other is not seat]
                self._staff()
            if seat.worker:
                seat.worker.close()

    def _fail_job_after_crash(self, seat: _Seat, cause: Exception) -> None:
        """Fail the job of a worker that died or, if it never started, the first that waits."""
        error: Exception = cause
        if isinstance(cause, EOFError):
            error = InputError("The computation ended abruptly, perhaps for lack of memory.")
        with self._changed:
            job = seat.job or (self._queue.pop(0) if self._queue and not seat.is_ready else None)
            if job:
                self._end(job, Ending(error=error))

    def _next_job(self, seat: _Seat) -> _Job | None:
        """Wait for a job. None if the worker must first be prepared again, or is dismissed."""
        prepared, began = self.prepare, time.monotonic()
        with self._changed:
            while seat in self._seats and not self._is_closed and prepared is self.prepare:
                self._forget_unwanted()
                if job := self._best_job(seat):
                    self._queue.remove(job)
                    seat.job = job
                    self._changed.notify_all()
                    return job
                if seat.is_slow and time.monotonic() > began + self.bounds.idle_seconds:
                    self._seats.remove(seat)
                self._changed.wait(1)
        return None

    def _best_job(self, seat: _Seat) -> _Job | None:
        """The job that has waited longest, of those that suit this worker.

        A job whose problem another worker has built counts as `PATIENCE` seconds younger, which
        gives that worker time to come free.
        """
        suited = [job for job in self._queue if not job.is_ahead and self._suits(job, seat)]
        others = [one for one in self._tier(False) if one is not seat]

        def turn(job: _Job) -> float:
            problem = job.task.problem
            is_known = problem is not None and any(problem in one.problems for one in others)
            is_theirs = is_known and problem not in seat.problems
            return job.joined + PATIENCE * is_theirs - job.task.head_start

        return min(suited, key=turn, default=None) or self._job_ahead(seat)

    def _job_ahead(self, seat: _Seat) -> _Job | None:
        idle = sum(one.is_ready and not one.job for one in self._tier(False))
        if seat.is_slow or self._line(False) or idle < self._idle_for_ahead:
            return None
        return next((job for job in self._queue if job.is_ahead), None)

    def _suits(self, job: _Job, seat: _Seat) -> bool:
        if job.is_long and not seat.is_slow:
            return False
        if job.task.problem is None:
            return seat.is_slow == job.is_long
        if job.task.problem in seat.problems:
            return True
        rivals = self._tier(True) if job.is_long else self._seats
        is_promised = any(not one.job and job.task.problem in one.problems for one in rivals)
        return not is_promised and seat.is_slow == job.is_long

    def _oversee(self, seat: _Seat, worker: Worker, job: _Job) -> None:
        """Follow a job to its end, and stop it if it is unwanted or out of bounds."""
        (megabytes_before, seconds_before), deadline = worker.usage(), None
        worker.begin(job.task.call)
        while not isinstance(news := worker.hear(TICK), Ending):
            job.progress = news or job.progress
            megabytes, seconds = worker.usage()
            if excess := self._excess(megabytes, seconds - seconds_before):
                return self._release(seat, job, Ending(error=InputError(excess)), is_dismissed=True)
            if deadline is None:
                is_long = megabytes - megabytes_before > self.bounds.quick_growth or (
                    seconds - seconds_before > self.bounds.quick_seconds and not self.is_compiling
                )
                if not job.is_wanted or (is_long and not self._slow_down(seat, worker, job)):
                    worker.ask_to_stop()
                    deadline = time.monotonic() + self.bounds.grace_seconds
            elif time.monotonic() > deadline:
                return self._release(seat, job, Ending(error=StoppedError()), is_dismissed=True)
        megabytes, seconds = worker.usage()
        if seconds - seconds_before > WORTH_REMEMBERING and job.task.problem not in seat.problems:
            with self._changed:
                seat.problems.append(job.task.problem)
        is_swollen = megabytes > self.bounds.idle_megabytes
        is_worth_keeping = not is_swollen or (seat.is_slow and news.error is None)
        return self._release(seat, job, news, is_dismissed=not is_worth_keeping)

    def _excess(self, megabytes: float, seconds: float) -> str:
        advice = "Make the problem smaller, or use the command acdm solve."
        if megabytes > self.bounds.most_megabytes:
            return f"This needs over {self.bounds.most_megabytes:,g} MB of memory. {advice}"
        if seconds > self.bounds.most_seconds:
            return f"This needs over {self.bounds.most_seconds:g} seconds of computing. {advice}"
        return ""

    def _slow_down(self, seat: _Seat, worker: Worker, job: _Job) -> bool:
        """Move a worker to the slow tier with its job; False if there is no room."""
        with self._changed:
            if seat.is_slow:
                return True
            job.is_long, tier = True, self._tier(True)
            if job.is_ahead:
                return False
            if len(tier) >= self.bounds.slow_workers:
                idle = [other for other in tier if not other.job]
                if not idle or any(other.is_long for other in self._queue):
                    return False
                self._seats.remove(idle[0])
            seat.is_slow, seat.problems = True, deque([job.task.problem], maxlen=1)
            worker.lower_priority(SLOW_NICENESS)
            self._hire(False)
            self._changed.notify_all()
            return True

    def _release(self, seat: _Seat, job: _Job, ending: Ending, is_dismissed: bool) -> None:
        with self._changed:
            seat.job = None
            if is_dismissed:
                self._seats.remove(seat)
                if not seat.is_slow:
                    self._hire(False)
            if not (isinstance(ending.error, StoppedError) and job.is_wanted):
                self._end(job, ending)
            elif job.is_ahead and job.is_long:
                # Whoever needs it from now on starts a job of their own.
                self._jobs = {key: other for key, other in self._jobs.items() if other is not job}
                self._end(job, Ending(error=TooLongError()))
            else:
                self._queue.append(job)
            self._staff()

    def _end(self, job: _Job, ending: Ending) -> None:
        job.ending = ending
        job.has_ended.set()
