"""A method at its starting point, and the bound that its theorem then gives.

The randomised guarantees hold in expectation: a single run may cross them.
"""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.caching import cached_property
from acdm.methods.plan import Plan
from acdm.methods.record import Sigma


@dataclass(frozen=True, eq=False)
class Outset:
    """A method at its starting point: all that the theorems take as given."""

    plan: Plan
    start: Floats

    @cached_property
    def gap(self) -> float:
        """The first gap, f(x_0) − f*."""
        problem = self.plan.problem
        return float(problem.gaps(self.start[None], problem.optimum(self.start))[0])

    @cached_property
    def distance_squared(self) -> float:
        """‖x_0 − x*‖² in the method's norm; where the coordinates are not stored, 2·gap/σ."""
        plan, problem = self.plan, self.plan.problem
        if problem.writes.block is None:
            return float(plan.weights @ (self.start - problem.optimum(self.start)) ** 2)
        return 2 * self.gap / (plan.true_ratio * plan.sigma_scale)

    @cached_property
    def plain_total(self) -> float:
        """S = Σ L_i^α, before thresholding."""
        return float(np.sum(self.plan.problem.lipschitz**self.plan.settings.alpha))

    @property
    def paper_rate(self) -> float:
        """The rate in which the paper states its theorems, √(σ/(S n))."""
        return math.sqrt(self.plan.sigma / (self.plain_total * self.plan.problem.n))

    def bound(self, steps: Floats) -> Floats | None:
        """The guarantee at these steps; None if there is no theorem, or σ is overstated."""
        method = self.plan.method
        if method.guarantee is None:
            return None
        if method.sigma is not Sigma.UNUSED and self.plan.overstates_sigma:
            return None
        return method.guarantee(self, steps)
