"""The best fit to A x = b: to check a run's fit against, and to prove that no x is exact."""

import math

import numpy as np
from scipy import linalg, sparse

from acdm.arrays import Floats, Matrix
from acdm.caching import cached_property
from acdm.problems.definite import EPSILON
from acdm.problems.pseudoinverse import (
    Pseudoinverse,
    iterative_least_squares,
    squared_norms,
    with_unit_columns,
)


class BestFit:
    """A least-squares solution that does not depend on the units of A's columns."""

    def __init__(self, pseudoinverse: Pseudoinverse, rhs: Floats) -> None:
        self._matrix, self._rhs = pseudoinverse.matrix, rhs
        self._unit, self._lengths = with_unit_columns(self._matrix)
        rows, columns = (np.count_nonzero(squared_norms(self._matrix, axis)) for axis in (1, 0))
        # A tall matrix's pseudoinverse has scaled the columns already.
        self._is_rescaled = rows < columns and self._lengths.max() > 100 * self._lengths.min()
        self._inverse = Pseudoinverse(self._unit) if self._is_rescaled else pseudoinverse
        self.x = self._solve(rhs)
        self.misfit = self._left_over(rhs, self.x)
        """The residual b − A x that the best fit leaves."""

    @property
    def is_direct(self) -> bool:
        """Whether a factorisation found it. If not, a better fit may exist."""
        return self._inverse.is_complete

    def shortfall(self, x: Floats, size: float) -> tuple[float, float]:
        """How far the fit of ``x`` is from the best, as √(RSS − least RSS) and as a tolerance.

        The tolerance is the least t with RSS − least RSS ≤ t·RSS + (t·size)², rounding aside.
        """
        fit_error = self._matrix @ (x - self.x)
        excess = max(float(fit_error @ (fit_error - 2 * self.misfit)), 0.0)
        beyond_rounding = excess - self.rounding_in_fit(x) ** 2
        if beyond_rounding <= 0:
            return math.sqrt(excess), 0.0
        sum_of_squares = float(linalg.norm(fit_error - self.misfit, check_finite=False)) ** 2
        cross_term = 2 * size * math.sqrt(beyond_rounding)
        tolerance = 2 * beyond_rounding / (sum_of_squares + math.hypot(sum_of_squares, cross_term))
        return math.sqrt(excess), tolerance

    def rounding_in_fit(self, x: Floats) -> float:
        """How far rounding can move the residual A x − b."""
        return float(8 * EPSILON * (self._lengths @ np.abs(x) + linalg.norm(self._rhs)))

    @cached_property
    def proven_misfit(self) -> float:
        """A length under which ‖A x − b‖ cannot fall; 0 where there is no proof.

        The proof is a combination y of the rows with Aᵀy = 0 and bᵀy ≠ 0. Aᵀy is checked to be at
        rounding level, so nothing rests on how well the solver that proposed y has done.
        """
        row_lengths = np.sqrt(squared_norms(self._matrix, axis=1))
        is_empty = row_lengths == 0
        in_empty_rows = float(linalg.norm(self._rhs[is_empty]))
        witness = np.where(is_empty, 0.0, self.misfit)
        rounding = 1e-13 * (self._lengths @ np.abs(self.x) + linalg.norm(self._rhs))
        if linalg.norm(witness) <= rounding or self._inverse.has_blurred_rank:
            return in_empty_rows
        # Measured with every row of length 1, so that a short row cannot pass for zero.
        even = sparse.diags_array(1 / np.where(is_empty, 1, row_lengths)) @ self._matrix
        allowed = 32 * EPSILON * np.sqrt(squared_norms(even, axis=0))
        for _ in range(2):
            witness = self._left_over(witness, self._solve(witness))
            combined = np.abs(self._extended.T @ witness)
            length = float(linalg.norm(witness))
            if length > rounding and (
                np.all(combined <= allowed * linalg.norm(witness * row_lengths))
            ):
                return math.hypot(in_empty_rows, float(self._rhs @ witness) / length)
        return in_empty_rows

    @property
    def _extended(self) -> Matrix:
        return self._matrix.astype(np.longdouble)

    def _left_over(self, rhs: Floats, x: Floats) -> Floats:
        return np.asarray(rhs - self._extended @ x, dtype=float)

    def _solve(self, rhs: Floats) -> Floats:
        x = np.zeros(len(self._lengths))
        if not self._inverse.is_estimated:
            x = self._inverse.solve(rhs) / (self._lengths if self._is_rescaled else 1)
        rest = rhs - self._matrix @ x
        if not self.is_direct and linalg.norm(rest) > 1e-13 * linalg.norm(rhs):
            x += iterative_least_squares(self._unit, rest) / self._lengths
        return x
