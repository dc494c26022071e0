"""Any smooth convex function, given by its value and partial derivatives (paper, §2)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from acdm.arrays import Floats, Matrix
from acdm.errors import InputError
from acdm.problems import checks
from acdm.problems.base import Problem
from acdm.problems.rows import Rows


class SmoothProblem(Problem):
    """Minimise a smooth convex f. The methods call back into Python, so they run uncompiled.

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

    @staticmethod
    def logistic(
        features: Matrix, labels: ArrayLike, ridge: float, transform: Matrix | None = None
    ) -> "SmoothProblem":
        """The mean logistic loss of ``features @ x`` against the labels, plus (ridge/2)‖x‖².

        Labels are 0 and 1, or −1 and 1. With a square ``transform`` T, the penalty is on T x. The
        coordinate methods run compiled and lazy on it, and a step touches one column.
        """
        from acdm.problems.logistic import LogisticProblem  # It is a subclass of this one.

        return LogisticProblem(features, labels, ridge, transform)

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
        return float(_returned(self._value(state), 1, "value(x)")[0])

    def partial(self, state: Floats, index: int) -> float:
        slope = self._partial(state, index)
        return slope if isinstance(slope, float) else float(_returned(slope, 1, "partial(x, i)")[0])

    def gradient(self, state: Floats) -> Floats:
        if self._gradient is not None:
            return _returned(self._gradient(state), self.n, "gradient(x)")
        return np.array([self.partial(state, index) for index in range(self.n)])

    def residual(self, state: Floats) -> float:
        return float(linalg.norm(self.gradient(state), check_finite=False))

    def reference_residual(self, start: Floats) -> float:
        # A start at the minimum has a gradient of rounding errors, which no run could reduce.
        return max(self.residual(start), 1e-6 * float(linalg.norm(self.lipschitz * start)))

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
