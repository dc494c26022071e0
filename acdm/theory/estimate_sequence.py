"""One run's estimate sequence (§3.2, §4.1, Appendix A), with every step's exact average.

φ_k(z) = φ*_k + (ζ_k/2)‖z − v_k‖². In an `EstimateSequence`, points are states of an `Eigenmodel`,
so x* = 0 and the norm is Euclidean; values of f and φ are measured from f*. A `Bowl` is one such
function by itself, in a problem's own coordinates, and f need not be quadratic.
"""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.caching import cached_property
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.stepper import Stepper
from acdm.theory.eigenmodel import Eigenmodel

TOLERANCE = 1e-9


class Bowl(NamedTuple):
    """The round quadratic z ↦ bottom + (curvature/2)‖z − centre‖², in the Euclidean norm."""

    centre: Floats
    bottom: float
    curvature: float

    @classmethod
    def touching(cls, point: Floats, height: float, slope: Floats, curvature: float) -> "Bowl":
        """The bowl that has this height and this slope at ``point``."""
        depth = float(slope @ slope) / (2 * curvature)
        return cls(point - slope / curvature, height - depth, curvature)

    def at(self, points: Floats) -> Floats:
        """The bowl's height at each row of ``points``."""
        offsets = points - self.centre
        return self.bottom + self.curvature / 2 * _dots(offsets, offsets)

    def blended(self, other: "Bowl", share: float) -> "Bowl":
        """The bowl (1 − share) self + share other."""
        kept, added = (1 - share) * self.curvature, share * other.curvature
        curvature, offset = kept + added, other.centre - self.centre
        lift = kept * added / (2 * curvature) * float(offset @ offset)
        bottom = (1 - share) * self.bottom + share * other.bottom + lift
        return Bowl(self.centre + added / curvature * offset, bottom, curvature)


def coordinate_bowl(plan: Plan, point: Floats, height: float, index: int) -> Bowl:
    """The lower model from one coordinate's slope, over its chance. The plan must have α = 1."""
    slope = np.zeros(plan.problem.n)
    slope[index] = plan.problem.partial(point, index) / plan.probabilities[index]
    return Bowl.touching(point, height, slope, plan.sigma)


class Futures(NamedTuple):
    """Where each possible draw would lead from each step; shapes (steps, n)."""

    gap: Floats
    """The gap after the step, f(x_{k+1}) − f*."""
    potential: Floats
    """The potential after the step, V_{k+1}."""
    minimum: Floats
    """The height of the next estimate's minimum, φ*_{k+1} − f*."""


class EstimateSequence:
    """``acdm``, ``acdm-simple`` or ``agd`` for some steps; row k of each array is step k."""

    def __init__(self, plan: Plan, start: Floats, steps: int) -> None:
        self.model = Eigenmodel(plan, start)
        self.plan = plan = self.model.plan
        assert plan.schedule is not None
        self.probabilities = plan.probabilities if plan.is_coordinate else np.ones(1)
        self.draws: Ints = Drawn(self.probabilities, plan.settings.seed, False).take(steps)
        stepper = Stepper(plan, self.model.start())
        taken = [stepper.step(draw if plan.is_coordinate else None) for draw in self.draws.tolist()]
        self.x, self.y, self.v = (np.array([getattr(s, name) for s in taken]) for name in "xyv")
        _, self.keep, self.reach = np.array([step.coefficients for step in taken]).T

        span = plan.schedule.span
        self.progress = 1 / (span * self.reach)
        """The share θ_k of the lower model that step k blends into φ."""
        curvatures = plan.sigma_scale / (
            span * np.append(plan.schedule.first_reach, self.reach) ** 2
        )
        self.curvature, self.next_curvature = curvatures[:-1], curvatures[1:]
        """The curvatures ζ_k and ζ_{k+1} of the estimate before and after each step."""
        self.remainder = np.cumprod(np.append(1.0, 1 - self.progress[:-1]))
        """The share η_k of the first estimate φ_0 that is left in φ_k."""
        self.gap, self.y_gap = self.model.gaps(self.x), self.model.gaps(self.y)
        self.distance_term = self.curvature / 2 * _dots(self.v, self.v)
        self.potential = self.gap + self.distance_term
        """The potential V_k = f(x_k) − f* + (ζ_k/2)‖v_k − x*‖²."""

    @cached_property
    def minimum(self) -> Floats:
        """The height of the estimate's minimum, φ*_k − f*, along this run."""
        gains = self._minimum_gains[np.arange(len(self.draws)), self.draws]
        minima = [float(self.gap[0])]
        for progress, gain in zip(self.progress[:-1], gains[:-1], strict=True):
            minima.append((1 - progress) * minima[-1] + gain)
        return np.array(minima)

    @cached_property
    def futures(self) -> Futures:
        """All the places that each step could have led."""
        eigenvalues, reach = self.model.eigenvalues, self.reach[:, None]
        bent = self._moves_squared(eigenvalues) / 2
        gap = self.y_gap[:, None] - self._moves_along(self.y * eigenvalues) + bent
        blended = self.y + self.keep[:, None] * (self.v - self.y)
        distance = _dots(blended, blended)[:, None] - 2 * reach * self._moves_along(blended)
        distance += reach**2 * self._moves_squared(np.ones_like(eigenvalues))
        minimum = ((1 - self.progress) * self.minimum)[:, None] + self._minimum_gains
        return Futures(gap, gap + self.next_curvature[:, None] / 2 * distance, minimum)

    def phi(self, step: int, points: Floats) -> Floats:
        """The value of the estimate φ_k at each row of ``points``."""
        offsets = points - self.v[step]
        return np.asarray(self.minimum[step] + self.curvature[step] / 2 * _dots(offsets, offsets))

    def model_slope(self, step: int) -> Floats:
        """The drawn partial derivative over its probability: on average, the gradient at y_k."""
        if not self.plan.is_coordinate:
            return np.asarray(self.y[step] * self.model.eigenvalues)
        draw = self.draws[step]
        return np.asarray(
            self.plan.sigma_scale * self._lengths[step, draw] * self.model.directions[draw]
        )

    def lower_model(self, step: int, points: Floats) -> Floats:
        """The random lower model at y_k, which step k blends into φ."""
        offsets = points - self.y[step]
        bowl = self.plan.sigma / 2 * _dots(offsets, offsets)
        return np.asarray(self.y_gap[step] + offsets @ self.model_slope(step) + bowl)

    def margins(self) -> dict[str, Floats]:
        """By how much each of the proof's inequalities holds at each step, in units of θ_k V_k.

        ``lower``: the averaged lower model is under f at x*. ``upper``: on average φ* − f(x) keeps
        at least 1 − θ_k of its value. ``potential``: E V_{k+1} ≤ (1 − θ_k) V_k.
        """
        futures, rest = self.futures, 1 - self.progress
        margins = {
            "lower": self.y_gap - self.plan.sigma / 2 * _dots(self.y, self.y),
            "upper": (futures.minimum - futures.gap) @ self.probabilities
            - rest * (self.minimum - self.gap),
            "potential": rest * self.potential - futures.potential @ self.probabilities,
        }
        margins["lower"] *= self.progress
        unit = np.maximum(self.progress * self.potential, 1e-300)
        return {name: margin / unit for name, margin in margins.items()}

    def first_breaks(self) -> dict[str, int]:
        """The first step at which each broken inequality fails by more than rounding."""
        noise = TOLERANCE * (1 + np.abs(self.minimum) / np.maximum(self.potential, 1e-300))
        broken = {name: margin < -noise / self.progress for name, margin in self.margins().items()}
        return {name: int(np.argmax(steps)) for name, steps in broken.items() if steps.any()}

    @cached_property
    def _lengths(self) -> Floats:
        """d = ∂_i f(y_k)/L̃_i for every step and coordinate."""
        return np.asarray(self.model.reads.times(self.y.T).T * self.plan.step_sizes)

    def _moves_along(self, vectors: Floats) -> Floats:
        """⟨y_k − x_{k+1}, vectors[k]⟩ for every possible draw."""
        if self.plan.is_coordinate:
            return np.asarray(self._lengths * (vectors @ self.model.directions.T))
        return _dots(self.y * self.model.eigenvalues / self.plan.sigma_scale, vectors)[:, None]

    def _moves_squared(self, weights: Floats) -> Floats:
        """The weighted squared length of y_k − x_{k+1} for every possible draw."""
        if self.plan.is_coordinate:
            return np.asarray(self._lengths**2 * (self.model.directions**2 @ weights))
        return self._moves_along(self.y * self.model.eigenvalues / self.plan.sigma_scale * weights)

    @cached_property
    def _minimum_gains(self) -> Floats:
        """φ*_{k+1} − (1 − θ_k) φ*_k for every possible draw. The model's slope is S̃ moves."""
        progress, total, offset = self.progress[:, None], self.plan.sigma_scale, self.v - self.y
        steepness = total**2 * self._moves_squared(np.ones(self.x.shape[1]))
        tilt = self.plan.sigma / 2 * _dots(offset, offset)[:, None] + total * self._moves_along(
            offset
        )
        drop = progress * steepness / (2 * self.next_curvature[:, None])
        return np.asarray(progress * (self.y_gap[:, None] - drop + self.keep[:, None] * tilt))


def _dots(left: Floats, right: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", left, right))
