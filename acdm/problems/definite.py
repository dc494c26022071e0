"""Prove a symmetric matrix positive definite, and solve with it directly."""

from collections.abc import Callable

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph
from scipy.sparse import linalg as sparse_linalg

from acdm.arrays import Floats, Matrix
from acdm.errors import InputError

Solver = Callable[[Floats], Floats]
EPSILON = float(np.finfo(float).eps)
FACTOR_OPERATIONS = 1e10
"""A sparse matrix is factored only if elimination inside its envelope costs less than this."""
SMALL_ENOUGH_FOR_DENSE = 4200


def diagonal_fault(matrix: Matrix) -> str:
    """Words for a diagonal entry that is negative, or zero in a row that is not; empty if none."""
    diagonal = matrix.diagonal()
    is_bad = diagonal <= 0
    if is_bad.any():
        is_bad &= abs(matrix).sum(axis=1) > 0
    if not (is_bad.any() or diagonal.any()):
        raise InputError("A is all zeros.")
    at = int(np.argmax(is_bad))
    return f"the diagonal entry in row {at + 1} is {diagonal[at]:g}" if is_bad[at] else ""


def passes_to_factor(matrix: Matrix) -> float:
    """About how many products with the matrix take as long as its factorisation.

    Dense elimination does its arithmetic some ten times as fast as a product does.
    """
    if sparse.issparse(matrix):
        return _envelope_operations(matrix) / (10 * float(matrix.nnz))
    return len(matrix) / 60


def is_definite_by_dominance(matrix: Matrix) -> bool:
    """The cheap proof: every row dominant, and some row strictly so in each connected block."""
    if not sparse.issparse(matrix):
        return False
    diagonal = matrix.diagonal()
    excess = (2 * diagonal - abs(matrix).sum(axis=1)) / diagonal
    if (excess < -4 * EPSILON).any():
        return False
    count, block = csgraph.connected_components(matrix, directed=False)
    return len(np.unique(block[excess > 1e-6])) == int(count)


def factor(matrix: Matrix) -> Solver | None:
    """A direct solver, or None where fill-in would cost too much.

    Raises `InputError`, naming the row, if elimination meets a pivot that is not positive.
    """
    if not sparse.issparse(matrix):
        return factor_dense(matrix)
    if matrix.shape[0] > 200 and _envelope_operations(matrix) <= FACTOR_OPERATIONS:
        return _factor_sparse(matrix)
    return factor_dense(matrix.toarray()) if matrix.shape[0] <= SMALL_ENOUGH_FOR_DENSE else None


def refine(matrix: Matrix, rhs: Floats, solve: Solver) -> Floats:
    """Solve, then correct with residuals in extended precision, so that error curves go deep."""
    solution = solve(rhs)
    extended = matrix.astype(np.longdouble)
    for _ in range(2):
        solution = solution + solve(np.asarray(rhs - extended @ solution, dtype=float))
    return solution


def _envelope_operations(matrix: Matrix) -> float:
    order = csgraph.reverse_cuthill_mckee(matrix, symmetric_mode=True)
    place = np.argsort(order)
    first = np.minimum.reduceat(place[matrix.indices], matrix.indptr[:-1])
    return float(np.sum((place - first).astype(float) ** 2))


def _check_pivots(relative_pivots: Floats, rows: Floats) -> None:
    bad = ~(relative_pivots > len(rows) * EPSILON)
    if bad.any():
        at = int(np.argmax(bad))
        negative = relative_pivots[at] < -1e-10
        cause = "a negative pivot" if negative else "a zero pivot (A is singular or indefinite)"
        raise InputError(
            f"A is not positive definite: elimination meets {cause} in row {int(rows[at]) + 1}."
        )


def factor_dense(matrix: Floats) -> Solver:
    """Cholesky, with the same errors as `factor`."""
    upper, failed_at = linalg.lapack.dpotrf(matrix, clean=False)
    pivots = upper.diagonal() * np.abs(upper.diagonal())
    if failed_at:
        done = failed_at - 1
        column = upper[:0, 0]
        if done:
            column = linalg.solve_triangular(upper[:done, :done], matrix[:done, done], trans="T")
        pivots[done] = min(matrix[done, done] - column @ column, 0.0)
    _check_pivots(pivots / matrix.diagonal(), np.arange(len(matrix), dtype=float))

    def solve(rhs: Floats) -> Floats:
        halfway = linalg.solve_triangular(upper, rhs, trans="T", check_finite=False)
        return np.asarray(linalg.solve_triangular(upper, halfway, check_finite=False))

    return solve


def _factor_sparse(matrix: Matrix) -> Solver:
    # Diagonal pivots in a symmetric order make LU the same elimination as Cholesky's.
    options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0.0}
    diagonal = matrix.diagonal()
    try:
        factors = sparse_linalg.splu(matrix.tocsc(), options={"SymmetricMode": True}, **options)
    except RuntimeError:  # An exact zero pivot: SuperLU does not say where, so nudge it to see.
        nudged = (matrix - sparse.diags_array(8 * EPSILON * diagonal)).tocsc()
        try:
            factors = sparse_linalg.splu(nudged, options={"SymmetricMode": True}, **options)
        except RuntimeError:
            raise InputError("A is not positive definite: it is singular.") from None
    rows = np.argsort(factors.perm_c)
    on_diagonal = np.argsort(factors.perm_r) == rows
    _check_pivots(on_diagonal * factors.U.diagonal() / diagonal[rows], rows.astype(float))
    return lambda rhs: np.asarray(factors.solve(rhs))
