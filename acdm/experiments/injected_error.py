"""What the stability theorem bounds, measured on runs with injected error."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods.driver import visit
from acdm.methods.engines import KernelEngine
from acdm.methods.plan import Plan
from acdm.theory.coefficients import history
from acdm.theory.eigenmodel import Eigenmodel


class Measured(NamedTuple):
    """Means over seeds, at evenly spaced steps."""

    error: Floats
    """σ‖v_k − x*‖² + f(x_k) − f*."""
    gradient: Floats
    """The mean of ‖∇f(y_j)‖², in the dual norm, over the sampled j with k ≤ j < 2k; else NaN."""


def measure(model: Eigenmodel, steps: Ints, seeds: int) -> Measured:
    """Run ``model.plan`` with consecutive seeds. ``steps`` must be 0, h, 2h, …"""
    plan = model.plan
    assert plan.schedule is not None
    mix = history(plan.schedule, steps).mix[:, None]
    error, gradient = np.zeros((2, len(steps)))
    for seed in range(plan.settings.seed, plan.settings.seed + seeds):
        engine = KernelEngine(
            Plan(model, replace(plan.settings, seed=seed)), model, model.start(), None
        )
        pairs = np.array([(engine.state(), engine.momentum_state()) for _ in visit(engine, steps)])
        x, v = pairs[:, 0], pairs[:, 1]
        error += (plan.sigma * np.sum(v**2, axis=1) + model.gaps(x)) / seeds
        gradient += np.sum(((x + mix * (v - x)) * model.eigenvalues) ** 2, axis=1) / seeds
    means = [
        gradient[at : 2 * at].mean() if 0 < 2 * at <= len(steps) else np.nan
        for at in range(len(steps))
    ]
    return Measured(error, np.array(means))
