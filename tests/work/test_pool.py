import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest

from acdm.errors import InputError
from acdm.work.pool import Bounds, Pool, Task, TooLongError
from tests.work import chores


class GivenUpError(Exception):
    pass


@pytest.fixture
def make_pool():
    pools = []

    def make(quick_workers=1, **bounds):
        pools.append(Pool(Bounds(quick_workers, 1, **bounds), chores.own_pid))
        return pools[-1]

    yield make
    for pool in pools:
        pool.close()


def ignore(status):
    pass


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def spinners(gate):
    return [int(path.suffix[1:]) for path in gate.parent.glob(f"{gate.name}.*")]


def give_up_once_spinning(gate):
    def watch(status):
        if spinners(gate):
            raise GivenUpError

    return watch


def test_a_refusal_keeps_its_worker_and_a_death_is_told_and_made_good(make_pool):
    pool = make_pool()
    first = pool.run(Task(chores.own_pid), ignore)
    with pytest.raises(InputError, match="No"):
        pool.run(Task(chores.refuse), ignore)
    assert pool.run(Task(chores.own_pid), ignore) == first
    with pytest.raises(InputError, match="ended abruptly"):
        pool.run(Task(chores.die), ignore)
    assert pool.run(Task(chores.own_pid), ignore) != first


@pytest.mark.parametrize("is_polite", [True, False])
def test_unwanted_work_stops_at_its_next_report_or_else_is_killed(make_pool, tmp_path, is_polite):
    pool, gate = make_pool(quick_seconds=99, grace_seconds=30 if is_polite else 0.2), tmp_path / "g"
    with pytest.raises(GivenUpError):
        pool.run(Task(partial(chores.spin, gate, is_polite)), give_up_once_spinning(gate))
    (spinner,) = spinners(gate)
    assert (pool.run(Task(chores.own_pid), ignore) == spinner) == is_polite
    eventually(lambda: psutil.pid_exists(spinner) == is_polite)


def test_a_job_that_is_asked_for_again_in_time_is_not_begun_again(make_pool, tmp_path):
    pool, gate = make_pool(), tmp_path / "g"
    task = Task(partial(chores.spin, gate, False), "the same")
    with pytest.raises(GivenUpError):
        pool.run(task, give_up_once_spinning(gate), linger=60)
    gate.touch()
    assert [pool.run(Task(chores.refuse, "the same"), ignore)] == spinners(gate)


def test_work_past_a_limit_is_refused_with_that_limit(make_pool, tmp_path):
    with pytest.raises(InputError, match="over 300 MB"):
        make_pool(most_megabytes=300).run(Task(chores.hoard), ignore)
    with pytest.raises(InputError, match=r"over 0\.3 seconds"):
        make_pool(most_seconds=0.3).run(Task(partial(chores.spin, tmp_path / "g", False)), ignore)


def test_long_jobs_queue_behind_each_other_and_quick_ones_pass(make_pool, tmp_path):
    pool, is_queued = make_pool(quick_seconds=0.2), threading.Event()
    gates = tmp_path / "first", tmp_path / "second"
    tasks = [Task(partial(chores.spin, gate, True)) for gate in gates]

    def watch(status):
        if status.place == 1 and spinners(gates[1]):  # It has run, and was sent back.
            is_queued.set()

    with ThreadPoolExecutor(2) as threads:
        try:
            first = threads.submit(pool.run, tasks[0], ignore)
            eventually(lambda: spinners(gates[0]))
            second = threads.submit(pool.run, tasks[1], watch)
            assert is_queued.wait(60)
            assert pool.run(Task(chores.own_pid), ignore) not in spinners(gates[0])
        finally:
            for gate in gates:
                gate.touch()
    assert first.result() == second.result()


def test_a_slow_worker_gives_its_memory_back_when_idle(make_pool):
    worker = make_pool(idle_seconds=0.1).run(Task(chores.own_pid, is_long=True), ignore)
    eventually(lambda: not psutil.pid_exists(worker))


def queued(threads, pool, task):
    """Submit the task, and return its future once the pool has had it for a while."""
    is_waiting = threading.Event()
    future = threads.submit(pool.run, task, lambda status: is_waiting.set())
    assert is_waiting.wait(60)
    return future


def test_jobs_ahead_go_last_unless_a_visitor_comes_to_need_them(make_pool, tmp_path):
    pool, gate, book = make_pool(quick_seconds=99), tmp_path / "g", tmp_path / "book"
    wishes = [
        ("spare", True),
        ("shared", True),
        ("first", False),
        ("shared", False),
        ("last", False),
    ]
    with ThreadPoolExecutor(6) as threads:
        try:
            threads.submit(pool.run, Task(partial(chores.spin, gate, True)), ignore)
            eventually(lambda: spinners(gate))
            for name, is_ahead in wishes:
                queued(
                    threads, pool, Task(partial(chores.sign, book, name), name, is_ahead=is_ahead)
                )
        finally:
            gate.touch()
    assert book.read_text().split() == ["first", "shared", "last", "spare"]


def test_jobs_ahead_leave_a_worker_free(make_pool, tmp_path):
    pool, gate = make_pool(quick_workers=2, quick_seconds=99), tmp_path / "g"
    with ThreadPoolExecutor(2) as threads:
        try:
            for _ in range(2):
                queued(threads, pool, Task(partial(chores.spin, gate, True), is_ahead=True))
            eventually(lambda: spinners(gate))
            assert pool.run(Task(chores.own_pid), ignore) not in spinners(gate)
            assert len(spinners(gate)) == 1
        finally:
            gate.touch()


def test_a_job_ahead_that_turns_out_long_is_given_up(make_pool, tmp_path):
    pool = make_pool(quick_seconds=0.1)
    with pytest.raises(TooLongError):
        pool.run(Task(partial(chores.spin, tmp_path / "g", True), "key", is_ahead=True), ignore)
    assert pool.run(Task(chores.own_pid, "key"), ignore) > 0
