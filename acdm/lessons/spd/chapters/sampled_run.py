"""A run from x = 0 of a fixed length, which no draft shortens, so that it can be cached."""

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan

NAMES = {"cd": "CD", "acdm": "ACDM"}


def iterates_after(plan: Plan, passes: ArrayLike) -> Floats:
    """A row for x after each of these rising numbers of passes."""
    steps = np.rint(np.asarray(passes) * plan.problem.n).astype(int)
    steps //= plan.problem.n // plan.pass_length  # A whole gradient counts once it is paid for.
    stops, rows = np.unique(steps, return_inverse=True)
    states, _ = make_engine(plan, plan.problem.start(None), None, True).sample(stops)
    return np.asarray(states[rows])
