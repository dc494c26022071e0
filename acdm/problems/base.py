"""What a method may ask of a problem.

A method moves a *state* vector. Coordinate i reads its partial derivative from the state, and a
step of size d along it subtracts d times that coordinate's direction. The state need not be the
coordinates themselves: Kaczmarz has a coordinate for each row, and keeps only x.
"""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.caching import PickledWithoutCaches, cached_property
from acdm.problems.eigenvalues import largest_eigenvalue
from acdm.problems.labels import Labels
from acdm.problems.rows import Rows

NOISE = 1e-12
"""The share of `Problem.rounding_scale` to which a long run's rounding errors may add up."""


class Problem(PickledWithoutCaches, ABC):
    """A smooth convex function f of n coordinates."""

    lipschitz: Floats
    """L_i: the largest curvature of f along each coordinate."""
    writes: Rows
    """Q: row i is the direction in which coordinate i moves the state."""
    residual_scale: float
    """What `residual` is relative to; 0 means the residual at the start."""
    titles: Labels | None = None
    """A name for each entry of the answer, if the data had them."""
    notes: tuple[str, ...] = ()
    """A sentence for each liberty taken with the data. Every run's message repeats them."""

    @property
    def n(self) -> int:
        """The number of coordinates."""
        return len(self.lipschitz)

    @abstractmethod
    def start(self, x0: ArrayLike | None = None) -> Floats:
        """The first state, from the user's starting point if there is one."""

    extra_cost = 0.0
    """What a call of a costly function adds to a step's work, in matrix entries touched."""

    def answer(self, state: Floats) -> Floats:
        """What the user asked for, read from a state."""
        return state

    @abstractmethod
    def partial(self, state: Floats, index: int) -> float:
        """The partial derivative ∂_i f along the coordinate i = ``index``."""

    @abstractmethod
    def gradient(self, state: Floats) -> Floats:
        """All n partial derivatives."""

    @abstractmethod
    def residual(self, state: Floats) -> float:
        """The error measure that ``rtol`` bounds. It needs no exact solution."""

    def reference_residual(self, start: Floats) -> float:
        """What a run from ``start`` divides its residuals by."""
        return self.residual_scale or self.residual(start)

    @property
    def is_measured_against_data(self) -> bool:
        """Whether `reference_residual` is given, as ‖b‖ is, and so cannot be rounding error."""
        return self.residual_scale > 0

    def rounding_scale(self, state: Floats) -> float:
        """About how large the terms are that cancel in `residual`; 0 if that is not known."""
        return 0.0

    def noise_ceiling(self, state: Floats, rtol: float) -> float:
        """The largest residual at which a run that has stopped gaining may count as converged."""
        return max(NOISE * self.rounding_scale(state), rtol * self.cold_residual)

    @property
    def cold_residual(self) -> float:
        """The residual that a run with no x0 would measure against, where x0 changes that."""
        return 0.0

    def hidden_error(self, state: Floats, start: Floats) -> float:
        """A relative error that `residual` can miss, and that ``rtol`` must bound as well."""
        return 0.0

    def is_inconsistent(self, rtol: float) -> bool:
        """Whether it is proved that no state has a relative residual within ``rtol``."""
        return False

    is_checked = True
    """Whether f is known to be convex. If not, a run uses no factorisation unless it is told to."""

    def indefiniteness(self, move: Floats | None = None, searches: bool = False) -> str:
        """A proof in words that f curves downwards, along ``move`` or anywhere; empty if none."""
        return ""

    def separation(self, state: Floats, other: Floats) -> float:
        """½‖state − other‖² in the norm of f's curvature between them. It needs no optimum."""
        return float((self.gradient(state) - self.gradient(other)) @ (state - other)) / 2

    def error_bound(self, state: Floats, sigma: float) -> float | None:
        """A bound on ‖x − x*‖ given the Euclidean σ; None if `residual` is an error already."""
        return self.residual(state) / sigma

    def measured_error(self, state: Floats) -> float | None:
        """‖x − x*‖ by other means than σ; None if that would take a new factorisation."""
        return None

    def condition(self, sigma: float) -> float:
        """The condition number that goes with the Euclidean σ."""
        return self.smoothness / sigma

    def remarks(self, state: Floats, converged: bool) -> list[str]:
        """What a user should know about a run that ended in this state."""
        return []

    @abstractmethod
    def convexity(self, weights: Floats) -> float:
        """σ, or a lower bound on it, in the norm ‖x‖² = Σ weights_i x_i²."""

    def most_convexity(self, weights: Floats) -> float:
        """A bound on σ from above: no direction is flatter than the flattest coordinate."""
        is_used = self.lipschitz > 0
        return float((self.lipschitz[is_used] / weights[is_used]).min())

    @property
    def is_estimated(self) -> bool:
        """Whether σ and the optimum are iterative estimates: the problem is too big to factor."""
        return False

    @cached_property
    def convexity_euclidean(self) -> float:
        """The strong convexity σ in the Euclidean norm."""
        return self.convexity(np.ones(self.n))

    @cached_property
    def memo(self) -> dict[object, Any]:
        """Costly results that runs and scenes on this problem share."""
        return {}

    @property
    @abstractmethod
    def smoothness(self) -> float:
        """L, or an upper bound on it: the largest curvature of f in any direction."""

    @abstractmethod
    def optimum(self, start: Floats) -> Floats:
        """The state that runs from ``start`` tend to. Computed on demand, never to solve."""

    @abstractmethod
    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        """f − f* for each row of ``states``, in a form free of cancellation."""


class LinearProblem(Problem):
    """A quadratic: ∂_i f = ⟨P_i, state⟩ − c_i, so the Hessian is P Qᵀ and L_i = ⟨P_i, Q_i⟩."""

    reads: Rows
    """The matrix P, whose row i coordinate i reads with. It is one block with no identity part."""
    offsets: Floats
    """The offsets c, which each coordinate subtracts from what it reads."""

    def partial(self, state: Floats, index: int) -> float:
        return float(self.reads.row(index) @ state - self.offsets[index])

    is_residual_the_gradient = False
    """Whether `residual` is the length of `gradient`, so many states can be measured at once."""

    def gradient(self, state: Floats) -> Floats:
        return np.asarray(self.reads.times(state) - self.offsets)

    def separation(self, state: Floats, other: Floats) -> float:
        return float(self.gaps(state[None], other)[0])

    has_redundant_state = False
    """Whether `refreshed` can change anything."""

    def refreshed(self, state: Floats) -> Floats:
        """The state with its redundant part computed afresh, since rounding makes that drift."""
        return state

    def hessian_times(self, coordinates: Floats) -> Floats:
        """The Hessian times a vector, or times each column of a matrix."""
        return self.reads.times(self.writes.combine(coordinates))

    def hessian(self) -> Floats:
        """The dense Hessian; for small n only."""
        product = (self.reads.as_sparse() @ self.writes.as_sparse().T).toarray()
        return np.asarray((product + product.T) / 2)

    @cached_property
    def smoothness(self) -> float:
        return largest_eigenvalue(self.hessian_times, self.n)
