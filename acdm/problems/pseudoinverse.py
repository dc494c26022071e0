"""The smallest non-zero singular value of any matrix, and least-squares solutions with it."""

import contextlib
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import linalg as sparse_linalg

from acdm.arrays import Floats, Matrix, as_dense
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.problems import definite
from acdm.problems.eigenvalues import estimate_smallest, largest_eigenvalue, seeded_vector

SVD_OPERATIONS = 3e8
"""Up to this m·n·min(m, n), the singular value decomposition is used at once."""
LAST_RESORT_SVD_OPERATIONS = 1e10
"""Up to this, it is used when the Gram matrix cannot tell small singular values from zero."""
CLEAR_OF_ZERO = 1e-11
"""A rank is clear if no singular value lies between rounding level and this, of the largest."""


class _Inverse(NamedTuple):
    """The pseudoinverse of a tall matrix T."""

    smallest_squared: float
    times: definite.Solver
    transposed_times: definite.Solver
    is_complete: bool
    """Whether every singular value that was taken for zero is zero, to rounding."""
    has_blurred_rank: bool = False


class Pseudoinverse:
    """A⁺, by the most accurate means that the size allows: SVD, the Gram matrix, or iteration.

    The rank is decided with the shorter side's vectors scaled to length 1, so that a column of
    timestamps does not make a column of ones look like zero.
    """

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self._rows = np.flatnonzero(squared_norms(matrix, axis=1))
        self._columns = np.flatnonzero(squared_norms(matrix, axis=0))
        core = matrix[self._rows][:, self._columns]
        self._is_tall = core.shape[0] >= core.shape[1]
        self._tall = core if self._is_tall else core.T
        self.is_estimated = bool(self._tall.shape[1] > definite.SMALL_ENOUGH_FOR_DENSE)

    @property
    def smallest_squared(self) -> float:
        """The smallest non-zero singular value, squared."""
        if not self.is_estimated:
            return self._inverse.smallest_squared
        tall = self._tall
        in_range = tall.T @ seeded_vector(tall.shape[0])
        return abs(estimate_smallest(lambda z: tall.T @ (tall @ z), in_range))

    @property
    def is_complete(self) -> bool:
        """Whether `solve` is direct and passes over no singular value above rounding level."""
        return not self.is_estimated and self._inverse.is_complete

    @property
    def has_blurred_rank(self) -> bool:
        """Whether singular values are seen to fade into rounding, with no gap to tell a rank by."""
        return not self.is_estimated and self._inverse.has_blurred_rank

    def solve(self, rhs: Floats) -> Floats:
        """The shortest x that minimises ‖A x − rhs‖."""
        if self.is_estimated:
            return iterative_least_squares(self.matrix, rhs)
        return definite.refine(self.matrix, rhs, self._solve_once)

    def _solve_once(self, rhs: Floats) -> Floats:
        times = self._inverse.times if self._is_tall else self._inverse.transposed_times
        solution = np.zeros(self.matrix.shape[1])
        solution[self._columns] = times(rhs[self._rows])
        return solution

    @cached_property
    def _inverse(self) -> _Inverse:
        long, short = self._tall.shape
        unit, lengths = with_unit_columns(self._tall)
        if long * short * short > SVD_OPERATIONS:
            inverse = _by_gram_matrix(unit, lengths)
            is_affordable = long * short * max(short, 300) <= LAST_RESORT_SVD_OPERATIONS
            if inverse.is_complete or not is_affordable:
                return inverse
        return _by_svd(as_dense(unit), lengths)


def _by_svd(unit: Floats, lengths: Floats) -> _Inverse:
    left, singular, right = np.linalg.svd(unit, full_matrices=False)
    kept = singular > max(len(unit), 8) ** 0.5 * 4 * definite.EPSILON * singular[0]
    half = _unscaled(right[kept].T / singular[kept], right[~kept].T, lengths)
    left = left[:, kept]
    return _Inverse(
        float(np.linalg.norm(half, 2)) ** -2,
        lambda rhs: half @ (left.T @ rhs),
        lambda rhs: left @ (half.T @ rhs),
        is_complete=True,
        has_blurred_rank=not kept.all() and singular[kept][-1] < CLEAR_OF_ZERO * singular[0],
    )


def _by_gram_matrix(unit: Matrix, lengths: Floats) -> _Inverse:
    """Squaring loses the singular values under about 10⁻⁶ of the largest."""
    gram, zero = as_dense(unit.T @ unit), 4 * len(lengths) * definite.EPSILON

    def inverse_from(gram_inverse: definite.Solver, is_complete: bool) -> _Inverse:
        return _Inverse(
            1 / largest_eigenvalue(gram_inverse, len(lengths)),
            lambda rhs: gram_inverse(lengths * (unit.T @ rhs)),
            lambda rhs: unit @ (lengths * gram_inverse(rhs)),
            is_complete,
        )

    with contextlib.suppress(InputError):
        return inverse_from(_definite_inverse(gram, lengths, zero), True)
    # In place, since a copy may take 130 MB. The transpose has the order that LAPACK wants.
    values, vectors = linalg.eigh(
        gram if gram.flags.f_contiguous else gram.T, overwrite_a=True, driver="evd"
    )
    nullity = int(np.sum(values <= zero * values[-1]))
    half, null = vectors[:, nullity:], vectors[:, :nullity]
    half /= np.sqrt(values[nullity:])
    probe = null @ seeded_vector(null.shape[1])
    for _ in range(2):
        probe -= half @ (half.T @ (unit.T @ (unit @ probe)))
    is_complete = linalg.norm(unit @ probe) <= 1e-14 * np.sqrt(values[-1]) * linalg.norm(probe)
    half = _unscaled(half, null, lengths)
    return inverse_from(lambda z: half @ (half.T @ z), bool(is_complete))


def _definite_inverse(gram: Floats, lengths: Floats, zero: float) -> definite.Solver:
    """(TᵀT)⁻¹, from the Gram matrix of T with unit columns; `InputError` if that is singular."""
    solve, probe = definite.factor_dense(gram), seeded_vector(len(gram))
    for _ in range(3):  # Inverse iteration tells rounding noise from a true eigenvalue.
        probe = solve(probe / linalg.norm(probe))
    if not linalg.norm(probe) * zero * linalg.norm(gram, 1, check_finite=False) < 1:
        raise InputError("The columns are dependent, to rounding.")
    return lambda z: solve(z / lengths) / lengths


def _unscaled(half: Floats, null: Floats, lengths: Floats) -> Floats:
    """F with F Fᵀ = (TᵀT)⁺, from that factor and the null vectors of T with unit columns."""
    half = half / lengths[:, None]
    if null.size:
        basis = np.linalg.qr(null / lengths[:, None])[0]
        half -= basis @ (basis.T @ half)
    return half


def with_unit_columns(matrix: Matrix) -> tuple[Matrix, Floats]:
    """The matrix with each column divided by its length, and those lengths; 1 for a zero column."""
    lengths = np.sqrt(squared_norms(matrix, axis=0))
    lengths[lengths == 0] = 1
    return matrix @ sparse.diags_array(1 / lengths), lengths


def iterative_least_squares(matrix: Matrix, rhs: Floats) -> Floats:
    """LSMR, run to rounding level or to a bounded amount of work."""
    iterations = min(40 * min(matrix.shape) + 200, max(200, int(2e9 / matrix.size)))
    scale = float(abs(matrix).max())
    result = sparse_linalg.lsmr(
        matrix / scale, rhs, atol=1e-15, btol=1e-15, conlim=0, maxiter=iterations
    )
    return np.asarray(result[0] / scale)


def squared_norms(matrix: Matrix, axis: int) -> Floats:
    """The squared length of each row (axis 1) or of each column (axis 0)."""
    with np.errstate(over="ignore"):
        return np.asarray((matrix * matrix).sum(axis=axis), dtype=float)
