"""The coefficients α_k, β_k and γ_k: step 3a of the paper's algorithm (§4.2), and their bounds."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats


class Coefficients(NamedTuple):
    """One step's coefficients."""

    mix: float
    """α_k: the share of v in y."""
    keep: float
    """β_k: the share of the old v in the new one."""
    reach: float
    """γ_k: how many times further v moves than x."""


NO_MOMENTUM = Coefficients(mix=0.0, keep=0.0, reach=1.0)
"""The coefficients that keep x = y = v throughout."""


class Schedule(NamedTuple):
    """All that the coefficients depend on. Nesterov's AGD is the case 2n → 1, S̃ → L."""

    span: float
    """Twice the number of coordinates, 2n."""
    ratio: float
    """The strong convexity over the thresholded total curvature, σ/S̃."""
    first_reach: float
    """The reach γ_{−1} from which the recurrence starts."""

    @classmethod
    def growing(cls, n: int, ratio: float) -> "Schedule":
        """§4.2: γ starts small and grows to its limit."""
        return cls(2.0 * n, ratio, 1 / (4 * n))

    @classmethod
    def constant(cls, n: int, ratio: float) -> "Schedule":
        """§4.1: γ starts at its limit. Needs σ > 0."""
        return cls(2.0 * n, ratio, 1 / math.sqrt(2 * n * ratio))

    @property
    def final_reach(self) -> float:
        """The limit of the reach, γ_∞ = √(S̃/(2nσ))."""
        return 1 / math.sqrt(self.span * self.ratio) if self.ratio else math.inf

    @property
    def is_constant(self) -> bool:
        """Whether γ starts at its limit, and so never changes."""
        return self.first_reach == self.final_reach

    @property
    def final_progress(self) -> float:
        """θ_∞ = √(σ/(2nS̃)): the share of the error that a late step removes."""
        return math.sqrt(self.ratio / self.span)

    def progress(self, reach: float) -> float:
        """The share of the error that step k removes, θ_k = 1/(2nγ_k)."""
        return 1 / (self.span * reach)

    def after(self, reach: float) -> Coefficients:
        """Step k's coefficients from γ_{k−1}: γ_k is the root of γ² − γ/(2n) = β_k γ_{k−1}²."""
        slope = 1 / self.span - reach**2 * self.ratio
        reach = min(self.final_reach, (slope + math.sqrt(slope**2 + 4 * reach**2)) / 2)
        keep = 1 - reach * self.ratio
        return Coefficients(keep / (keep + self.span * reach - 1), keep, reach)

    def coefficients(self) -> Iterator[Coefficients]:
        """The coefficients of steps 0, 1, 2, …"""
        step = self.after(self.first_reach)
        while True:
            yield step
            step = self.after(step.reach)


def decay(rate: float, steps: Floats) -> Floats:
    """(1 − rate)^k, accurate for tiny rates."""
    return np.asarray(np.exp(steps * math.log1p(-min(rate, 1 - 1e-16))))


def lemma_log_a(schedule: Schedule, steps: Floats) -> Floats:
    """ln of Appendix B's lower bound a_k ≥ γ_∞((1 + θ_∞/2)^(k+1) − (1 − θ_∞/2)^(k+1))."""
    if schedule.ratio == 0:
        return np.asarray(np.log((steps + 1) / schedule.span))
    rising, falling = _log_powers(schedule, steps)
    return np.asarray(math.log(schedule.final_reach) + rising + np.log(-np.expm1(falling - rising)))


def lemma_log_b(schedule: Schedule, steps: Floats) -> Floats:
    """ln of Appendix B's lower bound b_k ≥ (1 + θ_∞/2)^(k+1) + (1 − θ_∞/2)^(k+1)."""
    return np.asarray(np.logaddexp(*_log_powers(schedule, steps)))


def lemma_mix(schedule: Schedule, steps: Floats) -> Floats:
    """Appendix B's upper bound α_k ≤ 32 max(1/k, θ_∞), for k ≥ 1."""
    return np.asarray(32 * np.maximum(1 / np.maximum(steps, 1), schedule.final_progress))


def _log_powers(schedule: Schedule, steps: Floats) -> tuple[Floats, Floats]:
    half = schedule.final_progress / 2
    return (steps + 1) * math.log1p(half), (steps + 1) * math.log1p(-half)
