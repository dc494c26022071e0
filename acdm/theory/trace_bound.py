"""§5.1's fairer bound for conjugate gradients, which knows the trace and not just κ."""

import numpy as np

from acdm.arrays import Floats


def trace_bound(trace_over_sigma: float, iterations: Floats) -> Floats:
    """CG's relative gap after so many iterations is at most this, in exact arithmetic.

    At most j eigenvalues exceed trace/(j + 1). A polynomial can spend j degrees on those, and the
    rest on Chebyshev's for what is left. The best j makes the count grow like (trace/σ)^⅓.
    """
    most = max(min(np.max(iterations), trace_over_sigma - 1), 0)
    spent = np.unique(np.geomspace(1, most + 1, 400).astype(int) - 1)[:, None]
    roots = np.sqrt(trace_over_sigma / (spent + 1))
    shrink = ((roots - 1) / (roots + 1)) ** (2 * np.maximum(iterations - spent, 0))
    return np.asarray(np.minimum(4 * shrink.min(axis=0), 1))
