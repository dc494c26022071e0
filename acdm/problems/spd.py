"""Symmetric positive definite systems (paper, §5.1)."""

import contextlib
import copy
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse
from scipy.sparse import linalg as sparse_linalg

from acdm.arrays import Floats, Matrix, as_dense
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.problems import checks, definite, labels, null_space
from acdm.problems.base import LinearProblem
from acdm.problems.eigenvalues import (
    estimate_smallest,
    largest_eigenvalue,
    lowest_end,
    seeded_vector,
)
from acdm.problems.null_space import NullSpace
from acdm.problems.rows import Rows

RANGE_TOLERANCE = 1e-10
"""So much of b may lie outside the range of a singular A. It counts as rounding, and is removed."""
ROUNDING = 1e-14


class SPDProblem(LinearProblem):
    """Solve A x = b by minimising f(x) = ½ xᵀA x − bᵀx. Here L_i = A_ii.

    Parameters
    ----------
    A : array-like or SciPy sparse, shape (n, n)
        Symmetric and positive definite. Asymmetry at rounding level is averaged away. It may be
        singular, as a Laplacian is, if b is in its range; the answer is then the shortest solution.
    b : array-like, shape (n,), optional
        By default A times a seeded normal vector.
    check : bool
        If False, no factorisation proves A definite, and a symmetric float64 array is used without
        a copy. σ is then adaptive unless it is given, and a run that meets negative curvature ends
        with the status ``indefinite``.
    """

    def __init__(self, A: Matrix, b: ArrayLike | None = None, *, check: bool = True) -> None:
        if not isinstance(check, bool | np.bool_):
            raise InputError(f"check must be True or False; it is {check!r}.")
        self.is_checked = bool(check)
        self.matrix, self.asymmetry = checks.as_symmetric(A, copies=self.is_checked)
        b, self.notes = checks.in_row_order(A, b)
        self.titles = labels.of_columns(A)
        self.rhs = checks.right_hand_side(self.matrix, b)
        self.lipschitz = np.array(self.matrix.diagonal())
        self.reads = Rows.of(self.matrix)
        self.writes = Rows(self.n, self.n, unit_at=0)
        self.residual_scale = float(linalg.norm(self.rhs))
        self.null_space: NullSpace | None = None
        self._is_singular_unfactored = False
        self._bad_diagonal = definite.diagonal_fault(self.matrix)
        if check and self._bad_diagonal:
            raise InputError(f"A is not positive definite: {self._bad_diagonal}.")
        if check:
            self._prove_semidefinite()
        self.offsets = self.rhs

    def with_rhs(self, b: ArrayLike) -> Self:
        """The same A with another b. The two problems share A's factorisation, σ and L."""
        for name in ("memo", "_direct", "convexity_euclidean", "smoothness"):
            getattr(self, name)  # Cached now, so that every copy inherits it.
        other = copy.copy(self)
        vars(other).pop("_solution", None)
        other.rhs = checks.right_hand_side(self.matrix, b)
        other.residual_scale = float(linalg.norm(other.rhs))
        if self.null_space:
            other.rhs = other._rhs_in_range(self.null_space)
        other.offsets = other.rhs
        return other

    def start(self, x0: ArrayLike | None = None) -> Floats:
        return checks.starting_point(x0, self.n)

    def answer(self, state: Floats) -> Floats:
        return self._into_range(state.T).T

    is_residual_the_gradient = True

    def residual(self, state: Floats) -> float:
        return float(linalg.norm(self.gradient(state), check_finite=False))

    def rounding_scale(self, state: Floats) -> float:
        return float(linalg.norm(self.lipschitz * state, check_finite=False))

    def measured_error(self, state: Floats) -> float | None:
        if (solve := vars(self).get("_direct")) is None:
            return None
        return float(linalg.norm(self._into_range(solve(self._into_range(self.gradient(state))))))

    def most_convexity(self, weights: Floats) -> float:
        # The least eigenvalue that is not zero can lie above a diagonal entry.
        return np.inf if self.null_space else super().most_convexity(weights)

    def indefiniteness(self, move: Floats | None = None, searches: bool = False) -> str:
        if self.is_checked or self._bad_diagonal:
            return self._bad_diagonal
        if move is not None and 0 < (size := np.abs(move).max()) < np.inf:
            unit = move / size
            if unit @ (self.matrix @ unit) < -ROUNDING * self.n * (self.lipschitz @ unit**2):
                return "the run moved along a direction d with dᵀA d < 0"
        if searches:
            roots = np.sqrt(np.where(self.lipschitz > 0, self.lipschitz, 1))
            start = seeded_vector(self.n)
            if estimate_smallest(lambda z: self.matrix @ (z / roots) / roots, start) < 0:
                return "Lanczos's method finds a negative eigenvalue"
        return ""

    def remarks(self, state: Floats, converged: bool) -> list[str]:
        if not (self.is_checked or converged):
            return [
                "A was not checked, so it may be singular, with b outside its range.",
                'check=True tells. If the diagonal is uneven, try alpha="auto".',
            ]
        if converged and self._is_singular_unfactored:
            return [
                "A is singular, to rounding, and too large to factor, so x is one of many "
                "solutions. Kaczmarz's method gives the shortest."
            ]
        if self.null_space is None or not converged:
            return []
        return ["A is singular, to rounding, so x is the shortest of many solutions."]

    def convexity(self, weights: Floats) -> float:
        roots, solve = np.sqrt(weights), self._direct
        into_range = self.null_space.remover(roots) if self.null_space else np.asarray
        if solve is None:
            start = into_range(seeded_vector(self.n))
            return estimate_smallest(lambda z: self.matrix @ (z / roots) / roots, start)
        # The inverse keeps σ's relative accuracy, however small it is beside λ_max.
        return 1 / largest_eigenvalue(
            lambda z: into_range(roots * solve(roots * into_range(z))), self.n
        )

    @property
    def is_estimated(self) -> bool:
        return self._direct is None

    def optimum(self, start: Floats) -> Floats:
        return self._solution

    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        errors = (states - optimum).T
        return np.asarray(np.einsum("ij,ij->j", errors, self.matrix @ errors) / 2)

    def hessian(self) -> Floats:
        return np.asarray(as_dense(self.matrix))

    @cached_property
    def _direct(self) -> definite.Solver | None:
        null = self.null_space
        return definite.factor(null.anchored(self.matrix) if null else self.matrix)

    @cached_property
    def _into_range(self) -> definite.Solver:
        return self.null_space.remover() if self.null_space else np.asarray

    @cached_property
    def _solution(self) -> Floats:
        if self._direct is not None:
            return self.answer(definite.refine(self.matrix, self.rhs, self._direct))
        solution, _ = sparse_linalg.cg(
            self.matrix,
            self.rhs,
            rtol=1e-14,
            maxiter=max(200, int(5e9 / self.matrix.nnz)),
            M=sparse.diags_array(1 / np.where(self.lipschitz > 0, self.lipschitz, 1)),
        )
        return self.answer(solution)

    def _prove_semidefinite(self) -> None:
        """Refuse an indefinite A, and find the null space of a singular one."""
        if null := null_space.of_laplacian(self.matrix):
            self._adopt(null)
        elif self.lipschitz.min() == 0:
            self._adopt_or_raise(InputError("A is not positive definite, nor semidefinite."))
        elif not definite.is_definite_by_dominance(self.matrix):
            try:
                solve = self._direct
            except InputError as refusal:
                self._adopt_or_raise(refusal)
            else:
                if solve is None:
                    self._search_for_negative_curvature()
                elif self._is_nearly_singular(solve):
                    null = null_space.by_eigenvalues(self.matrix)
                    with contextlib.suppress(InputError):  # It did factor, so it may be definite.
                        if null and null.is_clear:
                            self._adopt(null)

    def _is_nearly_singular(self, solve: definite.Solver) -> bool:
        """Rounding can carry a singular matrix through elimination, with a tiny last pivot."""
        roots, probe = np.sqrt(self.lipschitz), seeded_vector(self.n)
        return bool(linalg.norm(roots * solve(roots * probe)) > 1e11)

    def _adopt_or_raise(self, refusal: InputError) -> None:
        null = null_space.by_eigenvalues(self.matrix)
        if null is None:
            raise refusal
        self._adopt(null)

    def _adopt(self, null: NullSpace) -> None:
        self.null_space, self.rhs = null, self._rhs_in_range(null)
        vars(self).pop("_direct", None)

    def _rhs_in_range(self, null: NullSpace) -> Floats:
        in_range = null.remover()(self.rhs)
        outside = float(linalg.norm(self.rhs - in_range)) / (self.residual_scale or 1.0)
        if outside > RANGE_TOLERANCE:
            raise InputError(
                "A is not positive definite but singular, to rounding, and b is not in its range: "
                f"the least relative residual is {outside:.2g}. Solve it as least squares instead."
            )
        return in_range

    def _search_for_negative_curvature(self) -> None:
        roots = np.sqrt(self.lipschitz)
        smallest, self._is_singular_unfactored = lowest_end(
            lambda z: self.matrix @ (z / roots) / roots, seeded_vector(self.n)
        )
        if smallest < 0:
            raise InputError(
                "A is not positive definite: scaled to a unit diagonal, "
                f"it has an eigenvalue of {smallest:.3g} or less."
            )
