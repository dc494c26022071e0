"""The formulas in the derivations of /spd's side trips."""

import numpy as np
import pytest

from acdm import authoring as a
from acdm.lessons.spd.chapters import no_floor, who_is_drawn, why_random


@pytest.mark.parametrize("alpha", [0, 1, 1.5])
def test_who_is_drawn(alpha):
    problem = who_is_drawn.springs()
    matrix = problem.hessian()
    weights = np.diag(matrix) ** alpha
    chances = weights / weights.sum()
    mean_step = np.eye(30) - (chances / np.diag(matrix))[:, None] * matrix
    left = np.linalg.matrix_power(mean_step, 1800) @ np.ones(30)
    assert left[:3] == pytest.approx((1 - chances[0] / 300) ** 1800)
    assert left[3:] == pytest.approx((1 - chances[-1]) ** 1800)
    assert np.allclose(left, 0.14, atol=0.005) == (alpha == 1)
    raised = np.maximum(weights, weights.mean())
    assert a.plan(problem, alpha=alpha).probabilities == pytest.approx(raised / raised.sum())
    assert raised.sum() <= 2 * weights.sum()


def test_no_floor():
    cd, acdm = map(no_floor.edge, no_floor.mean_errors().values())
    late, steps = no_floor.PASSES >= 200, no_floor.STEPS
    assert cd[late] == pytest.approx(0.69 / steps[late], rel=0.1)
    assert acdm[late] == pytest.approx(10 * no_floor.SIZE / steps[late] ** 2, rel=0.1)
    assert 9 <= no_floor.PASSES[acdm < cd][0] <= 12


def test_why_random_moves_an_error_towards_the_one_before():
    problem, picks = why_random.system("sun-ye"), np.array([7, 31])
    states, _ = a.sampled(a.plan(problem, "cd"), np.arange(3), picks=picks)
    _, before, after = states - np.linalg.solve(problem.hessian(), problem.rhs)
    assert after[31] == pytest.approx(0.8 * before[31] + 0.2 * before[7])


def test_why_random_on_the_string():
    problem = why_random.system("string")
    matrix = problem.hessian()
    sigma = np.linalg.eigvalsh(matrix)[0]

    def sweep(factor):
        lower = np.tril(matrix, -1) + 2 * np.eye(50) / factor
        return np.abs(np.linalg.eigvals(np.eye(50) - np.linalg.solve(lower, matrix)))

    assert 1 - sweep(1).max() == pytest.approx(sigma, rel=0.01)
    assert 1 - (1 - sigma / np.trace(matrix)) ** 50 == pytest.approx(sigma / 2, rel=0.01)
    young = 2 / (1 + np.sqrt(1 - (1 - sigma / 2) ** 2))
    assert a.plan(problem, "sor").relaxation == pytest.approx(young)
    assert sweep(young) == pytest.approx(young - 1, rel=1e-4)
