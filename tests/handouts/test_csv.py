"""The CSV of a race holds its pinned runs, its band over seeds and its exact means."""

import csv
import io

import numpy as np
import pytest

import acdm
from acdm.composing import pins
from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.player import export
from acdm.problems.gallery import definite

STRING = {"problem": "poisson-1d", "n": "10", "passes": "10", "methods": "cd"}


def exported(texts, pinned=(), path="spd"):
    """The titles, and each curve's rows, with a pin for each set of changes in ``pinned``."""
    lesson = LESSONS[path]
    for changes in pinned:
        texts = texts | {"pins": pins.with_pin(lesson.resolve(texts | changes))}
    titles, *rows = csv.reader(io.StringIO(export.to_csv(stage(lesson.resolve(texts)).scene)))
    names = dict.fromkeys(row[0] for row in rows)
    return titles, {
        name: [[float(cell) for cell in row[1:]] for row in rows if row[0] == name]
        for name in names
    }


def test_a_pin_adds_the_rows_of_its_own_run_and_changes_no_others():
    titles, curves = exported(STRING, [{"seed": "1"}, {"seed": "2"}])
    assert titles == ["curve", "passes", "relative gap"]
    assert list(curves) == ["CD", "pin 1 (Seed = 1): CD", "pin 2 (Seed = 2): CD"]
    for seed, rows in enumerate(curves.values()):
        assert rows == exported(STRING | {"seed": str(seed)})[1]["CD"]


def test_a_pin_on_another_clock_is_left_out():
    _, curves = exported(STRING, [{"clock": "steps"}, {"seed": "1"}])
    assert [name[:5] for name in curves] == ["CD", "pin 2"]


@pytest.mark.parametrize(("method", "name"), [("cd", "CD"), ("cd-shuffled", "Shuffled CD")])
def test_the_band_is_the_percentiles_of_twenty_solves(relative_gap, method, name):
    _, curves = exported(STRING | {"band": "1", "methods": method})
    problem = definite.poisson_line(10)
    runs = [acdm.solve(problem, method, seed=seed, rtol=0, max_steps=100) for seed in range(20)]
    gaps = [relative_gap(problem, run.x) for run in runs]
    for share in (10, 90):
        last = curves[f"{name}: {share}th percentile of 20 seeds"][-1]
        assert last == pytest.approx([10, np.percentile(gaps, share)])


@pytest.mark.parametrize(
    ("path", "problem"),
    [("spd", STRING), ("kaczmarz", {"problem": "lines"}), ("graphs", {"side": "4"})],
)
def test_every_race_page_exports_its_band_and_mean(path, problem):
    texts = problem | {"methods": "acdm", "passes": "3", "band": "1", "mean": "1"}
    assert list(exported(texts, path=path)[1]) == [
        "ACDM",
        "ACDM: 10th percentile of 20 seeds",
        "ACDM: 90th percentile of 20 seeds",
        "ACDM: exact mean",
    ]
