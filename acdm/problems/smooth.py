"""Any smooth convex function, given by its value and partial derivatives (paper, §2)."""

import contextlib
import math
from collections.abc import Callable
from typing import Any

import cloudpickle
import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from acdm.arrays import Floats, Matrix
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.problems import checks
from acdm.problems.base import NOISE, Problem
from acdm.problems.definite import EPSILON
from acdm.problems.logistic import Lifted, LogisticLoss
from acdm.problems.rows import Rows

MOST_POLISHED = 200
"""Up to this many unknowns, a doubtful x is checked against a root of the gradient."""
_FUNCTIONS = ("_value", "_partial", "_gradient")


class SmoothProblem(Problem):
    """Minimise a smooth convex f. The methods call back into Python, so they run uncompiled.

    Each call gets its own copy of x, which it may overwrite.

    Parameters
    ----------
    value : callable, x -> f(x)
    partial : callable, (x, i) -> ∂f/∂x_i
    lipschitz : array-like, shape (n,)
        L_i, bounds on the curvature along each coordinate.
    sigma : float
        σ, a lower bound on the curvature in any direction, in the Euclidean norm. It may be 0.
    gradient : callable, x -> ∇f(x), optional
        Saves n calls of ``partial`` wherever the whole gradient is needed.
    smoothness : float, optional
        L, an upper bound on the curvature in any direction. By default Σ L_i.
    """

    def __init__(
        self,
        value: Callable[[Floats], float],
        partial: Callable[[Floats, int], float],
        lipschitz: ArrayLike,
        sigma: float = 0.0,
        *,
        gradient: Callable[[Floats], Floats] | None = None,
        smoothness: float | None = None,
    ) -> None:
        if not callable(value) or not callable(partial):
            raise InputError("value and partial must be functions: value(x) and partial(x, i).")
        self.lipschitz = checks.as_vector(lipschitz, None, "lipschitz")
        if self.n == 0 or self.lipschitz.min() <= 0:
            raise InputError("lipschitz needs one positive constant for each coordinate.")
        if not checks.is_real(sigma) or not 0 <= sigma <= self.lipschitz.min() * (1 + 1e-12):
            raise InputError(f"sigma must lie between 0 and the smallest L_i; it is {sigma!r}.")
        if smoothness is not None and not 0 < smoothness < np.inf:
            raise InputError(f"smoothness must be positive and finite; it is {smoothness!r}.")
        if gradient is not None and not callable(gradient):
            raise InputError("gradient must be a function, gradient(x), or be left out.")
        self._value, self._partial, self._gradient = value, partial, gradient
        self._sigma = float(sigma)
        self._smoothness = float(smoothness or self.lipschitz.sum())
        self.writes = Rows(self.n, self.n, unit_at=0)
        self.residual_scale = 0.0

    def __getstate__(self) -> dict[str, Any]:
        state = super().__getstate__()
        # The standard pickle refuses lambdas and closures, which is what most users pass.
        return state | {name: _ByValue(state[name]) for name in _FUNCTIONS}

    @staticmethod
    def logistic(
        features: Matrix, labels: ArrayLike, ridge: float, transform: Matrix | None = None
    ) -> "SmoothProblem":
        """The mean logistic loss of ``features @ x`` against the labels, plus (ridge/2)‖x‖².

        Labels are 0 and 1, or −1 and 1. With a square ``transform`` T, the penalty is on T x. The
        coordinate methods run compiled and lazy on it, and a step touches one column.
        """
        return LogisticProblem(LogisticLoss(features, labels, ridge, transform))

    def start(self, x0: ArrayLike | None = None) -> Floats:
        start = checks.starting_point(x0, self.n)
        with np.errstate(all="ignore"):
            gradient = self.gradient(start)
        if not np.isfinite(gradient).all():
            at = int(np.argmin(np.isfinite(gradient)))
            raise InputError(
                f"At the start, the partial derivative for i = {at} is {gradient[at]}. Give an x0 "
                "at which f is defined."
            )
        allowed = 0.01 * linalg.norm(gradient) + 1e-6 * self.lipschitz.max() * linalg.norm(start)
        for at in range(0, self.n, 1 + self.n // 16):
            if not abs((slope := self.partial(start, at)) - gradient[at]) <= allowed + 1e-12:
                raise InputError(
                    f"At the start, partial(x, {at}) is {slope:g}, but entry {at} of gradient(x) "
                    f"is {gradient[at]:g}. They must be derivatives of the same f."
                )
        return start

    def value(self, state: Floats) -> float:
        """The value of the objective f."""
        return float(_returned(self._value(state.copy()), 1, "value(x)")[0])

    def partial(self, state: Floats, index: int) -> float:
        slope = self._partial(state.copy(), index)
        return slope if isinstance(slope, float) else float(_returned(slope, 1, "partial(x, i)")[0])

    def gradient(self, state: Floats) -> Floats:
        if self._gradient is not None:
            return _returned(self._gradient(state.copy()), self.n, "gradient(x)")
        return np.array([self.partial(state, index) for index in range(self.n)])

    def residual(self, state: Floats) -> float:
        return float(linalg.norm(self.gradient(state), check_finite=False))

    def reference_residual(self, start: Floats) -> float:
        # A start at the minimum has a gradient of rounding errors, which no run could reduce.
        return max(self.residual(start), 1e-6 * float(linalg.norm(self.lipschitz * start)))

    def rounding_scale(self, state: Floats) -> float:
        return float(linalg.norm(self.lipschitz * state, check_finite=False))

    def noise_ceiling(self, state: Floats, rtol: float) -> float:
        # A sum of squares has slopes of the size √(L_i f) that cancel, even at x = 0.
        cancelling = math.sqrt(self.lipschitz.sum()) * self._root_of_value(state)
        return max(super().noise_ceiling(state, rtol), NOISE / 100 * cancelling)

    @cached_property
    def cold_residual(self) -> float:
        return _or_zero(lambda: self.residual(np.zeros(self.n)))

    def hidden_error(self, state: Floats, start: Floats) -> float:
        # Stiff coordinates dominate ‖∇f‖. Divided by √L_i, the slopes have no units.
        roots = np.sqrt(self.lipschitz)
        first = max(
            float(linalg.norm(self.gradient(start) / roots)),
            float(linalg.norm(roots * start)),
            1e-8 * self._root_of_value(start),
        )
        return (float(linalg.norm(self.gradient(state) / roots)) / (first or 1.0)) ** 2

    def _root_of_value(self, state: Floats) -> float:
        return _or_zero(lambda: math.sqrt(abs(self.value(state))))

    def measured_error(self, state: Floats) -> float | None:
        if self.n > MOST_POLISHED or not self._sigma:
            return None
        with np.errstate(all="ignore"), contextlib.suppress(ArithmeticError, ValueError):
            better = optimize.root(self.gradient, state, tol=1e-15).x
            if self.residual(better) < self.residual(state) / 100:
                return float(linalg.norm(state - better)) + self.residual(better) / self._sigma
        return None

    def convexity(self, weights: Floats) -> float:
        return self._sigma / float(weights.max())

    @property
    def smoothness(self) -> float:
        return self._smoothness

    def optimum(self, start: Floats) -> Floats:
        key = ("minimiser", start.tobytes())
        if key not in self.memo:
            self.memo[key] = self._minimiser(start)
        return np.asarray(self.memo[key])

    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        lowest = self.value(optimum)
        gaps = np.array([self.value(state) - lowest for state in states])
        # Near the minimum the difference is rounding noise, and f is as good as quadratic.
        for near in np.flatnonzero(gaps < 1e-9 * abs(lowest)):
            gaps[near] = abs(self.gradient(states[near]) @ (states[near] - optimum)) / 2
        return gaps

    def _minimiser(self, start: Floats) -> Floats:
        with np.errstate(all="ignore"):
            rough = optimize.minimize(
                self.value, start, jac=self.gradient, method="L-BFGS-B", tol=1e-15
            ).x
            # Values of f resolve only half the digits of x; a root of the gradient has them all.
            fine = optimize.root(self.gradient, rough, tol=1e-15).x
        return np.asarray(min(rough, fine, key=self.residual))


class LogisticProblem(SmoothProblem):
    """What `SmoothProblem.logistic` returns."""

    def __init__(self, loss: LogisticLoss) -> None:
        super().__init__(
            loss.value, loss.partial, loss.lipschitz, loss.sigma, gradient=loss.gradient
        )
        self._loss = loss
        self.notes, self.titles, self.extra_cost = loss.notes, loss.titles, loss.cost

    def __getstate__(self) -> dict[str, Any]:
        return Problem.__getstate__(self)  # The standard pickle can take the loss's methods.

    def hidden_error(self, state: Floats, start: Floats) -> float:
        """(f − f*)/f, which no unit of a column changes."""
        loss = self._loss.value(state)
        by_convexity = self.residual(state) ** 2 / (2 * self._sigma)
        if by_convexity <= EPSILON**0.75 * loss:
            return by_convexity / loss if loss else 0.0
        by_newton = abs(float(self._loss.newton_step(state) @ self._loss.gradient(state))) / 2
        return min(by_convexity, by_newton) / loss

    def measured_error(self, state: Floats) -> float:
        return float(linalg.norm(self._loss.newton_step(state)))

    def remarks(self, state: Floats, converged: bool) -> list[str]:
        return [] if converged else self._loss.advice

    @cached_property
    def lifted(self) -> Lifted:
        """The form that the kernel takes."""
        return self._loss.lifted()

    @cached_property
    def smoothness(self) -> float:
        return self._loss.smoothness()


class _ByValue:
    """Stands in a pickle for a user's function, which comes out of it whole."""

    def __init__(self, function: object) -> None:
        self._function = function

    def __reduce__(self) -> tuple[Callable[[bytes], object], tuple[bytes]]:
        return cloudpickle.loads, (cloudpickle.dumps(self._function),)


def _or_zero(measure: Callable[[], float]) -> float:
    """A size taken from a user's function where the solve itself has no need of it; or else 0."""
    with np.errstate(all="ignore"), contextlib.suppress(Exception):
        return size if math.isfinite(size := measure()) else 0.0
    return 0.0


def _returned(result: object, count: int, call: str) -> Floats:
    """A user's function's result as ``count`` real numbers. A single row or column will do."""
    wanted = f"{call} must return {'one real number' if count == 1 else f'{count} real numbers'}"
    try:
        array = np.asarray(result)
        if result is None or array.dtype.kind not in "fiuO":
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        raise InputError(f"{wanted}, but it returned {repr(result)[:60]}.") from None
    if array.size != count or count not in (1, *array.shape):
        raise InputError(f"{wanted}, but it returned an array of shape {array.shape}.")
    return array.ravel()
