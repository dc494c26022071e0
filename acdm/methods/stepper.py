"""The readable form of every coordinate method. Lay it beside the box in §4.2 of the paper."""

from dataclasses import dataclass

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.methods.schedule import Coefficients


@dataclass(frozen=True)
class Step:
    """Every value in one iteration."""

    coefficients: Coefficients
    index: int | None
    """i_k; None where the whole gradient is used."""
    slope: float
    """The slope read at y: ∂_i f(y), or ‖∇f(y)‖ for a full-gradient method."""
    x: Floats
    v: Floats
    y: Floats
    next_x: Floats
    next_v: Floats


def take_step(plan: Plan, x: Floats, v: Floats, now: Coefficients, index: int | None) -> Step:
    """One iteration along coordinate ``index``, or with None along the whole gradient.

    ``now`` holds α_k, β_k, γ_k from step 3a, and ``index`` is the draw of step 3c.
    CD and GD are the case α_k = β_k = 0, γ_k = 1.
    """
    problem = plan.problem
    y = now.mix * v + (1 - now.mix) * x  # Step 3b.

    reach = now.reach
    if index is None:
        gradient = problem.gradient(y)
        slope = float(gradient @ gradient) ** 0.5
        move = problem.writes.combine(gradient) / plan.sigma_scale
    else:
        slope = problem.partial(y, index)
        move = slope * plan.step_sizes[index] * problem.writes.row(index)
        if plan.momentum.gains is not None:  # NU-ACDM only.
            reach *= plan.momentum.gains[index]

    next_x = y - move  # Step 3d.
    next_v = now.keep * v + (1 - now.keep) * y - reach * move
    return Step(now, index, slope, x, v, y, next_x, next_v)


class Stepper:
    """Takes steps one at a time, from v_0 = x_0."""

    def __init__(self, plan: Plan, start: Floats) -> None:
        self.plan, self.x, self.v = plan, start, start
        self._coefficients = plan.coefficients()

    def step(self, index: int | None) -> Step:
        """Take one step, and return every value that it computed."""
        step = take_step(self.plan, self.x, self.v, next(self._coefficients), index)
        self.x, self.v = step.next_x, step.next_v
        return step
