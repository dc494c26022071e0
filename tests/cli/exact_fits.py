"""Seeded tables as text, and their best fits in 80 digits from the very decimals written."""

from decimal import Decimal

import mpmath
import numpy as np

SHAPES = ("plain", "powers", "offset", "units", "twins", "multiple", "indicators", "wide", "exact")


def table(shape, model, seed):
    """Rows of cells, with the target last."""
    random = np.random.default_rng(seed)
    rows = 4 if shape == "wide" else int(random.integers(12, 30))
    columns = random.normal(size=(rows, 5 if shape == "wide" else 3)).round(3)
    target = (columns @ random.normal(size=columns.shape[1]) + random.normal(size=rows)).round(3)
    match shape:
        case "powers":
            columns = random.integers(10, 60, (rows, 1)) ** np.arange(1, random.integers(4, 8))
        case "offset":
            columns = columns + 10.0 ** random.integers(0, 9, 3)
        case "units":
            columns = columns * 10.0 ** random.integers(-30, 30, 3)
        case "twins":
            columns[:, 1] = columns[:, 0] + columns[:, 1] * 10.0 ** -random.integers(1, 5)
        case "multiple":
            columns[:, 2] = 1.8 * columns[:, 0] + 32
        case "indicators":
            town = random.permutation(rows) % 4
            columns = np.column_stack([columns[:, 0], np.eye(4)[town], town < 2])
        case "exact":
            target = 2 * columns[:, 0] - columns[:, 2]
    if model == "logistic":
        target = target > np.quantile(target, random.uniform(0.3, 0.9))
    return [[f"{cell:.13g}" for cell in row] for row in np.column_stack([columns, target])]


@mpmath.workdps(80)
def best_fit(cells, model, ridge):
    """The coefficients, with the intercept last; of many, the least in standardised units."""
    *columns, target = (
        [mpmath.mpf(cell) for cell in column] for column in zip(*cells, strict=True)
    )
    rows, size = len(target), len(columns) + 1
    means = [sum(column) / rows for column in columns]
    centred = [[cell - mean for cell in one] for one, mean in zip(columns, means, strict=True)]
    spreads = [mpmath.norm(column) / mpmath.sqrt(rows) for column in centred]
    scaled = [[cell / unit for cell in one] for one, unit in zip(centred, spreads, strict=True)]
    design, target = mpmath.matrix([*scaled, [1] * rows]).T, mpmath.matrix(target)
    ridge = mpmath.mpf("1e-45" if model == "least-squares" else str(ridge))
    if model == "logistic":
        x = _newton(design, target, ridge)
    else:
        penalty = mpmath.diag([ridge] * (size - 1) + [0])
        x = mpmath.lu_solve(design.T * design / rows + penalty, design.T * target / rows)
    slopes = [x[at] / spread for at, spread in enumerate(spreads)]
    return [*slopes, x[size - 1] - mpmath.fdot(slopes, means)]


def _newton(design, target, ridge):
    def loss(x):
        pairs = zip(design * x, target, strict=True)
        misses = sum(mpmath.log1p(mpmath.exp(score)) - label * score for score, label in pairs)
        return misses / design.rows + ridge * mpmath.norm(x) ** 2 / 2

    x = mpmath.zeros(design.cols, 1)
    for _ in range(300):
        chances = (design * x).apply(lambda score: 1 / (1 + mpmath.exp(-score)))
        weighted = mpmath.diag([chance * (1 - chance) for chance in chances]) * design
        hessian = design.T * weighted / design.rows + ridge * mpmath.eye(design.cols)
        step = mpmath.lu_solve(hessian, design.T * (target - chances) / design.rows - ridge * x)
        if mpmath.norm(step) < 1e-25:
            return x
        while loss(x + step) > loss(x):
            step /= 2
        x += step
    raise AssertionError("Newton's method did not converge.")


@mpmath.workdps(80)
def is_right(text, exact):
    """Whether the exact value rounds to the text."""
    last_place = mpmath.mpf(10) ** Decimal(text).as_tuple().exponent
    return abs(mpmath.mpf(text) - exact) <= last_place / 2
