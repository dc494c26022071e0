"""The derivations and the theorem of Part 3."""

import numpy as np
import pytest

from acdm.lessons.estimate_sequences.chapters import chances
from acdm.lessons.estimate_sequences.chapters.trough import SIGMA, START, Trough
from tests.lessons.derivations.random_bowls import f, futures, matrix, mean_gaps

each_seed = pytest.mark.parametrize("seed", range(8))
TROUGH, Z = Trough(16), np.linspace(-40, 40, 80001)


def lower(y, z=Z):
    return TROUGH.height(y) + TROUGH.slope(y) * (z - y) + SIGMA / 2 * (z - y) ** 2


def state(seed):
    """Any x, y, v and θ, and an estimate on v whose bottom is level with f(x)."""
    rng = np.random.default_rng(seed)
    (x, y, v), rate = rng.uniform(-5, 5, 3), rng.uniform(0, 1)
    return x, y, v, rate, TROUGH.height(x) + SIGMA / 2 * (Z - v) ** 2


def potential(hessian, x, v):
    return f(hessian, x) + np.linalg.eigvalsh(hessian)[0] / 2 * v @ v


@pytest.mark.parametrize("y", [-4, -0.1, 2])
def test_lower_bowl(y):
    g = TROUGH.slope(y)
    assert (lower(y) <= TROUGH.height(Z) + 1e-12).all()
    square = TROUGH.height(y) - g**2 / (2 * SIGMA) + SIGMA / 2 * (Z - y + g / SIGMA) ** 2
    np.testing.assert_allclose(lower(y), square, atol=1e-9)


@each_seed
def test_blend(seed):
    _, y, v, rate, old = state(seed)
    new, solution = (1 - rate) * old + rate * lower(y), len(Z) // 2
    centre = (1 - rate) * v + rate * y - rate * 16 * TROUGH.slope(y) / (16 * SIGMA)
    assert Z[new.argmin()] == pytest.approx(centre, abs=1e-3)
    assert new[solution] <= (1 - rate) * old[solution]


@pytest.mark.parametrize("kappa", [8, 512])
def test_squeeze(kappa):
    run = Trough(kappa).blends(200)
    gaps, first = run.x[:, 1], run.estimates.excess[0]
    assert first == pytest.approx(gaps[0] + SIGMA / 2 * START**2)
    assert first <= 2 * gaps[0]
    assert (gaps <= first * (1 - kappa**-0.5) ** np.arange(201) + 1e-15).all()


@each_seed
def test_balance(seed):
    x, y, v, rate, old = state(seed)
    g, bottom = TROUGH.slope(y), ((1 - rate) * old + rate * lower(y)).min()
    price = rate**2 * g**2 / (2 * SIGMA)
    heights = TROUGH.height(x), lower(y, v), lower(y).min()
    assert bottom == pytest.approx(
        np.dot([1 - rate, rate * (1 - rate), rate**2], heights), abs=1e-6
    )
    assert bottom >= TROUGH.height(y) + (1 - rate) * g * (x - y + rate * (v - y)) - price
    leaned = x + rate / (1 + rate) * (v - x)
    assert x - leaned + rate * (v - leaned) == pytest.approx(0, abs=1e-12)


@each_seed
def test_square_root(seed):
    x, _, v, _, old = state(seed)
    y = x + 0.25 / 1.25 * (v - x)
    assert TROUGH.height(y - TROUGH.slope(y) / (16 * SIGMA)) <= (0.75 * old + 0.25 * lower(y)).min()


def test_square_root_is_sharp_for_the_proof_but_not_for_a_run():
    y, rate = 0.01, 0.27
    old = TROUGH.height(y) + SIGMA / 2 * (Z - y) ** 2
    stepped = TROUGH.height(y - TROUGH.slope(y) / (16 * SIGMA))
    assert stepped > ((1 - rate) * old + rate * lower(y)).min()
    x = v = START
    for _ in range(200):
        y = x + rate / (1 + rate) * (v - x)
        x, v = y - TROUGH.slope(y) / (16 * SIGMA), v + rate * (y - v - TROUGH.slope(y) / SIGMA)
    assert abs(x) < 1e-8


@each_seed
def test_one_coordinate(seed):
    hessian, rng = matrix(seed)
    (y, z), p, sigma = (
        rng.normal(size=(2, 5)),
        rng.dirichlet(np.ones(5)),
        np.linalg.eigvalsh(hessian)[0],
    )
    g, rate = hessian @ y, 0.1
    bowls = f(hessian, y) + g / p * (z - y) + sigma / 2 * (z - y) @ (z - y)
    assert p @ bowls == pytest.approx(f(hessian, y) + g @ (z - y) + sigma / 2 * (z - y) @ (z - y))
    assert p @ bowls <= f(hessian, z)
    slides = np.diag(futures(hessian, y, y, rate, p, np.diag(hessian))[2] - y)
    sinks = -(rate * g / p * slides + sigma / 2 * slides**2)
    assert sinks == pytest.approx(rate**2 * g**2 / (2 * sigma * p**2))


@each_seed
def test_chances(seed):
    curvatures = 10 ** np.random.default_rng(seed).uniform(0, 4, 9)
    raised, roots = np.maximum(curvatures, curvatures.mean()), np.sqrt(curvatures)
    p = raised / raised.sum()
    assert raised.sum() <= 2 * curvatures.sum()
    assert p.min() >= 1 / 18
    assert p / np.sqrt(raised) == pytest.approx(np.sqrt(p / raised.sum()))
    assert (p / np.sqrt(raised)).min() >= 1 / np.sqrt(18 * raised.sum())
    tried = np.random.default_rng(seed).dirichlet(50 * roots, 500)
    assert 0.8 < (tried / roots).min(axis=1).max() * roots.sum() <= 1
    assert chances.allowed(chances.CURVATURES).min() == pytest.approx(1 / chances.CURVATURES.sum())


@each_seed
def test_futures_lose_the_share_theta_from_any_state_and_with_any_chances(seed):
    hessian, rng = matrix(seed)
    p, curvatures = rng.dirichlet(np.ones(5)), np.diag(hessian)
    values, vectors = np.linalg.eigh(hessian)
    rate = (p * np.sqrt(values[0] / curvatures)).min()
    for x, v in [*rng.normal(size=(20, 2, 5)), (vectors[:, 0], vectors[:, 0])]:
        _, xs, vs = futures(hessian, x, v, rate, p, curvatures)
        mean = p @ [potential(hessian, *pair) for pair in zip(xs, vs, strict=True)]
        assert mean <= (1 - rate) * potential(hessian, x, v)


@each_seed
def test_the_theorem_of_part_3(seed):
    hessian, rng = matrix(seed)
    curvatures, (values, vectors) = np.diag(hessian), np.linalg.eigh(hessian)
    raised, p = np.maximum(curvatures, curvatures.mean()), rng.dirichlet(np.ones(5))
    for rate, drawn, used in (
        ((p * np.sqrt(values[0] / curvatures)).min(), p, curvatures),
        (np.sqrt(values[0] / (10 * raised.sum())), raised / raised.sum(), raised),
    ):
        gaps = mean_gaps(hessian, vectors[:, 0], rate, drawn, used, 400)
        assert (gaps <= 2 * (1 - rate) ** np.arange(400) * gaps[0]).all()
