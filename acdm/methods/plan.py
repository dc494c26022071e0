"""From a problem and settings to the constants of a method: probabilities, steps and σ."""

import math
from collections.abc import Iterator
from itertools import repeat

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.methods.families import METHODS
from acdm.methods.record import MomentumRule, Order, Sigma
from acdm.methods.schedule import NO_MOMENTUM, Coefficients, Schedule
from acdm.methods.settings import RunSettings
from acdm.precision.formats import parse_format
from acdm.problems.base import LinearProblem, Problem


class Plan:
    """One method on one problem, before any step is taken."""

    def __init__(self, problem: Problem, settings: RunSettings) -> None:
        self.problem: Problem = problem
        self.settings, self.method = settings, METHODS[settings.method]
        if self.method.needs_quadratic and not isinstance(problem, LinearProblem):
            raise InputError(f"{settings.method} needs a quadratic; use agd on a SmoothProblem.")
        self.is_coordinate = self.method.is_coordinate
        self._constants = constants = self.method.constants(problem, float(settings.alpha))
        self.probabilities = constants.probabilities
        """The chance of drawing each coordinate, p_i."""
        self.curvatures = constants.curvatures
        """A step along coordinate i is ∂_i f over this: L_i, or the thresholded L̃_i."""
        self.is_euclidean = constants.norm_power == 0
        """Whether σ is measured in the plain norm."""
        self.is_given_sigma = settings.sigma is not None
        """Whether the user gave σ. If not, the method is told the problem's own."""

    @property
    def pass_length(self) -> int:
        """The steps in a pass: n coordinate steps, or one full gradient."""
        return self.problem.n if self.is_coordinate else 1

    @property
    def sigma_scale(self) -> float:
        """What σ is compared with in the method's rate.

        It is S for CD, S̃ for ACDM, (Σ√L_i)² for NU-ACDM, and L for a full-gradient method.
        """
        return math.exp(min(self._constants.log_scale, 709))

    @cached_property
    def relaxation(self) -> float:
        """The factor ω on every step: 1, unless the method over-relaxes."""
        if self.method.relaxation is None:
            return 1.0
        # A step of 2/L_i gains nothing, so rounding L_i and the step must not carry it that far.
        spacing = parse_format(self.settings.precision).epsilon
        return min(self.method.relaxation(self), 2 / (1 + 2 * spacing))

    @cached_property
    def step_sizes(self) -> Floats:
        """The step sizes ω/L_i or 1/L̃_i, with 0 for a coordinate that f does not depend on."""
        return _quotient(np.full(self.problem.n, self.relaxation), self.curvatures)

    @cached_property
    def weights(self) -> Floats:
        """w_i = L_i^(1−α) or L̃_i^(1−α), of the norm in which σ is measured."""
        if self.is_euclidean:
            return np.ones(self.problem.n)
        positive = np.where(self.curvatures > 0, self.curvatures, self.curvatures.max())
        return np.asarray(positive**self._constants.norm_power)

    @cached_property
    def true_ratio(self) -> float:
        """The problem's own σ, over `sigma_scale`."""
        if self.is_euclidean:
            return self.problem.convexity_euclidean / self.sigma_scale
        memo, key = self.problem.memo, (self.settings.alpha, self.method.constants)
        ratio = memo.get(key)
        if ratio is None:
            if len(memo) > 64:
                memo.clear()
            ratio = memo[key] = self._weighted_ratio()
        return float(ratio)

    @cached_property
    def ratio(self) -> float:
        """The σ that the method is told, over `sigma_scale`, capped where its formulas end."""
        sigma = self.settings.sigma
        if sigma is None:
            ratio = self.true_ratio
        else:
            ratio = (
                math.exp(min(math.log(sigma) - self._constants.log_scale, 700)) if sigma else 0.0
            )
        if ratio == 0 and self.method.sigma is Sigma.POSITIVE:
            cause = ", or ω would be 2 and no step would gain" * bool(self.method.relaxation)
            raise InputError(
                f"{self.method.key} needs sigma > 0{cause}; acdm and agd also run with 0."
            )
        return min(ratio, self._constants.largest_ratio)

    @property
    def overstates_sigma(self) -> bool:
        """Whether the method is told more than the problem's own σ, beyond rounding."""
        return self.ratio > self.true_ratio * 1.000001

    @property
    def sigma(self) -> float:
        """The strong convexity σ that the method assumes."""
        return self.ratio * self.sigma_scale

    @cached_property
    def momentum(self) -> MomentumRule:
        """Where the coefficients α_k, β_k and γ_k come from."""
        return self.method.momentum(self) if self.method.momentum else MomentumRule(NO_MOMENTUM)

    @property
    def schedule(self) -> Schedule | None:
        """The recurrence for the coefficients, where they come from one."""
        source = self.momentum.source
        return source if isinstance(source, Schedule) else None

    def coefficients(self) -> Iterator[Coefficients]:
        """The coefficients α_k, β_k and γ_k for k = 0, 1, 2, …"""
        source = self.momentum.source
        return source.coefficients() if isinstance(source, Schedule) else repeat(source)

    @property
    def rate(self) -> float:
        """The share of the gap that theory expects a late step to remove."""
        return self.method.rate(self)

    @property
    def slowest_rate(self) -> float:
        """The rate that limits on work allow for: `rate`, or far less in a fixed order.

        There a pass can be slower by about (ωλ/π)²/(ω(2 − ω)), with λ the largest eigenvalue over
        the mean one, as on Sun and Ye's matrix. This is an estimate, and is never drawn.
        """
        # A caller who gives σ is promised that no eigenvalue is computed.
        if self.method.order is not Order.CYCLIC or self.is_given_sigma:
            return self.rate
        factor, coupling = self.relaxation, self.problem.smoothness / self.curvatures.mean()
        return float(self.rate * factor * (2 - factor) / max(1, factor * coupling / math.pi) ** 2)

    def steps_to_reduce(self, factor: float) -> float:
        """The steps after which theory expects the residual to be ``factor`` times smaller."""
        if self.slowest_rate <= 0:
            return math.inf
        # The theorems bound the gap; the squared residual can exceed it by a condition number.
        return (2 * math.log(factor) + math.log1p(1 / self.ratio)) / self.slowest_rate

    def _weighted_ratio(self) -> float:
        # L_i/p_i = S w_i gives σ/S at once, and stays in range when S and w_i do not.
        scaled = _quotient(self.curvatures, np.maximum(self.probabilities, 1e-100))
        return self.problem.convexity(np.where(scaled > 0, scaled, scaled[scaled > 0].min()))


def _quotient(above: Floats, below: Floats) -> Floats:
    return np.asarray(np.divide(above, below, out=np.zeros(len(above)), where=below > 1e-305))
