import time

from acdm.lessons.lab import LESSON
from acdm.lessons.lab.grid import Grid
from acdm.work import sweeps
from acdm.work.sweeps import SweepJob


def job_for(**texts):
    return SweepJob(Grid.of(LESSON.resolve(texts)), None)


def watched_to_its_end(job):
    deadline = time.monotonic() + 120
    while job.is_running and time.monotonic() < deadline:
        job.look(0.2)
    return job


def test_a_point_is_run_once_for_all_visitors_and_sweeps():
    first = watched_to_its_end(job_for(values="11, 12"))
    assert first.is_complete
    later = job_for(values="12, 13", methods="acdm")
    assert later.results == {(0, "acdm"): first.results[1, "acdm"]}
    assert not job_for(values="11, 12", rtol="1e-4").results


def test_a_sweep_pauses_unwatched_and_goes_on_when_someone_looks(monkeypatch):
    job = job_for(values="14, 15")
    monkeypatch.setattr(sweeps, "UNWATCHED_SECONDS", -1)
    job.look(60)
    assert job.is_running
    assert not job.results
    monkeypatch.undo()
    assert watched_to_its_end(job).is_complete


def test_a_refusal_comes_before_any_run():
    job = watched_to_its_end(job_for(problem="poisson-1d", vary="n", values="2 to 1000"))
    assert "limit on work" in str(job.error)
    assert not job.results
