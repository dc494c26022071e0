"""§6's lower bound on the mean gap on the hard function (σ = 1), for k ≤ n²/2.

It covers methods that draw uniformly and move only along the partial derivatives they have read.
Later on it can fail: its argument leaves out what such a method learns from the chain's far end.
"""

import math

import numpy as np

from acdm.arrays import Floats
from acdm.methods.schedule import decay


def decay_factor(stiffness: float) -> float:
    """q, for L/σ = ``stiffness``: the hard function's minimiser is x*_j = q^j."""
    middle = stiffness / (stiffness - 1)
    return middle - math.sqrt(middle**2 - 1)


def binomial_lower_bound(n: int, stiffness: float, steps: Floats) -> Floats:
    """The bound for k ≤ n²/2, unsimplified: the frontier advances with chance 1/n a step."""
    q = decay_factor(stiffness)
    kept = _solution_squared(n, q) * decay((1 - q**2) / n, steps)
    return (kept - q ** (2 * n + 2) / (1 - q**2)) / 2


def printed_lower_bound(n: int, stiffness: float, steps: Floats) -> Floats:
    """The theorem as stated, for k ≤ n²/2. Its coarse last term can make it negative sooner."""
    kept = _solution_squared(n, decay_factor(stiffness)) / 2
    slack = math.sqrt(stiffness) * (1 - math.sqrt(1 / stiffness) / 2) ** (2 * n)
    return kept * decay(2 / n * math.sqrt(2 / stiffness), steps) - slack


def _solution_squared(n: int, q: float) -> float:
    return float(np.sum(q ** (2 * np.arange(1, n + 1))))
