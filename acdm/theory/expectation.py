"""E f(x_k) − f* on a quadratic, exactly and without sampling.

A step maps the error (x − x*, v − x*) through a matrix that depends on the draw, so its second
moments obey a linear recurrence. That costs O(n³) a step.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.theory.eigenmodel import Eigenmodel


def exact_expectation(plan: Plan, start: Floats, steps: int) -> Floats:
    """The mean gap over every sequence of draws, for k = 0, 1, …, steps."""
    model = Eigenmodel(plan, start)
    squares = [xx.diagonal().copy() for xx, _ in second_moments(plan, model, steps)]
    return np.asarray(np.array(squares) @ model.eigenvalues / 2)


def second_moments(plan: Plan, model: Eigenmodel, steps: int) -> Iterator[tuple[Floats, Floats]]:
    """E e eᵀ for the errors e of x_k and of v_k, in the model's basis, updated in place."""
    writes, reads = model.directions, model.directions * model.eigenvalues
    gains = np.ones(model.n) if plan.momentum.gains is None else plan.momentum.gains
    pull = plan.probabilities * plan.step_sizes
    drift, v_drift = (writes.T * pull) @ reads, (writes.T * (pull * gains)) @ reads
    # Without gains, x and v scatter alike, and one product serves all three moments.
    powers = range(1 if plan.momentum.gains is None else 3)
    spreads = np.array([writes.T * (pull * plan.step_sizes * gains**power) for power in powers])

    moments = np.array([np.outer(model.start(), model.start())] * 4)
    xx, xv, vx, vv = moments
    yield xx, vv
    table = np.reshape(list(islice(plan.coefficients(), steps)), (steps, 3))
    for blend, reach in zip(_blends(table), table[:, 2], strict=True):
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
        yield xx, vv


def _blends(coefficients: Floats) -> Floats:
    """For each step, the weights of the moments xx, xv, vx and vv in yy/2, yu and uu/2.

    y, and u = β v + (1 − β) y, are where x and v stand before the coordinate moves.
    """
    mix, keep = coefficients[:, :1], coefficients[:, 1:2]
    y = np.hstack([1 - mix, mix])
    u = (1 - keep) * y + keep * [0, 1]
    pairs = np.einsum("pki,pkj->kpij", [y / 2, y, u / 2], [y, u, u])
    return np.asarray(pairs.reshape(-1, 3, 4))
