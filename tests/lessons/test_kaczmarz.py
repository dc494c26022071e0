"""What /kaczmarz claims, held against the cases most likely to refute it."""

import re

import numpy as np
import pytest

import acdm
from acdm.drawing.marks import Bars, Line, Path, Picture
from acdm.lessons.index import LESSONS
from acdm.lessons.kaczmarz.words import least_squares_error
from acdm.problems.gallery import systems, tomography
from acdm.problems.pseudoinverse import Pseudoinverse
from acdm.specs.build import build

UNEVEN_ROWS = np.array([[3.0, 1], [1, 2], [2, -1]])


def test_momentum_pays_only_between_nearly_parallel_lines(scene, time_to):
    wide, narrow = (time_to(scene("kaczmarz", angle=angle), 1e-8) for angle in (90, 4))
    assert wide["CD (Kaczmarz)"] < wide["ACDM"]
    assert narrow["ACDM"] < narrow["CD (Kaczmarz)"] / 2


def test_a_kaczmarz_step_lands_on_the_lit_line(scene, experiment, find_marks):
    (lit,) = find_marks(scene("kaczmarz"), Line, group="cd")
    lane = experiment("kaczmarz").lane("cd")
    for frame in range(1, 30):
        (x0, x1), (y0, y1) = lit.x[frame], lit.y[frame]
        x, y = lane.views["plane"][lane.at_frame[frame]]
        assert (x1 - x0) * (y - y0) == pytest.approx((y1 - y0) * (x - x0))


def test_a_noisy_scan_is_best_early_and_then_beats_least_squares(experiment):
    race = experiment("kaczmarz", "A noisy CT scan")
    for lane in race.lanes:
        errors = lane.views["error"]
        assert lane.times[np.argmin(errors)] < lane.times[-1] / 2
        assert np.min(errors) < least_squares_error(race)


def test_columns_settle_where_rows_do_not(scene, best):
    assert best(scene("kaczmarz", "Noise: the floors"))["ACDM"] > 1e-6
    assert best(scene("kaczmarz", "Noise, by least squares"))["ACDM"] <= 1e-12


def test_a_floor_is_named_only_once_the_run_has_reached_it(scene):
    assert scene("kaczmarz", "Noise: the floors").verdict.count("hovers") == 2
    assert "still falling" in scene("kaczmarz", "Noise: the floors", passes=100).verdict
    assert "CG runs away" in scene("kaczmarz", "Noise: the floors", methods="cd,cg").verdict


@pytest.mark.parametrize(
    ("matrix", "alpha", "left"),
    [
        (systems.lines(16, 2, 0, 0)[0], 1, [0, 0]),
        (systems.lines(40, 5, 0, 0)[0], 3, [0] * 5),
        (UNEVEN_ROWS, 0, [0, 0, 0]),
        # Squared norms 10, 5 and 5 have the mean 20/3, so the short rows go 3/4 of the way.
        (UNEVEN_ROWS, 1, [0, 0.25, 0.25]),
    ],
)
def test_acdm_lands_on_a_line_unless_its_row_is_thresholded(steps_of, matrix, alpha, left):
    rhs = matrix @ np.ones(2)
    steps = steps_of(acdm.KaczmarzProblem(matrix, rhs), (-2.2, 0.9), 40, alpha=alpha)
    assert {step.index for step in steps} == set(range(len(matrix)))
    for step in steps:
        before, after = ((matrix @ point - rhs)[step.index] for point in (step.y, step.next_x))
        assert after == pytest.approx(left[step.index] * before, abs=1e-13)


def test_a_noise_free_scan_is_not_called_inconsistent(scene):
    settings = {"problem": "scan", "side": 32, "angles": 24, "rays": 48}
    assert "No x satisfies" not in scene("kaczmarz", **settings).verdict
    assert "No x satisfies" in scene("kaczmarz", noise=0.01, **settings).verdict


def test_a_slow_fall_is_not_called_hovering(scene):
    assert "hovers" not in scene("kaczmarz", problem="scan", noise=1e-6).verdict


def test_each_method_has_its_own_plane_with_the_same_handles(scene):
    first, second = scene("kaczmarz").panels[:2]
    for panel, key in ((first, "cd"), (second, "acdm")):
        assert [mark.group for mark in panel.marks if isinstance(mark, Path)] == [key]
    assert first.handles == second.handles


def test_the_errors_of_a_scan_tell_the_methods_apart(scene, find_marks):
    shown = scene("kaczmarz", "A CT scan")
    slow, fast = (find_marks(shown, Picture, group=key)[0].pixels[-1] for key in ("cd", "acdm"))
    assert fast.mean() < slow.mean() / 2
    assert all(key.group != "bounds" for key in shown.legend)


def test_the_bars_count_digits_and_stall_only_by_rows(scene, find_marks):
    for preset, low, high in (("Noise: the floors", 1.5, 3), ("Noise, by least squares", 4.5, 8)):
        (bars,) = find_marks(scene("kaczmarz", preset), Bars, group="acdm")
        assert low < np.median(bars.y[-1]) < high


@pytest.mark.parametrize(
    "more", [{}, {"noise": 0.01, "passes": 0}, {"by": "columns", "methods": "cd,acdm,cg"}]
)
def test_a_large_scan_needs_neither_sigma_nor_a_direct_solve(scene, monkeypatch, more):
    monkeypatch.setattr(Pseudoinverse, "solve", None)
    monkeypatch.setattr(Pseudoinverse, "smallest_squared", None)
    settings = {"problem": "scan", "side": 68, "angles": 60, "rays": 96, "passes": 3} | more
    shown = scene("kaczmarz", **settings)
    assert "the error in the image" in shown.verdict
    assert "σ = 0" in shown.notes[-1]


def test_a_noisy_scans_leader_is_the_one_with_the_better_image(scene):
    noisy = scene("kaczmarz", **LESSONS["kaczmarz"].main_view.presets["A noisy CT scan"])
    cd, acdm = (noisy.curves[f"{n}: error against the truth"][1] for n in ("CD (Kaczmarz)", "ACDM"))
    assert noisy.curves["ACDM"][1][-1] < noisy.curves["CD (Kaczmarz)"][1][-1]
    assert acdm[-1] > 1.1 * cd[-1]
    assert noisy.standings[-1].startswith("[cd|CD] leads")


def test_a_scans_noise_changes_only_b_and_shares_the_factorisation():
    texts = {"problem": "scan", "side": "12", "angles": "20", "rays": "18", "draw": "3"}
    clean, noisy = (
        build(LESSONS["kaczmarz"].resolve(texts | {"noise": n}).values) for n in ("0", "0.03")
    )
    assert noisy.problem.pseudoinverse is clean.problem.pseudoinverse
    np.testing.assert_allclose(noisy.problem.rhs, tomography.head_scan(12, 20, 18, 0.03, 3)[1])
    assert (clean.is_noisy, noisy.is_noisy) == (False, True)


@pytest.mark.parametrize("noise", [1e-6, 0.1])
def test_a_run_that_has_not_settled_is_quoted_at_its_end(scene, noise):
    noisy = scene("kaczmarz", problem="scan", noise=noise)
    for name in ("CD (Kaczmarz)", "ACDM"):
        last = noisy.curves[f"{name}: error against the truth"][1][-1]
        assert re.search(rf"{re.escape(name)} [a-z, ]+ {last:.2g}\b", noisy.verdict)
