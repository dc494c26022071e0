"""The derivations and the theorem of Part 1."""

import numpy as np
import pytest

from acdm.lessons.step.chapters import dice, safe_step
from tests.lessons.chapters.reading import chapter_scene
from tests.lessons.derivations.random_bowls import f, matrix

each_seed = pytest.mark.parametrize("seed", range(5))


@each_seed
def test_bowl(seed):
    a, rng = matrix(seed)
    b, x = rng.normal(size=(2, 5))
    solution, unit = np.linalg.solve(a, b), np.eye(5)[2]

    def height(z):
        return f(a, z) - b @ z

    assert (height(x + unit) - height(x - unit)) / 2 == pytest.approx((a @ x - b)[2])
    assert (a @ (x - unit * (a @ x - b)[2] / a[2, 2]))[2] == pytest.approx(b[2])
    assert height(x) - height(solution) == pytest.approx(f(a, x - solution))


def test_safe_step():
    x, most = np.linspace(-6, 6, 61), safe_step.GREATEST_CURVATURE
    height, g, t = safe_step.height, safe_step.slope(x), np.linspace(-9, 9, 91)[:, None]
    assert (height(x + t) <= height(x) + g * t + most * t**2 / 2 + 1e-12).all()
    assert (height(x - g / most) <= height(x) - g**2 / (2 * most) + 1e-12).all()
    assert (height(x - 2 * g / most) <= height(x) + 1e-12).all()


@each_seed
def test_one_slope(seed):
    a, rng = matrix(seed)
    x, curvatures, values = rng.normal(size=5), np.diag(a), np.linalg.eigvalsh(a)
    gradient, chances = a @ x, curvatures / curvatures.sum()
    drops = [f(a, x) - f(a, x - step) for step in np.diag(gradient / curvatures)]
    assert chances @ drops == pytest.approx(gradient @ gradient / (2 * values.sum()))
    assert f(a, x) - f(a, x - gradient / values[-1]) >= gradient @ gradient / (2 * values[-1])
    assert 1 <= values[-1] / values.mean() <= 5


def test_dice():
    a, x = dice.VALLEY.problem.hessian(), dice.VALLEY.start.copy()
    for i in (0, 1):
        x[i] -= (a @ x)[i] / a[i, i]
    gain = np.linalg.eigvalsh(a).prod() / np.diag(a).prod()
    assert x == pytest.approx((1 - gain) * dice.VALLEY.start)
    assert gain == pytest.approx(5 / dice.KAPPA, rel=0.02)
    assert np.diag(a) / dice.KAPPA == pytest.approx([0.25, 0.75], abs=0.02)
    assert chapter_scene("step", "dice").numbers["gain"] == f"{gain:.1%}"


@each_seed
def test_flat_directions_and_the_theorem_of_part_1(seed):
    a, rng = matrix(seed)
    curvatures, (values, vectors) = np.diag(a), np.linalg.eigh(a)
    chances, total = curvatures / curvatures.sum(), curvatures.sum()
    for x in (rng.normal(size=5), vectors[:, 0]):
        after = x - np.diag(a @ x / curvatures)
        assert vectors.T @ (chances @ after) == pytest.approx(
            (1 - values / total) * (vectors.T @ x)
        )
        assert chances @ [f(a, one) for one in after] <= (1 - values[0] / total + 1e-12) * f(a, x)


def test_flat_directions_shows_the_strings_own_rate():
    string = 2 * np.eye(50) - np.eye(50, k=1) - np.eye(50, k=-1)
    left = (1 - np.linalg.eigvalsh(string)[0] / string.trace()) ** (200 * 50)
    assert chapter_scene("spd", "flat-directions").numbers["mean"][-1] == f"{left:.0%}"
