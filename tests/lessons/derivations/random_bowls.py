"""Random quadratics ½xᵀAx, and ACDM's four lines, written with nothing from the package."""

import numpy as np


def matrix(seed, n=5):
    rng = np.random.default_rng(seed)
    root = rng.normal(size=(n, n)) * 10 ** rng.uniform(-1, 1, n)
    return root.T @ root + 0.01 * np.eye(n), rng


def f(hessian, x):
    return x @ hessian @ x / 2


def futures(hessian, x, v, rate, chances, curvatures):
    """The point y, and the next x and v for each draw, with the coefficients of the proof."""
    sigma = np.linalg.eigvalsh(hessian)[0]
    y = x + rate / (1 + rate) * (v - x)
    steps = np.diag(hessian @ y / curvatures)
    reaches = rate * curvatures / (sigma * chances)
    return y, y - steps, (1 - rate) * v + rate * y - reaches[:, None] * steps


def mean_gaps(hessian, start, rate, chances, curvatures, steps):
    """E f(x_k), exactly: a step is linear in (x, v), so its second moments have a recurrence."""
    n = len(start)
    images = [
        futures(hessian, *np.split(unit, 2), rate, chances, curvatures) for unit in np.eye(2 * n)
    ]
    maps = np.array([np.hstack(image[1:]) for image in images]).transpose(1, 2, 0)
    moments, gaps = np.outer(np.tile(start, 2), np.tile(start, 2)), []
    for _ in range(steps):
        gaps.append((hessian * moments[:n, :n]).sum() / 2)
        moments = np.tensordot(chances, maps @ moments @ maps.mT, 1)
    return np.array(gaps)
