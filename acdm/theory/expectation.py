"""E f(x_k) − f* on a quadratic, exactly and without sampling.

A step maps the error (x − x*, v − x*) through a matrix that depends on the draw, so its second
moments obey a linear recurrence. That costs O(n³) a step.
"""

from itertools import islice
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.theory.eigenmodel import Eigenmodel


class Expectation(NamedTuple):
    """Exact means over every sequence of draws, for k = 0, 1, …, steps."""

    gap: Floats
    """The mean gap, E f(x_k) − f*."""
    v_distance_squared: Floats
    """The mean squared error of the second point, E‖v_k − x*‖², in the method's norm."""


def exact_expectation(plan: Plan, start: Floats, steps: int) -> Expectation:
    """The mean over all n^steps sequences of draws, for any randomised method."""
    model = Eigenmodel(plan, start)
    writes, reads = model.directions, model.directions * model.eigenvalues
    gains = np.ones(model.n) if plan.momentum.gains is None else plan.momentum.gains
    pull = plan.probabilities * plan.step_sizes
    drift, v_drift = (writes.T * pull) @ reads, (writes.T * (pull * gains)) @ reads
    spreads = np.array([writes.T * (pull * plan.step_sizes * gains**power) for power in range(3)])

    xx = xv = vv = np.outer(model.start(), model.start())
    moments = [(xx.diagonal() @ model.eigenvalues / 2, vv.trace())]
    for mix, keep, reach in islice(plan.coefficients(), steps):
        # y, and u = β v + (1 − β) y, are where x and v stand before the coordinate moves.
        yv = (1 - mix) * xv + mix * vv
        yy = (1 - mix) * ((1 - mix) * xx + mix * xv.T) + mix * yv
        yu = keep * yv + (1 - keep) * yy
        uu = keep * (keep * vv + (1 - keep) * yv.T) + (1 - keep) * yu
        slopes_squared = np.einsum("ij,ij->i", reads @ yy, reads)
        scatter = (spreads * slopes_squared) @ writes
        x_shift, v_shift = drift @ yy, reach * v_drift @ yu
        xx = yy - x_shift - x_shift.T + scatter[0]
        xv = yu - drift @ yu - reach * yy @ v_drift.T + reach * scatter[1]
        vv = uu - v_shift - v_shift.T + reach**2 * scatter[2]
        # Rounding leaves a skew part, which this recurrence would not damp.
        xx, vv = (xx + xx.T) / 2, (vv + vv.T) / 2
        moments.append((xx.diagonal() @ model.eigenvalues / 2, vv.trace()))
    return Expectation(*np.array(moments).T)
