"""``make compare`` reports each kind of difference, and only real ones."""

import signal
from dataclasses import replace

import numpy as np
import pytest

from compare import judges
from compare.case import OUT_OF_TIME, Case, Outcome, Trial
from compare.differences import differences
from compare.families import CASES
from compare.report import report
from compare.side import outcomes
from compare.worker import attempt

USUAL = Outcome("converged", [1.0, 2.0], "Converged after 1,200 steps. σ is 3.5e-07.", 1200)
TRIAL = Trial(lambda: USUAL, judges.known(np.array([1.0, 2.0])))
CASE = Case("family/case", lambda random: TRIAL)
needs_timer = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")


@pytest.mark.parametrize(
    ("kind", "planted"),
    [
        ("status", {"status": "max-steps"}),
        ("status", {"status": OUT_OF_TIME, "answer": None, "words": "", "time_used": 1.0}),
        ("answer", {"answer": [1.0, 2.001]}),
        ("answer", {"answer": [1.0, np.nan]}),
        ("answer", {"answer": [1.0]}),
        ("warning", {"words": f"{USUAL.words} This does not pin down x."}),
        ("warning", {"words": "Converged after 1,200 steps."}),
        ("cost", {"steps": 12_000}),
        ("cost", {"steps": 120}),
    ],
)
def test_a_planted_difference_is_reported_as_its_kind(kind, planted):
    changed = replace(USUAL, **planted)
    assert [found.kind for found in differences(USUAL, changed, TRIAL)] == [kind]
    text, has_differences = report([CASE], [USUAL], [changed], "release")
    assert has_differences
    assert {CASE.name, kind} <= set(text.split())
    assert "release: 0.0e+00 in x" in text


@pytest.mark.parametrize(
    "harmless",
    [
        {},
        {"answer": [1.0, 2 + 1e-9]},
        {"steps": 11_000},
        {"words": "Converged after 1 step. σ is -12."},
    ],
)
def test_the_same_result_is_not_reported(harmless):
    text, has_differences = report([CASE], [USUAL], [replace(USUAL, **harmless)], "release")
    assert not has_differences
    assert CASE.name not in text


def test_the_tiny_coefficient_of_a_huge_column_counts():
    before, after = (replace(USUAL, answer=[1.0, slope]) for slope in (1e-9, 2e-9))
    assert differences(before, after, replace(TRIAL, units=np.array([1, 1e9])))


@needs_timer
def test_an_endless_case_is_stopped_and_named_without_being_a_difference():
    def spin():
        while True:
            sum(range(1000))

    stopped = attempt(Trial(spin, seconds=0.05))
    assert stopped.status == OUT_OF_TIME
    text, has_differences = report([CASE], [stopped], [stopped], "release")
    assert CASE.name in text
    assert not has_differences


@needs_timer
@pytest.mark.parametrize("name", ["spd/method/acdm/dense", "solve-matrix/format/mtx"])
def test_a_case_repeats_itself_and_meets_its_independent_answer(name):
    first, second = (attempt(CASES[name].trial()) for _ in range(2))
    assert first.answer == second.answer
    assert CASES[name].trial().judge(np.array(first.answer))["x"] < 1e-6


@needs_timer
def test_a_side_runs_the_acdm_in_its_own_folder_and_outlives_a_crash(tmp_path):
    (tmp_path / "acdm").mkdir()
    (tmp_path / "acdm/__init__.py").write_text("__all__ = []")
    (tmp_path / "acdm/cli.py").write_text("import os\ndef main(words): os._exit(7)")
    crashed, refused = outcomes(tmp_path, ["solve-matrix/format/csv", "spd/method/cd/dense"])
    assert (crashed.status, refused.status) == ("process ended with 7", "AttributeError")
