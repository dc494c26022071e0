"""The derivations and the theorem of Part 2, and of the side trips on the coefficients."""

import numpy as np
import pytest
from scipy.optimize import brentq

from acdm import authoring as a
from acdm.lessons.coefficients.chapters import healing, swing
from acdm.lessons.step.chapters import whole_iteration
from acdm.methods.schedule import Schedule
from acdm.theory.coefficients import history
from tests.lessons.derivations.random_bowls import f, matrix, mean_gaps

VALLEY = a.Valley(50, 30)


def run(mix, keep, reach):
    plan = VALLEY.plan("cd")
    return a.steered(plan, VALLEY.start, a.draws(plan, 20), a.Coefficients(mix, keep, reach))


def slowest_decay(rate, n=10):
    """How fast the mean dies away along the flattest direction, if the rate for its σ is 10⁻⁴."""
    lean, pull, reach = rate / (1 + rate), 2 * n * 1e-8, 1 / (2 * n * rate)
    y = np.array([1 - lean, lean])
    step = [(1 - pull) * y, [0, 1 - rate] + (rate - reach * pull) * y]
    return -np.log(np.abs(np.linalg.eigvals(step)).max())


def test_scout():
    x, v = a.tracks(VALLEY.start, run(0, 1, 3))
    assert v - x[0] == pytest.approx(3 * (x - x[0]))


def test_lean():
    for step in run(0.2, 1, 3):
        lead, safe = step.v - step.x, step.next_x - step.y
        assert step.next_x - step.x == pytest.approx(0.2 * lead + safe)
        assert step.next_v - step.next_x == pytest.approx(0.8 * lead + 2 * safe)
    settled = (3 - 1) / 0.2
    assert (0.8 * settled + 2, 0.2 * settled + 1) == pytest.approx((settled, 3))


def test_whole_iteration():
    hessian = whole_iteration.VALLEY.problem.hessian()
    assert (np.linalg.eigvalsh(hessian)[0], hessian.trace()) == pytest.approx((1, 25))
    rate = np.sqrt(1 / (2 * 2 * 25))
    assert (rate, *whole_iteration.TUNED) == pytest.approx(
        (0.1, rate / (1 + rate), 1 - rate, 25 * rate)
    )
    for step in whole_iteration.run(0.9):
        assert rate * (step.v - step.y) == pytest.approx(step.y - step.x)


def test_pushes():
    kappa, rate = 1e4, 0.01
    x, v, before = 1.0, 1.0, 1.0
    for k in range(1, 200):
        y = x + rate / (1 + rate) * (v - x)
        assert y == pytest.approx(x + (1 - rate) / (1 + rate) * (x - before))
        before, x, v = x, y - y / kappa, (1 - rate) * v + rate * y - y / kappa / rate
        assert x == pytest.approx((1 + rate * k) * (1 - rate) ** k)
        assert k > 5 or 1 - x == pytest.approx(k * (k + 1) / (2 * kappa), rel=0.03)
    assert brentq(lambda t: (1 + t) * np.exp(-t) - 0.5, 0, 5) == pytest.approx(1.68, abs=0.005)


@pytest.mark.parametrize(("method", "power"), [("cd", 0.5), ("acdm-simple", 1)])
def test_heat_and_wave_spreads_like_the_root_of_time_or_like_time(method, power):
    plan, start = (
        a.plan(a.SPDProblem(a.definite.second_difference(401), np.zeros(401)), method),
        np.eye(401)[200],
    )
    lean, keep, reach = next(plan.coefficients())
    x, v, widths = start, start, []
    for k in range(1, 401 * 50 + 1):
        y = x + lean * (v - x)
        step = plan.problem.gradient(y) / 802
        x, v = y - step, keep * v + (1 - keep) * y - reach * step
        if k % (401 * 25) == 0:
            widths.append(np.sqrt(x @ (np.arange(401) - 200) ** 2))
    assert np.log2(widths[1] / widths[0]) == pytest.approx(power, abs=0.1)


def test_heat_and_wave_has_the_condition_number_that_it_states():
    values = np.linalg.eigvalsh(a.definite.poisson_square(20).hessian())
    assert values[-1] / values[0] / 20**2 == pytest.approx(0.4, abs=0.05)


def test_swing_is_critically_damped_at_the_cap():
    assert slowest_decay(1e-4) == pytest.approx(1e-4, rel=0.05)
    assert max(slowest_decay(rate) for rate in (2e-5, 8e-5, 1.2e-4, 5e-4)) < 0.85e-4
    for stride in (0.25, 1, 4):
        lean, keep, reach = next(swing.plan(stride).coefficients())
        assert ((1 - keep) * reach, lean) == pytest.approx((1 / 4, (1 - keep) / (2 - keep)))


def test_swing_cannot_have_a_much_stronger_spring():
    hessian, even = swing.VALLEY.problem.hessian(), np.full(2, 0.5)
    rate = np.sqrt(1 / (4 * 301))
    usual, bold = (
        mean_gaps(hessian, swing.VALLEY.start, r, even, np.diag(hessian), 600)
        for r in (rate, 3 * rate)
    )
    assert usual[-1] < 1e-6 * usual[0] < 1e-6 * bold[-1]


def test_two_gears():
    steps = np.arange(2001)
    reach = history(Schedule.growing(10, 0), steps).reach
    assert np.diff(reach)[200:] == pytest.approx(1 / 40, rel=0.01)
    assert 1 / (20 * reach[500:]) == pytest.approx(2 / steps[500:], rel=0.02)
    left = np.cumprod(1 - 1 / (20 * reach))
    assert left[2000] / left[1000] == pytest.approx(1 / 4, rel=0.01)
    gamma = history(Schedule.growing(10, 1e-3), steps).reach
    assert gamma[1:] ** 2 - gamma[1:] / 20 == pytest.approx(
        (1 - gamma[1:] * 1e-3) * gamma[:-1] ** 2
    )
    assert gamma[-1] ** 2 * 1e-3 == pytest.approx(1 / 20, rel=1e-4)


def test_healing():
    def after(gamma):
        return np.roots([1, gamma**2 * 1e-4 - 1 / 20, -(gamma**2)]).max()

    cap = np.sqrt(500)
    for gamma in cap * np.array([0.1, 0.5, 2, 3]):
        assert after(gamma) - gamma == pytest.approx(healing.ADDED - healing.taken(gamma), rel=0.01)
    assert 1 - (after(cap + 0.01) - after(cap - 0.01)) / 0.02 == pytest.approx(
        1 / (20 * cap), rel=0.01
    )


@pytest.mark.parametrize("factor", [0.01, 0.3, 3, 100])
def test_guessing(factor):
    expected = np.sqrt(factor) - np.sqrt(max(factor - 1, 0))
    # The safe steps add a little friction of their own, which the spring leaves out.
    assert slowest_decay(np.sqrt(factor) * 1e-4) == pytest.approx(expected * 1e-4, rel=0.02)


@pytest.mark.parametrize("seed", range(5))
def test_the_theorem_of_part_2(seed):
    hessian, rng = matrix(seed)
    hessian /= np.sqrt(np.outer(np.diag(hessian), np.diag(hessian)))
    values, vectors = np.linalg.eigh(hessian)
    rate = np.sqrt(values[0] / (2 * 5 * 5))
    for start in (rng.normal(size=5), vectors[:, 0]):
        gaps = mean_gaps(hessian, start, rate, np.full(5, 0.2), np.ones(5), 300)
        assert (gaps <= 2 * (1 - rate) ** np.arange(300) * f(hessian, start)).all()
