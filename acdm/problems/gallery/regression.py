"""Linear models of a table's target, posed in standardised or in the table's own units."""

import numpy as np

from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.problems.base import Problem
from acdm.problems.rectangular import LeastSquaresProblem
from acdm.problems.smooth import SmoothProblem


def to_standard(features: Floats) -> Floats:
    """The matrix that takes coefficients in the table's units to those of standardised columns.

    Both end with the intercept. A constant column is only centred, which leaves it 0.
    """
    ranges = np.ptp(features, axis=0)
    units = np.where(ranges > 0, ranges, 1)  # Or the squares could underflow.
    spreads = np.where(ranges > 0, units * (features / units).std(axis=0), 1)
    change = np.diag(np.append(spreads, 1.0))
    change[-1, :-1] = features.mean(axis=0)
    return change


def design_of(features: Floats, standardised: bool) -> Floats:
    """The columns that the unknowns multiply, ending with the intercept's ones."""
    change = to_standard(features)
    centred = np.where(np.ptp(features, axis=0) > 0, features - change[-1, :-1], 0)
    columns = centred / change.diagonal()[:-1] if standardised else features
    return np.column_stack([columns, np.ones(len(features))])


def in_own_units(features: Floats, unknowns: Floats, standardised: bool) -> Floats:
    """The coefficients of the table's own columns, and then the intercept."""
    if not standardised:
        return unknowns
    change = to_standard(features)
    slopes = unknowns[:-1] / change.diagonal()[:-1]
    return np.append(slopes, unknowns[-1] - change[-1, :-1] @ slopes)


def baseline(target: Floats, model: str, standardised: bool) -> float:
    """What is taken off the target, lest a large mean hide the slopes from the stopping test."""
    return float(target.mean()) if standardised and model != "logistic" else 0.0


def regression(
    features: Floats, target: Floats, model: str, ridge: float, standardised: bool
) -> Problem:
    """The mean loss, plus ridge/2 times the squares of the standardised coefficients.

    So standardising changes the way to the fit, and never the fit. Least squares has no penalty,
    and ridge spares the intercept. Logistic does not, which gives it a known σ.
    """
    design, count = design_of(features, standardised), len(target)
    change = np.eye(design.shape[1]) if standardised else to_standard(features)
    target = target - baseline(target, model, standardised)
    if model == "least-squares":
        return LeastSquaresProblem(design, target)
    if model == "ridge":
        penalty = np.sqrt(count * ridge) * change[:-1]
        return LeastSquaresProblem(
            np.vstack([design, penalty]), np.append(target, np.zeros(len(penalty)))
        )
    if len(np.unique(target)) != 2:
        raise InputError(
            f"Logistic regression needs a target with two values, not {len(np.unique(target)):,}."
        )
    return SmoothProblem.logistic(design, target == target.max(), ridge, change)
