"""What the server answers to a request ahead of need, and what that costs it."""

import pytest

from acdm.caching import SharedCache
from acdm.composing import staging
from acdm.lessons.index import LESSONS
from acdm.specs.uploads import OwnData, read_upload
from acdm.work import drafts, scenes
from acdm.work.pool import TooLongError
from acdm.work.redrawing import Holdings, Redrawing
from tests.ui.test_live import AHEAD, DRAG, opened

NOTHING = Holdings({}, {})


@pytest.fixture(autouse=True)
def jobs(monkeypatch):
    """The tasks that reach the pool. They run in this process, and the caches start empty."""
    tasks = []

    def run(task, watch):
        tasks.append(task)
        return task.call(lambda share, activity: None)

    monkeypatch.setattr(drafts.POOL, "run", run)
    monkeypatch.setattr(drafts, "_STILLS", SharedCache(1, lambda still: len(still.payload)))
    monkeypatch.setattr(scenes, "cached", lambda *_: None)
    return tasks


def ahead(holdings=NOTHING, **parts):
    return opened(Redrawing(AHEAD | parts, holdings).ahead(lambda: False))


def test_visitors_share_one_computation_and_a_real_request_finds_it(jobs):
    first, second = ahead()[1], ahead(texts={"chapter": "bowl", "kappa": "3"})[1]
    real = opened(Redrawing(AHEAD | {"still": True}, NOTHING).at_once(lambda: False))[1]
    settings = LESSONS["spd"].resolve({"chapter": "bowl", "kappa": "20"})
    assert first == second == real == drafts.cut(staging.draft(settings), None).payload
    assert [job.is_ahead for job in jobs] == [True]


def test_another_stop_or_moment_is_another_still(jobs):
    replies = ahead(), ahead(moment=2), ahead(steps=[{"changes": {"kappa": "30"}}])
    assert len({scene for _, scene in replies}) == len({job.key for job in jobs}) == 3


def test_a_large_still_is_declined_for_all_but_served_on_need(jobs, monkeypatch):
    monkeypatch.setattr(drafts, "LARGEST_AHEAD", 100)
    assert ahead() == ahead() == ({"id": 1, "is_declined": True}, b"")
    assert len(jobs) == 1
    assert opened(Redrawing(AHEAD | {"still": True}, NOTHING).at_once(lambda: False))[1]


def test_a_slow_still_is_tried_only_once(jobs, monkeypatch):
    def give_up(task, watch):
        jobs.append(task)
        raise TooLongError

    monkeypatch.setattr(drafts.POOL, "run", give_up)
    assert [ahead()[0]["is_declined"], ahead()[0]["is_declined"], len(jobs)] == [True, True, 1]


@pytest.mark.parametrize(
    "parts",
    [
        {"steps": [DRAG]},
        {"texts": {"problem": "spd-file"}, "steps": []},
        {"page": "kaczmarz", "texts": {"problem": "scan", "side": "128"}, "steps": []},
    ],
    ids=["an edit", "an upload", "a heavy problem"],
)
def test_some_requests_are_declined_with_no_work(jobs, parts):
    held = Holdings({}, {"spd-file": OwnData(read_upload("a.csv", b"4,1\n1,3\n", "spd-file"))})
    assert (ahead(held, **parts), jobs) == (({"id": 1, "is_declined": True}, b""), [])


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"page": "nowhere"}, "no such page"),
        ({"texts": None}, "settings that cannot be read"),
        ({"steps": [{}] * 51}, "gesture that cannot be read"),
        ({"steps": [{"changes": {"kappa": "1e9"}}]}, "must be"),
    ],
)
def test_a_bad_request_is_told_why_and_gets_no_still(jobs, parts, words):
    header, scene = ahead(**parts)
    assert (words in header["error"], scene, jobs) == (True, b"", [])
