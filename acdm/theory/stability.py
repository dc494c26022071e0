"""The theorem of §4.2: what ACDM guarantees when each step errs by ε."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.methods.outset import Outset
from acdm.methods.schedule import decay


@dataclass(frozen=True, eq=False)
class StabilityTheorem:
    """The theorem's conditions and bounds for one ``acdm`` run."""

    outset: Outset

    @property
    def largest_error(self) -> float:
        """The limit σ²/(8 S̃² n) under which the theorem needs the error ε to stay."""
        plan = self.outset.plan
        return plan.ratio**2 / (8 * plan.problem.n)

    @property
    def first_step(self) -> int:
        """The first step at which the theorem applies, k = √(2 S̃ n/σ) rounded up."""
        return math.ceil(1 / self.outset.plan.rate)

    def noise_floor(self, steps: Floats) -> Floats:
        """The part of the bound that the injected errors cause, 24 k S ε²."""
        return 24 * steps * self.outset.plain_total * self.outset.plan.settings.error**2

    def delta(self, steps: Floats) -> Floats:
        """δ_k, which bounds E[σ‖v_{k+1} − x*‖² + f(x_{k+1}) − f*]."""
        outset = self.outset
        first = outset.distance_squared + outset.gap / outset.plain_total**2
        fading = 32 * outset.plan.sigma * first * decay(outset.paper_rate / 5, steps)
        return np.asarray(self.noise_floor(steps) + fading)

    def gradient_bound(self, steps: Floats) -> Floats:
        """2000 (S̃/n) δ_k: a bound on the mean of ‖∇f(y_j)‖², in the dual norm, over k ≤ j < 2k."""
        plan = self.outset.plan
        return 2000 * plan.sigma_scale / plan.problem.n * self.delta(steps)
