"""Errors against answers that LAPACK or Newton's method finds, without acdm."""

import numpy as np
from scipy import linalg, special

from compare.case import Floats, Judge


def known(right: Floats) -> Judge:
    """Judge by the distance from an answer that is known by construction."""
    return lambda x: {"x": _distance(x, right)}


def shortest_solution(matrix: Floats, rhs: Floats) -> Judge:
    """Judge by the distance from the shortest x that minimises ‖Ax − b‖, and by the residual."""

    def judge(x: Floats) -> dict[str, float]:
        right = np.asarray(np.linalg.lstsq(matrix, rhs, rcond=None)[0], dtype=float)
        return {"x": _distance(x, right), "Ax": _distance(matrix @ x, matrix @ right)}

    return judge


def best_fit(columns: Floats, target: Floats, determined: Floats | None = None) -> Judge:
    """Judge by the fitted values, over ‖target‖. ``determined`` omits the redundant columns."""

    def judge(x: Floats) -> dict[str, float]:
        basis = columns if determined is None else determined
        basis = basis / column_sizes(basis)
        fitted = basis @ np.linalg.lstsq(basis, target, rcond=None)[0]
        miss = linalg.norm(columns @ x - fitted, check_finite=False) / (linalg.norm(target) or 1)
        return {"the fit": miss}

    return judge


def least_logistic_loss(features: Floats, labels: Floats, ridge: float) -> Judge:
    """Judge by the excess of the penalised loss over its least value."""
    signs = 2 * labels - 1

    def loss(x: Floats) -> float:
        return float(np.logaddexp(0, -signs * (features @ x)).mean() + ridge / 2 * x @ x)

    return lambda x: {"the loss": loss(x) - loss(logistic_fit(features, labels, ridge))}


def logistic_fit(features: Floats, labels: Floats, ridge: float) -> Floats:
    """The minimiser of the penalised logistic loss, by Newton's method on scaled columns."""
    signs, sizes = 2 * labels - 1, np.hypot(column_sizes(features), np.sqrt(ridge))
    scaled, penalties, x = features / sizes, ridge / sizes**2, np.zeros(len(sizes))
    for _ in range(50):
        pull = special.expit(-signs * (scaled @ x))
        slope = penalties * x - scaled.T @ (signs * pull) / len(signs)
        bend = (scaled.T * pull * (1 - pull)) @ scaled / len(signs) + np.diag(penalties)
        x -= np.linalg.solve(bend, slope)
    return np.asarray(x / sizes)


def column_sizes(columns: Floats) -> Floats:
    """The root mean square of each column, or 1 for a column of zeros."""
    sizes = np.sqrt((columns**2).mean(axis=0))
    return np.where(sizes > 0, sizes, 1.0)


def _distance(x: Floats, right: Floats) -> float:
    """Relative to the right answer's length, unless that is 0."""
    return float(linalg.norm(x - right, check_finite=False) / (linalg.norm(right) or 1))
