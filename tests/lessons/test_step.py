"""What /step claims, held against the cases most likely to refute it."""

import re

import numpy as np
import pytest

from acdm.lessons.step.formulas import formula_rows
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.methods.stepper import Stepper
from acdm.problems.gallery import definite


def test_v_runs_ahead_of_x_once_momentum_has_built_up(experiment):
    leads = np.array([[step.v - step.x, step.next_v - step.next_x] for step in experiment("step")])
    along_the_floor = leads @ [np.cos(np.pi / 6), np.sin(np.pi / 6)]
    assert np.all(along_the_floor[len(along_the_floor) // 2 :] > 0)


def test_cd_rarely_draws_the_flat_axis_of_an_aligned_valley(scene):
    _, gaps = scene("step", method="cd", angle=0).curves["CD"]
    assert gaps[1] == pytest.approx(gaps[10])
    assert scene("step", method="cd", angle=0, kappa=2).curves["CD"][1][-1] < 1e-30


def test_gamma_starts_under_one_and_grows_to_a_limit_that_rises_with_kappa(steps_of):
    limits = []
    for kappa in (1, 5, 50, 1000):
        steps = steps_of(definite.valley(kappa, 30), (-3, -1.55), 1000)
        gamma = np.array([step.coefficients.reach for step in steps])
        assert gamma[0] < 1
        assert np.all(np.diff(gamma) >= 0)
        assert gamma[-1] == pytest.approx(gamma[-100], rel=1e-3)
        limits.append(gamma[-1])
    assert np.all(np.diff(limits) > 0)


def test_cd_draws_the_flat_axis_once_in_kappa_plus_one_steps():
    chances = Plan(definite.valley(50, 0), RunSettings("cd")).probabilities
    assert chances[0] == pytest.approx(1 / 51)


def test_a_rare_draw_is_not_called_impossible():
    plan = Plan(definite.valley(10_000, 0), RunSettings("cd"))
    steps = [Stepper(plan, np.ones(2)).step(index) for index in (0, 1)]
    text = str(formula_rows(plan, steps, [(0, "c"), (1, "c")], "c"))
    assert re.findall(r"chance ([\d.]+)%", text) == ["0.01", "99.99"]


def test_the_step_page_counts_late_rises_but_not_rounding(scene):
    easy = scene("step", kappa=1, iterations=60)
    gaps = easy.curves["ACDM"][1]
    assert np.any((np.diff(gaps) > 0) & (gaps[1:] < 1e-15))
    assert int(re.search(r"rose in (\d+)", easy.verdict)[1]) == np.sum(np.diff(gaps) > 0)
    for kappa in (1, 2, 50, 10_000):
        for method in ("cd", "gd"):
            assert "never rose" in scene("step", method=method, kappa=kappa, iterations=60).verdict
