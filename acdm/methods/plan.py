"""From a problem and settings to the constants of a method: probabilities, steps and σ."""

import math
from collections.abc import Iterator
from itertools import repeat

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.methods.schedule import NO_MOMENTUM, Coefficients, Schedule
from acdm.methods.settings import FULL_GRADIENT, RunSettings
from acdm.problems.base import Problem


def importance(lipschitz: Floats, alpha: float, thresholded: bool) -> tuple[Floats, Floats, float]:
    """The probabilities p_i, the constants L_i or L̃_i, and log S or log S̃.

    Thresholding raises each L_i^α to at least their mean S/n, so that no p_i is below 1/(2n).
    Powers are taken of L_i / max L, so no α overflows.
    """
    top = float(lipschitz.max())
    powers = (lipschitz / top) ** alpha
    if thresholded and alpha > 0:
        with np.errstate(divide="ignore"):
            mean_less_one = np.expm1(alpha * np.log(lipschitz / top)).mean()
        lipschitz = np.maximum(lipschitz, top * math.exp(math.log1p(mean_less_one) / alpha))
        powers = np.maximum(powers, powers.mean())
    return powers / powers.sum(), lipschitz, math.log(powers.sum()) + alpha * math.log(top)


class Plan:
    """One method on one problem, before any step is taken.

    For the full-gradient methods `total` is L, the norm is Euclidean, and there is no sampling.
    """

    probabilities: Floats
    """p_i."""
    curvatures: Floats
    """L_i or L̃_i: a step along coordinate i has length ∂_i f over this."""

    def __init__(self, problem: Problem, settings: RunSettings) -> None:
        self.problem, self.settings, self.method = problem, settings, settings.method
        self.is_coordinate = self.method not in FULL_GRADIENT
        self.is_thresholded = self.method in ("acdm", "acdm-simple")
        self.alpha = 0.5 if self.method == "nu-acdm" else float(settings.alpha)
        self.is_euclidean = self.alpha == 1 or self.method == "nu-acdm" or not self.is_coordinate
        self.probabilities, self.curvatures, self._log_total = importance(
            problem.lipschitz, self.alpha, self.is_thresholded
        )
        if not self.is_coordinate:
            self._log_total = math.log(problem.smoothness)
        elif self.method == "nu-acdm":
            self._log_total *= 2

    @property
    def pass_length(self) -> int:
        """The steps in a pass: n coordinate steps, or one full gradient."""
        return self.problem.n if self.is_coordinate else 1

    @property
    def total(self) -> float:
        """S for CD, S̃ for ACDM, (Σ√L_i)² for NU-ACDM, and L for the full-gradient methods."""
        return math.exp(min(self._log_total, 709))

    @cached_property
    def step_sizes(self) -> Floats:
        """1/L_i or 1/L̃_i; 0 for a coordinate that f does not depend on."""
        return _quotient(np.ones(self.problem.n), self.curvatures)

    @cached_property
    def weights(self) -> Floats:
        """w_i = L_i^(1−α) or L̃_i^(1−α), of the norm in which σ is measured."""
        if self.is_euclidean:
            return np.ones(self.problem.n)
        return np.where(self.curvatures > 0, self.curvatures, self.curvatures.max()) ** (
            1 - self.alpha
        )

    @cached_property
    def true_ratio(self) -> float:
        """σ/`total`, with the problem's own σ."""
        if self.is_euclidean:
            return self.problem.convexity_euclidean / self.total
        memo, key = self.problem.memo, (self.alpha, self.is_thresholded)
        ratio = memo.get(key)
        if ratio is None:
            if len(memo) > 64:
                memo.clear()
            ratio = memo[key] = self._weighted_ratio()
        return float(ratio)

    @cached_property
    def ratio(self) -> float:
        """σ/`total`, with the σ that the method is told, capped where its formulas end."""
        sigma = self.settings.sigma
        if sigma is None:
            ratio = self.true_ratio
        else:
            ratio = math.exp(min(math.log(sigma) - self._log_total, 700)) if sigma else 0.0
        if ratio == 0 and self.method in ("acdm-simple", "nu-acdm", "chebyshev"):
            raise InputError(f"{self.method} needs sigma > 0; acdm and agd also run with 0.")
        return min(ratio, self.problem.n if self.is_thresholded else 1 - 1e-12)

    @property
    def overstates_sigma(self) -> bool:
        """Whether the method is told more than the problem's own σ, beyond rounding."""
        return self.ratio > self.true_ratio * 1.000001

    @property
    def sigma(self) -> float:
        """σ as the method uses it."""
        return self.ratio * self.total

    @cached_property
    def schedule(self) -> Schedule | None:
        """The recurrence for the coefficients, where they come from one."""
        if self.method == "acdm":
            return Schedule.growing(self.problem.n, self.ratio)
        if self.method == "acdm-simple":
            return Schedule.constant(self.problem.n, self.ratio)
        return Schedule(1.0, self.ratio, 1.0) if self.method == "agd" else None

    @cached_property
    def gains(self) -> Floats | None:
        """NU-ACDM alone moves v by a different multiple of γ on each coordinate."""
        return self.probabilities if self.method == "nu-acdm" else None

    def coefficients(self) -> Iterator[Coefficients]:
        """α_k, β_k and γ_k for k = 0, 1, 2, …"""
        if self.schedule is not None:
            return self.schedule.coefficients()
        if self.method == "nu-acdm":
            share = 2 / (1 + math.sqrt(4 / self.ratio + 1))
            return repeat(Coefficients(share, 1 - share, (1 - share) / share))
        return repeat(NO_MOMENTUM)

    @property
    def rate(self) -> float:
        """The share of the gap that theory expects a late step to remove."""
        if self.schedule is not None:
            return self.schedule.final_progress
        if self.method == "nu-acdm":
            return next(self.coefficients()).mix
        if self.method in ("chebyshev", "cg"):
            root = math.sqrt(self.ratio)
            return 4 * root / (1 + root) ** 2
        return self.ratio

    def steps_to_reduce(self, factor: float) -> float:
        """The steps after which theory expects the residual to be ``factor`` times smaller."""
        if self.rate <= 0:
            return math.inf
        # The theorems bound the gap; the squared residual can exceed it by a condition number.
        return (2 * math.log(factor) + math.log1p(1 / self.ratio)) / self.rate

    def _weighted_ratio(self) -> float:
        # L_i/p_i = S w_i gives σ/S at once, and stays in range when S and w_i do not.
        scaled = _quotient(self.curvatures, np.maximum(self.probabilities, 1e-100))
        return self.problem.convexity(np.where(scaled > 0, scaled, scaled[scaled > 0].min()))


def _quotient(above: Floats, below: Floats) -> Floats:
    return np.asarray(np.divide(above, below, out=np.zeros(len(above)), where=below > 1e-305))
