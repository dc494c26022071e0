"""The coefficients of §4.2 over many steps."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.compiling import hot
from acdm.methods.engines import momentum_of
from acdm.methods.kernel import Momentum, next_coefficients
from acdm.methods.schedule import Schedule
from acdm.precision.formats import Rounding
from acdm.precision.rounding import rounded


@dataclass(frozen=True, eq=False)
class History:
    """The coefficients at chosen steps k. a_k and b_k overflow, so their logarithms are kept."""

    schedule: Schedule
    steps: Ints
    mix: Floats
    """The share α_k of v in y."""
    keep: Floats
    """The share β_k of the old v in the new one."""
    reach: Floats
    """The factor γ_k by which v moves further than x."""
    previous_reach: Floats
    """The reach of the step before, γ_{k−1} = a_k/b_k."""
    log_b: Floats

    @property
    def log_a(self) -> Floats:
        """The natural logarithm of the proof's weight a_k."""
        return np.asarray(self.log_b + np.log(self.previous_reach))

    @property
    def progress(self) -> Floats:
        """The share θ_k of the error that step k removes."""
        return 1 / (self.schedule.span * self.reach)

    def residuals(self) -> tuple[Floats, Floats, Floats]:
        """How far each equation of step 3a is from holding, relative to γ_k²."""
        span, reach, before = self.schedule.span, self.reach, self.previous_reach**2
        sides = (
            reach**2 - reach / span,
            (1 - reach * self.schedule.ratio) * before,
            self.keep * before,
            self.keep * reach / span * (1 - self.mix) / self.mix,
        )
        first, second, third = (np.abs(sides[at] - sides[at + 1]) / reach**2 for at in range(3))
        return first, second, third


def history(schedule: Schedule, steps: Ints, rounding: Rounding | None = None) -> History:
    """Run the kernel's own recurrence, pausing at the ascending ``steps``."""
    table = np.empty((5, len(steps)))
    first = float(rounded(schedule.first_reach, rounding))
    _record(momentum_of(schedule, rounding), first, steps.astype(np.int64), table, rounding)
    return History(schedule, steps, *table)


@hot
def _record(
    momentum: Momentum, reach: float, stops: Ints, table: Floats, rounding: Rounding | None
) -> None:
    mix = keep = before = 1.0
    log_b, product, step = math.log(2.0), 1.0, 0
    for at in range(len(stops)):
        while step <= stops[at]:
            product *= keep
            if product < 1e-100:
                log_b, product = log_b - math.log(product) / 2, 1.0
            before = reach
            mix, keep, reach = next_coefficients(mix, keep, reach, momentum, rounding)
            step += 1
            if rounding is None and reach == before and keep > 0:  # Later steps repeat this one.
                log_b -= (stops[at] + 1 - step) * math.log(keep) / 2
                step = stops[at] + 1
        table[0, at], table[1, at], table[2, at], table[3, at] = mix, keep, reach, before
        table[4, at] = log_b - math.log(product) / 2


def reach_map(schedule: Schedule, reaches: Floats, steps: int = 1) -> Floats:
    """Where ``steps`` steps take each γ. There is no cap at γ_∞, so it heals from above too."""
    reaches = np.array(reaches, dtype=float)
    _iterate(momentum_of(schedule, None)._replace(final_reach=math.inf), reaches, steps)
    return reaches


@hot
def _iterate(momentum: Momentum, reaches: Floats, steps: int) -> None:
    for _ in range(steps):
        for at in range(len(reaches)):
            reaches[at] = next_coefficients(0.0, 0.0, reaches[at], momentum, None)[2]
