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
    # Without gains, x and v scatter alike, and one product serves all three moments.
    powers = range(1 if plan.momentum.gains is None else 3)
    spreads = np.array([writes.T * (pull * plan.step_sizes * gains**power) for power in powers])

    moments = np.array([np.outer(model.start(), model.start())] * 4)
    xx, xv, vx, vv = moments
    diagonals = np.empty((steps + 1, 2, len(xx)))
    diagonals[0] = xx.diagonal()
    table = np.reshape(list(islice(plan.coefficients(), steps)), (steps, 3))
    for step, (blend, reach) in enumerate(zip(_blends(table), table[:, 2], strict=True), 1):
        half_yy, yu, half_uu = (blend @ moments.reshape(4, -1)).reshape(3, *xx.shape)
        half_scatter = (spreads * np.vecdot(reads @ half_yy, reads)) @ writes
        v_pull = reach * v_drift
        # Each half is added to its transpose, or rounding would leave an undamped skew part.
        half = half_yy + half_scatter[0] - 2 * (drift @ half_yy)
        np.add(half, half.T, out=xx)
        half = half_uu + reach**2 * half_scatter[-1] - v_pull @ yu
        np.add(half, half.T, out=vv)
        shift = reach * half_scatter[len(powers) // 2] - half_yy @ v_pull.T
        np.add(yu - drift @ yu, 2 * shift, out=xv)
        vx[:] = xv.T
        diagonals[step, 0], diagonals[step, 1] = xx.diagonal(), vv.diagonal()
    return Expectation(diagonals[:, 0] @ model.eigenvalues / 2, diagonals[:, 1].sum(axis=1))


def _blends(coefficients: Floats) -> Floats:
    """For each step, the weights of the moments xx, xv, vx and vv in yy/2, yu and uu/2.

    y, and u = β v + (1 − β) y, are where x and v stand before the coordinate moves.
    """
    mix, keep = coefficients[:, :1], coefficients[:, 1:2]
    y = np.hstack([1 - mix, mix])
    u = (1 - keep) * y + keep * [0, 1]
    pairs = np.einsum("pki,pkj->kpij", [y / 2, y, u / 2], [y, u, u])
    return np.asarray(pairs.reshape(-1, 3, 4))
