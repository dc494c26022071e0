"""The polynomial in A by which conjugate gradients have multiplied the first error."""

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

from acdm.arrays import Floats
from acdm.problems.spd import SPDProblem


def roots_by_pass(problem: SPDProblem, iterates: Floats) -> Floats:
    """Row k has the k roots after k passes, then NaN. ``iterates`` are CG's, from the start on.

    The roots are the eigenvalues of Lanczos's matrix, which CG's step lengths and residuals give.
    """
    residuals = iterates @ problem.matrix - problem.rhs
    squares = np.vecdot(residuals, residuals)[:-1]
    lengths = np.vecdot(np.diff(iterates, axis=0), np.diff(residuals, axis=0)) / squares
    kept = squares[1:] / squares[:-1]
    diagonal = 1 / lengths + np.append(0, kept / lengths[:-1])
    beside = np.sqrt(kept) / lengths[:-1]
    roots = np.full((len(iterates), len(lengths)), np.nan)
    for k in range(1, len(iterates)):
        roots[k, :k] = eigvalsh_tridiagonal(diagonal[:k], beside[: k - 1])
    return roots


def polynomials(roots: Floats, places: Floats) -> Floats:
    """For each row of roots, the values at these places of the polynomial that is 1 at 0."""
    return np.asarray(np.nanprod(1 - places[:, None] / roots[:, None, :], axis=-1))
