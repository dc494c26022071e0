"""Whether this process has loaded the compiled methods, which the first picture must not await."""

import threading

import numpy as np

from acdm.methods.solve import solve
from acdm.problems.spd import SPDProblem

IS_LOADED = threading.Event()


def load_kernel() -> None:
    """Load CD and ACDM for a dense system, which may take seconds."""
    for method in ("cd", "acdm"):
        solve(SPDProblem(np.diag([1.0, 2.0]), np.ones(2)), method, rtol=0, max_steps=2)
    IS_LOADED.set()
