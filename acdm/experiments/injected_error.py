"""What the stability theorem bounds, measured on runs with injected error."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.experiments import budget
from acdm.experiments.progress import Report
from acdm.methods.cost import step_cost
from acdm.methods.engines import KernelEngine
from acdm.methods.outset import Outset
from acdm.methods.plan import Plan
from acdm.theory.coefficients import history
from acdm.theory.eigenmodel import Eigenmodel
from acdm.theory.stability import StabilityTheorem

SEEDS = 4
SAMPLES = 240


class KickedRuns(NamedTuple):
    """Means over seeds, at evenly spaced steps, with the theorem that they are held against."""

    theorem: StabilityTheorem
    steps: Ints
    is_cut_short: bool
    """Whether the limit on work set the length."""
    error: Floats
    """The error that the theorem bounds, σ‖v_k − x*‖² + f(x_k) − f*."""
    gradient: Floats
    """The mean of ‖∇f(y_j)‖², in the dual norm, over the sampled j with k ≤ j < 2k; else NaN."""


def run_with_kicks(original: Plan, start: Floats, report: Report) -> KickedRuns:
    """Run a plan that injects error, with consecutive seeds, until well after its floor."""
    model = Eigenmodel(original, start)
    plan, theorem = model.plan, StabilityTheorem(Outset(model.plan, model.start()))
    wanted = 130 * theorem.first_step
    affordable = budget.work() / 3 / SEEDS / (step_cost(plan) + 2 * model.writes.entries / 8)
    steps = np.arange(SAMPLES + 1) * math.ceil(min(wanted, affordable) / SAMPLES)
    report(0.3, f"Running {SEEDS} seeds")
    assert plan.schedule is not None
    mix = history(plan.schedule, steps).mix[:, None]
    error, gradient = np.zeros((2, len(steps)))
    for seed in range(plan.settings.seed, plan.settings.seed + SEEDS):
        engine = KernelEngine(
            Plan(model, replace(plan.settings, seed=seed)), model, model.start(), None
        )
        snapshots = engine.snapshots(steps)
        x, v = snapshots.states, snapshots.momentum_states
        error += (plan.sigma * np.sum(v**2, axis=1) + model.gaps(x)) / SEEDS
        gradient += np.sum(((x + mix * (v - x)) * model.eigenvalues) ** 2, axis=1) / SEEDS
    means = [
        gradient[at : 2 * at].mean() if 0 < 2 * at <= len(steps) else np.nan
        for at in range(len(steps))
    ]
    return KickedRuns(theorem, steps, affordable < wanted, error, np.array(means))
