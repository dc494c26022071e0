"""Systems of any shape: by rows (Kaczmarz, §5.2) or by columns (least squares, §2)."""

import copy
import math
from abc import abstractmethod
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse

from acdm.arrays import Floats, Matrix
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.problems import checks, dependence, labels
from acdm.problems.base import LinearProblem
from acdm.problems.best_fit import BestFit
from acdm.problems.pseudoinverse import Pseudoinverse, squared_norms
from acdm.problems.rows import Rows
from acdm.problems.units import advice_on_units


def _check_size(name: str, largest: float) -> None:
    if largest and not 1e-100 <= largest <= 1e100:
        raise InputError(
            f"The largest entry of {name} is {largest:g}. Steps divide b by the square "
            "of A, so both must lie between 1e-100 and 1e100: rescale the system."
        )


class RectangularProblem(LinearProblem):
    """A x = b with one coordinate for each row of `lines`, which is A or Aᵀ."""

    def __init__(self, A: Matrix, b: ArrayLike | None) -> None:
        self.matrix, self.titles = checks.as_matrix(A), labels.of_columns(A)
        b, self.notes = checks.in_row_order(A, b)
        self.rhs = checks.right_hand_side(self.matrix, b)
        if not abs(self.matrix).max():
            raise InputError("A is all zeros.")
        _check_size("A", abs(self.matrix).max())
        _check_size("b", np.abs(self.rhs).max())

    def _take_lines(self, lines: Matrix) -> None:
        self.lines, self.lipschitz = lines, squared_norms(lines, axis=1)

    def with_rhs(self, b: ArrayLike) -> Self:
        """The same A with another b. The two problems share A's pseudoinverse, σ and L."""
        for name in ("memo", "pseudoinverse", "convexity_euclidean", "smoothness"):
            getattr(self, name)  # Cached now, so that every copy inherits it.
        other = copy.copy(self)
        vars(other).pop("best_fit", None)
        other.rhs = checks.right_hand_side(self.matrix, b)
        _check_size("b", np.abs(other.rhs).max())
        other._follow_rhs()
        return other

    @abstractmethod
    def _follow_rhs(self) -> None:
        """Set the offsets and the residual's scale, which depend on b."""

    @cached_property
    def pseudoinverse(self) -> Pseudoinverse:
        """The pseudoinverse A⁺, from which σ and the optimum come."""
        return Pseudoinverse(self.matrix)

    @cached_property
    def best_fit(self) -> BestFit:
        """A least-squares solution, by other means than coordinate descent."""
        return BestFit(self.pseudoinverse, self.rhs)

    @property
    def is_estimated(self) -> bool:
        return self.pseudoinverse.is_estimated

    @property
    def scaled_condition(self) -> float:
        """κ(A) of §5.2: the Frobenius norm of A over its smallest non-zero singular value."""
        return math.sqrt(self.lipschitz.sum() / self.convexity_euclidean)

    def convexity(self, weights: Floats) -> float:
        if np.ptp(weights) <= 1e-12 * weights[0]:
            return self.pseudoinverse.smallest_squared / float(weights[0])
        scaled = sparse.diags_array(weights**-0.5) @ self.lines
        return Pseudoinverse(scaled).smallest_squared

    def most_convexity(self, weights: Floats) -> float:
        # With more lines than entries in each, σ is the least eigenvalue that is not zero.
        return math.inf if self.n > self.lines.shape[1] else super().most_convexity(weights)

    def nearest_solution(self, x0: Floats) -> Floats:
        """The least-squares solution nearest to ``x0``."""
        nearest = x0 + self.pseudoinverse.solve(self.rhs - self.matrix @ x0)
        return np.asarray(nearest)

    def condition(self, sigma: float) -> float:
        return math.sqrt(self.smoothness / sigma)


class KaczmarzProblem(RectangularProblem):
    """Solve a consistent A x = b by projecting onto one row's hyperplane at a time.

    This is coordinate descent on f(u) = ½‖x − x*‖² with x = x_0 + Aᵀu, so L_i = ‖row i‖².
    Only x is stored, and it tends to the solution nearest to the start.

    Parameters
    ----------
    A : array-like or SciPy sparse, shape (m, n)
        Tall, wide or rank-deficient; zero rows and columns are allowed.
    b : array-like, shape (m,), optional
        By default A times a seeded normal vector.
    """

    def __init__(self, A: Matrix, b: ArrayLike | None = None) -> None:
        super().__init__(A, b)
        self._take_lines(self.matrix)
        self.reads = self.writes = Rows.of(self.matrix)
        self._follow_rhs()

    def _follow_rhs(self) -> None:
        self.offsets = self.rhs
        self.residual_scale = float(linalg.norm(self.rhs))

    def start(self, x0: ArrayLike | None = None) -> Floats:
        return checks.starting_point(x0, self.matrix.shape[1])

    is_residual_the_gradient = True

    def residual(self, state: Floats) -> float:
        return float(linalg.norm(self.gradient(state), check_finite=False))

    def rounding_scale(self, state: Floats) -> float:
        return math.sqrt(self.lipschitz.sum() / len(state)) * float(linalg.norm(state))

    def measured_error(self, state: Floats) -> float | None:
        if "pseudoinverse" not in vars(self) or self.is_estimated:
            return None
        return float(linalg.norm(self.pseudoinverse.solve(self.gradient(state))))

    def is_inconsistent(self, rtol: float) -> bool:
        return self.best_fit.proven_misfit > max(rtol, 1e-11) * self.residual_scale

    def has_solution(self, rtol: float) -> bool:
        """Whether an x has been found whose relative residual is within ``rtol``."""
        return bool(linalg.norm(self.best_fit.misfit) <= max(rtol, 1e-11) * self.residual_scale)

    def error_bound(self, state: Floats, sigma: float) -> float:
        return self.residual(state) / math.sqrt(sigma)

    def optimum(self, start: Floats) -> Floats:
        return self.nearest_solution(start)

    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        return np.asarray(np.sum((states - optimum) ** 2, axis=1) / 2)


class LeastSquaresProblem(RectangularProblem):
    """Minimise f(x) = ½‖A x − b‖² one column at a time. Here L_i = ‖column i‖².

    The state is (A x − b, x). Where columns are dependent, the answer is one of the minimisers
    and not, in general, the shortest. Columns that differ from a combination of others only by the
    rounding of their digits count as dependent.

    Parameters
    ----------
    A : array-like or SciPy sparse, shape (m, n)
    b : array-like, shape (m,), optional
        By default A times a seeded normal vector.
    """

    def __init__(self, A: Matrix, b: ArrayLike | None = None) -> None:
        super().__init__(A, b)
        self.matrix, self.relations = dependence.without_rounding(self.matrix, self.rhs)
        self._take_lines(checks.as_matrix(self.matrix.T))
        self._height = self.matrix.shape[0]
        width = self._height + self.n
        self.reads = Rows(self.n, width, self.lines)
        self.writes = Rows(self.n, width, self.lines, unit_at=self._height)
        self._follow_rhs()

    def _follow_rhs(self) -> None:
        self.offsets = np.zeros(self.n)
        self.residual_scale = float(linalg.norm(self.lines @ self.rhs))

    def start(self, x0: ArrayLike | None = None) -> Floats:
        return self.refreshed(np.append(self.rhs, checks.starting_point(x0, self.n)))

    def answer(self, state: Floats) -> Floats:
        return state[..., self._height :]

    has_redundant_state = True

    def refreshed(self, state: Floats) -> Floats:
        x = self.answer(state)
        return np.concatenate([self.matrix @ x - self.rhs, x])

    def residual(self, state: Floats) -> float:
        # From x itself: the stored residual could drift from it unseen.
        normal = self.lines @ (self.matrix @ self.answer(state) - self.rhs)
        return float(linalg.norm(normal, check_finite=False))

    @property
    def is_measured_against_data(self) -> bool:
        return False  # Aᵀb cancels to rounding error when b is what an earlier fit left over.

    def rounding_scale(self, state: Floats) -> float:
        fitted = self._size_of_fit(state) + float(linalg.norm(self.rhs))
        return math.sqrt(self.lipschitz.sum()) * fitted

    def hidden_error(self, state: Floats, start: Floats) -> float:
        # Long columns dominate Aᵀ(A x − b), and nearly parallel ones cancel in it.
        size = float(linalg.norm(self.rhs)) or self._size_of_fit(start)
        return self.best_fit.shortfall(self.answer(state), size)[1]

    def _size_of_fit(self, state: Floats) -> float:
        """The length that A x would have if its columns' shares did not cancel."""
        return float(linalg.norm(np.sqrt(self.lipschitz) * self.answer(state), check_finite=False))

    def error_bound(self, state: Floats, sigma: float) -> float:
        x = self.answer(state)
        excess = self.best_fit.shortfall(x, 1.0)[0]
        return 0.0 if excess <= self.best_fit.rounding_in_fit(x) else excess / math.sqrt(sigma)

    def measured_error(self, state: Floats) -> float | None:
        if not self.best_fit.is_direct:
            return None
        fit_error = self.matrix @ (self.answer(state) - self.best_fit.x)
        return float(linalg.norm(self.pseudoinverse.solve(fit_error)))

    def remarks(self, state: Floats, converged: bool) -> list[str]:
        remarks = dependence.sentences(self.relations, self.titles)
        if converged:
            unchecked = "A is too large to factor, so the fit was checked only against LSMR's."
            return remarks if self.best_fit.is_direct else [*remarks, unchecked]
        remarks += advice_on_units(self.matrix)
        for relation in [one for one in self.relations if not one.is_redundant][:1]:
            names = dependence.name_columns(relation.columns, self.titles)
            state_of = "are nearly dependent" if relation.columns[1:] else "is nearly constant"
            remarks.append(f"The fit is slow because {names} {state_of}.")
        return remarks

    def optimum(self, start: Floats) -> Floats:
        return self.start(self.nearest_solution(self.answer(start)))

    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        errors = self.matrix @ self.answer(states - optimum).T
        return np.asarray(np.sum(errors**2, axis=0) / 2)
