"""The error along an eigenvector of a quadratic, averaged over all runs."""

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods.schedule import Schedule


def mean_error_left(schedule: Schedule, shares: Floats, stops: Ints) -> Floats:
    """The share of ACDM's first error that is left: a row for each rising number of steps.

    ``shares`` are eigenvalues over S̃. At α = 1 the mean step is the gradient over S̃, so each
    eigenvector follows the iteration on its own.
    """
    x, v, rows = np.ones_like(shares), np.ones_like(shares), []
    coefficients = schedule.coefficients()
    for count in np.diff(stops, prepend=0):
        for _ in range(count):
            mix, keep, reach = next(coefficients)
            y = x + mix * (v - x)
            move = shares * y
            x, v = y - move, y + keep * (v - y) - reach * move
        rows.append(x)
    return np.array(rows)
