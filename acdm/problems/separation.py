"""Whether a plane parts two classes, so that the logistic loss alone has no minimum."""

import numpy as np

from acdm.arrays import Bools, Floats

MOST_SEARCHED = 50_000
"""The most entries of a design for which a linear program looks at every plane."""


def is_separable(design: Floats, is_one: Bools, guess: Floats) -> bool:
    """Whether a plane is found with no row on the wrong side, and some row off it.

    The design is standardised. In a large one, only ``guess`` and single columns are tried.
    """
    scores = np.column_stack([design, design @ guess])
    ones, zeros = scores[is_one], scores[~is_one]
    is_parted = (ones.min(axis=0) >= zeros.max(axis=0)) | (ones.max(axis=0) <= zeros.min(axis=0))
    if np.any(is_parted & (np.ptp(scores, axis=0) > 0)):
        return True
    if design.size > MOST_SEARCHED:
        return False
    from scipy import optimize  # Slow to load, and no other solve needs it.

    signed = np.where(is_one[:, None], design, -design)
    best = optimize.linprog(-signed.sum(axis=0), -signed, np.zeros(len(signed)), bounds=(-1, 1))
    if best.x is None:
        return False
    margins = signed @ best.x
    return bool(margins.max() > 1e-4 and margins.min() >= -1e-11 * margins.max())
