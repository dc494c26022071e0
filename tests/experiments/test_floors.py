"""What counts as a rounding floor, and what does not."""

import math

import numpy as np
import pytest

from acdm.experiments.floors import floor_of, is_falling, sampled_gaps
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.gallery import definite

STEPS = np.arange(201)


def test_a_floor_is_the_level_that_a_run_hovers_at():
    noise = np.random.default_rng(0).lognormal(0, 0.5, len(STEPS))
    curve = STEPS, np.exp(-0.25 * STEPS) + 1e-9 * noise
    assert floor_of(curve, 0.25) == pytest.approx(1e-9, rel=0.2)
    assert not is_falling(curve)


@pytest.mark.parametrize(
    ("gaps", "rate"),
    [
        pytest.param(np.exp(-1e-4 * STEPS), 1e-4, id="a slow method"),
        pytest.param(1 / (1.0 + STEPS) ** 2, 0.25, id="creeping far under its rate"),
        pytest.param(np.exp(0.1 * STEPS), 0.25, id="rising"),
        pytest.param(np.where(STEPS < 190, 1, np.nan), 0.25, id="broken down"),
        pytest.param(np.where(STEPS < 50, 1, 0), 0.25, id="exact"),
    ],
)
def test_these_are_not_floors(gaps, rate):
    assert floor_of((STEPS, gaps), rate) is None


def test_a_flat_run_has_a_floor_if_its_twin_goes_on_falling():
    flat = STEPS, np.full(len(STEPS), 0.01)
    assert floor_of(flat, 1e-4, twin=flat) is None
    assert floor_of(flat, 1e-4, twin=(STEPS, np.exp(-0.25 * STEPS))) == 0.01


@pytest.mark.parametrize("precision", ["float64", "float32", "float16", "bfloat16"])
def test_a_run_four_times_as_long_stays_at_the_floor(precision):
    problem, settings = definite.poisson_line(20), RunSettings(precision=precision)
    start, rate = problem.start(), Plan(problem, settings).rate
    floor = floor_of(sampled_gaps(problem, start, settings, math.ceil(52 / rate)), rate)
    _, gaps = sampled_gaps(problem, start, settings, math.ceil(208 / rate))
    assert floor / 3 < np.median(gaps[-20:]) < 3 * floor
