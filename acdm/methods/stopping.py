"""The test by which a run has converged."""

import math
from bisect import bisect_right

import numpy as np

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.problems.base import Problem
from acdm.problems.definite import EPSILON

SHORTEST_STALL, STALL_WITHOUT_SIGMA = 20, 200
"""The passes before a run can count as stalled: at rounding level, and above it with σ = 0."""
SETTLED = "The residual is as small as rounding lets it be, though that is more than rtol asks."
OUT_OF_REACH = "That is about as small as rounding lets it be: raise rtol."


class Record:
    """The steps at which a run was measured, and its relative residual at each."""

    def __init__(self, first: float) -> None:
        self.steps, self.residuals = [0], [first]

    @property
    def halfway(self) -> int:
        """How many measurements lie in the earlier half of the run."""
        return bisect_right(self.steps, self.steps[-1] / 2)

    def has_fallen(self, factor: float) -> bool:
        """Whether the latest residual is under ``factor`` times the best of the earlier half."""
        return self.residuals[-1] < factor * min(self.residuals[: self.halfway])


class Tolerance:
    """What ``rtol`` asks of a solve from one start."""

    def __init__(self, problem: Problem, start: Floats, rtol: float) -> None:
        self._problem, self._start, self._rtol = problem, start, rtol
        with np.errstate(all="ignore"):
            self.scale = problem.reference_residual(start) or 1.0
            """What residuals are relative to."""

    def residual(self, state: Floats) -> float:
        """The relative residual."""
        return self._problem.residual(state) / self.scale

    def aim(self, state: Floats, residual: float) -> float:
        """The residual at which to stop: ``rtol``, or less where such a residual hides an error."""
        if not residual <= self._rtol:
            return self._rtol
        hidden = self._problem.hidden_error(state, self._start)
        if hidden <= self._rtol:
            return self._rtol
        return residual * self._rtol / hidden if residual else -1.0

    def is_at_rounding(self, state: Floats, residual: float) -> bool:
        """Whether rounding the state could by itself leave a residual of this size."""
        return residual * self.scale <= 4 * EPSILON * self._problem.rounding_scale(state)

    def has_settled(self, plan: Plan, state: Floats, record: Record, is_last: bool) -> bool:
        """Whether a run that has missed ``rtol`` is as good as the arithmetic can make it.

        This applies only where the residual's scale can itself be rounding error: the residual of
        a start that is already good, or a sum that cancels. ‖b‖ is never that.
        """
        problem, steps, residual = self._problem, record.steps[-1], record.residuals[-1]
        is_stalled = steps >= SHORTEST_STALL * plan.pass_length and not record.has_fallen(0.1)
        if problem.is_measured_against_data or not (is_stalled or is_last):
            return False
        is_small = self.is_at_rounding(state, residual)
        if not is_small and residual * self.scale <= problem.noise_ceiling(state, self._rtol):
            # Up here a slow run looks like a stalled one, until its theorem's time has passed.
            patience = plan.steps_to_reduce(100)
            is_small = steps >= (
                STALL_WITHOUT_SIGMA * plan.pass_length if math.isinf(patience) else patience
            ) or (is_last and residual * self.scale <= self._rtol * problem.cold_residual)
        return is_small and problem.hidden_error(state, self._start) <= max(self._rtol, EPSILON)
