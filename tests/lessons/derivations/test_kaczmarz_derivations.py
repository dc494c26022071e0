"""The formulas in the derivations of /kaczmarz's chapters, checked with numbers."""

import numpy as np
import pytest

from acdm import authoring as a
from acdm.lessons.kaczmarz.chapters import least_squares, two_lines
from acdm.problems.rectangular import LeastSquaresProblem


def system(seed=0):
    rng = np.random.default_rng(seed)
    rows, solution = rng.normal(size=(7, 4)), rng.normal(size=4)
    return rows, rows @ solution, solution, rng.normal(size=4)


def test_land_on_a_line():
    rows, rhs, solution, x = system()
    for i, row in enumerate(rows):
        landed, mismatch = a.walk(a.KaczmarzProblem(rows, rhs), x, [i])[1], row @ x - rhs[i]
        assert landed == pytest.approx(x - mismatch / (row @ row) * row)
        assert np.sum((landed - solution) ** 2) == pytest.approx(
            np.sum((x - solution) ** 2) - mismatch**2 / (row @ row)
        )


def test_same_steps():
    rows, rhs, solution, start = system()
    problem, u, picks = a.KaczmarzProblem(rows, rhs), np.zeros(7), [3, 0, 6, 3, 1]

    def f(totals):
        return np.sum((start + totals @ rows - solution) ** 2) / 2

    for i, landed in zip(picks, a.walk(problem, start, picks)[1:], strict=True):
        e = np.eye(7)[i]
        slope, curvature = (f(u + e) - f(u - e)) / 2, f(u + e) - 2 * f(u) + f(u - e)
        assert slope == pytest.approx(rows[i] @ (start + u @ rows) - rhs[i])
        assert curvature == pytest.approx(rows[i] @ rows[i])
        u -= slope / curvature * e
        assert start + u @ rows == pytest.approx(landed)
    assert problem.lipschitz.sum() == pytest.approx(np.sum(rows**2))
    assert problem.convexity_euclidean == pytest.approx(np.linalg.eigvalsh(rows @ rows.T)[-4])


def test_ray_by_ray():
    rows, rhs, _, start = system()
    n, plan = len(rows), a.plan(a.KaczmarzProblem(rows, rhs), "acdm", sigma=0)
    squares = np.sum(rows**2, axis=1)
    raised, x, v, reach = np.maximum(squares, squares.mean()), start, start, 1 / (4 * n)
    for i in a.draws(plan, 4 * n):
        reach = 1 / (4 * n) + np.hypot(1 / (4 * n), reach)
        y = x + (v - x) / (2 * n * reach)
        d = (rows[i] @ y - rhs[i]) / raised[i]
        x, v = y - d * rows[i], v - reach * d * rows[i]  # With σ = 0, β is 1.
    assert x == pytest.approx(a.race(plan.problem, start, 4 * n, sigma=0)["acdm"][-1])
    assert reach == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("degrees", [2, 9, 30])
def test_narrow_wedge(degrees):
    problem, angle = two_lines.wedge(degrees), np.radians(degrees)
    cos = np.cos(angle)
    assert problem.matrix @ problem.matrix.T == pytest.approx(np.array([[1, -cos], [-cos, 1]]))
    assert 2 / problem.convexity_euclidean == pytest.approx(4 / angle**2, rel=0.03)
    assert 2 * np.sqrt(4 / (1 - cos)) == pytest.approx(4 * 2**0.5 / angle, rel=0.03)
    gaps = np.sum(a.walk(problem, np.array([-8.0, 0]), [0, 0, 1])[1:] ** 2, axis=1)
    removed = 1 - gaps[1:].mean() / gaps[0]
    assert removed == pytest.approx(np.sin(angle) ** 2 / 2)
    assert removed == pytest.approx(2 * a.plan(problem, "cd").rate, rel=0.07)


def test_least_squares():
    rows, rhs, _, x = system()
    rhs = rhs + np.arange(7)
    problem = LeastSquaresProblem(rows, rhs)
    path = problem.answer(a.in_turn(problem, problem.start(x), 600))
    column = rows[:, 0]
    assert path[1] == pytest.approx(
        x - np.eye(4)[0] * (column @ (rows @ x - rhs)) / (column @ column)
    )
    assert rows.T @ (rows @ path[-1] - rhs) == pytest.approx(0, abs=1e-6)
    small, large = (
        a.in_turn(
            a.KaczmarzProblem(least_squares.ROWS, least_squares.measurements(miss)), x[:2], 90
        )
        - least_squares.CROSSING
        for miss in (0.5, 1.5)
    )
    assert small[-3:] == pytest.approx(small[-6:-3])
    assert large[-3:] == pytest.approx(3 * small[-3:])
