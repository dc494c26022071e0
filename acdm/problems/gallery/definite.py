"""Positive definite systems, and one smooth function that is not a quadratic."""

import functools

import numpy as np
from scipy import sparse, special

from acdm.arrays import Floats
from acdm.problems.smooth import SmoothProblem
from acdm.problems.spd import SPDProblem


def valley(kappa: float, angle: float) -> SPDProblem:
    """A valley with its floor at ``angle`` degrees and its lowest point at the origin."""
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    turn = np.array([[cos, -sin], [sin, cos]])
    return SPDProblem(turn @ np.diag([1.0, kappa]) @ turn.T, [0.0, 0.0])


def eigenvalues(shape: str, n: int, kappa: float, tilt: float) -> Floats:
    """n values from 1 to κ.

    The ``tilted`` shape spaces λ^tilt evenly. ``outliers`` spaces the values evenly up to 2, and
    then moves the top three to κ.
    """
    spread = np.linspace(0, 1, n)
    if shape == "power":
        return np.asarray(kappa ** (1 - np.log(np.arange(n, 0, -1)) / np.log(n)))
    if shape == "clustered":
        return np.asarray(kappa ** (0.99 * np.minimum(np.floor(4 * spread), 3) / 3 + 0.01 * spread))
    if shape == "outliers":
        bulk = 1 + (min(kappa, 2) - 1) * spread
        return np.where(np.arange(n) < max(n - 3, 1), bulk, kappa)
    tilt = {"even": 1.0, "geometric": 0.0}.get(shape, tilt)
    if abs(tilt) < 1e-6:
        return np.asarray(kappa**spread)
    return np.asarray(((1 - spread) + spread * kappa**tilt) ** (1 / tilt))


@functools.lru_cache(maxsize=2)
def rotation(n: int, draw: int) -> Floats:
    """A seeded orthogonal matrix. It is cached, and so cannot be written to."""
    turn = np.asarray(np.linalg.qr(np.random.default_rng([draw, n]).standard_normal((n, n)))[0])
    turn.flags.writeable = False
    return turn


def with_eigenpairs(values: Floats, vectors: Floats) -> SPDProblem:
    """The matrix that has these eigenvalues and eigenvectors."""
    half = vectors * np.sqrt(values)
    return SPDProblem(half @ half.T)


def spectrum(shape: str, n: int, kappa: float, tilt: float, draw: int) -> SPDProblem:
    """A dense matrix with chosen eigenvalues and random eigenvectors."""
    return with_eigenpairs(eigenvalues(shape, n, kappa, tilt), rotation(n, draw))


def skewed_diagonal(n: int, skew: float, draw: int) -> SPDProblem:
    """A mildly coupled matrix, rescaled so that its diagonal falls from ``skew`` to 1."""
    half = rotation(n, draw) * np.sqrt(np.linspace(1, 20, n))
    half /= np.linalg.norm(half, axis=1, keepdims=True)
    half *= np.sqrt(eigenvalues("power", n, skew, 0.0))[::-1, None]
    return SPDProblem(half @ half.T)


def sun_ye(n: int, coupling: float, draw: int) -> SPDProblem:
    """Sun and Ye's (1 − c) I + c·(all ones), with c = ``coupling`` and a random solution."""
    matrix = np.full((n, n), float(coupling))
    np.fill_diagonal(matrix, 1.0)
    return SPDProblem(matrix, matrix @ np.random.default_rng(draw).standard_normal(n))


def second_difference(n: int) -> "sparse.csr_array":
    """The matrix with 2 on the diagonal and −1 beside it."""
    return sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(n, n), format="csr")


def poisson_line(n: int) -> SPDProblem:
    """A string, fixed at both ends, pushed up on the left and down on the right."""
    place = np.arange(1, n + 1) / (n + 1)
    load = np.exp(-(((place - 0.3) / 0.08) ** 2)) - 0.7 * np.exp(-(((place - 0.75) / 0.08) ** 2))
    return SPDProblem(second_difference(n), 60 * load / (n + 1) ** 2)


def poisson_square(side: int) -> SPDProblem:
    """A square plate with cold edges, one heater and one cooler."""
    across, down = np.meshgrid(*2 * [np.arange(1, side + 1) / (side + 1)])
    heater = np.exp(-((across - 0.3) ** 2 + (down - 0.35) ** 2) / 0.02)
    cooler = np.exp(-((across - 0.72) ** 2 + (down - 0.7) ** 2) / 0.01)
    line = second_difference(side)
    return SPDProblem(sparse.kronsum(line, line), 100 * (heater - cooler).ravel() / (side + 1) ** 2)


def sine_samples(n: int, draw: int) -> Floats:
    """Noisy samples of one period of a sine: a row (x, y) for each."""
    random = np.random.default_rng(draw)
    points = np.sort(random.uniform(0, 1, n))
    samples = np.sin(2 * np.pi * points) + 0.2 * random.standard_normal(n)
    return np.column_stack([points, samples])


def gaussian_kernel(rows: Floats, columns: Floats) -> Floats:
    """The Gaussian kernel of width 0.1 between two lists of places."""
    return np.asarray(np.exp(-(((rows[:, None] - columns) / 0.1) ** 2) / 2))


def kernel_system(samples: Floats, ridge: float) -> SPDProblem:
    """Gaussian kernel regression on rows (x, y). The unknowns weigh each sample's kernel."""
    x, y = samples.T.copy()
    return SPDProblem(gaussian_kernel(x, x) + ridge * np.eye(len(x)), y)


def kernel_ridge(n: int, ridge: float, draw: int) -> SPDProblem:
    """Gaussian kernel regression on noisy samples of a sine."""
    return kernel_system(sine_samples(n, draw), ridge)


def logistic_regression(n: int, ridge: float, draw: int) -> SmoothProblem:
    """Mean logistic loss on 200 samples of n correlated features, plus (ridge/2)‖x‖²."""
    random = np.random.default_rng(draw)
    features = 0.4 * random.standard_normal((200, n)) + random.standard_normal((200, 1))
    chances = special.expit(features @ random.standard_normal(n) * 3 / np.sqrt(n))
    return SmoothProblem.logistic(features, random.uniform(size=200) < chances, ridge)


def hard_function(n: int, stiffness: float) -> SPDProblem:
    """The chain of springs in §6, with σ = 1 and every L_i = ``stiffness``."""
    middle = stiffness / (stiffness - 1)
    ends = np.zeros(n)
    ends[0], ends[-1] = 1, (middle - np.sqrt(middle**2 - 1)) ** (n + 1)
    spring = (stiffness - 1) / 2
    return SPDProblem(spring * second_difference(n) + sparse.eye_array(n), spring * ends)
