"""How often each coordinate is drawn, with and without the paper's thresholding (§4.2, step 1)."""

import math

import numpy as np

from acdm.arrays import Floats

JUST_UNDER_ONE = 1 - 1e-12


def importance(lipschitz: Floats, alpha: float, thresholded: bool) -> tuple[Floats, Floats, float]:
    """The probabilities p_i, the constants L_i or L̃_i, and log S or log S̃.

    Thresholding raises each L_i^α to at least their mean S/n, so that no p_i is below 1/(2n).
    Powers are taken of L_i / max L, so no α overflows.
    """
    top = float(lipschitz.max())
    powers = (lipschitz / top) ** alpha
    if thresholded and alpha > 0:
        with np.errstate(divide="ignore"):
            mean_less_one = np.expm1(alpha * np.log(lipschitz / top)).mean()
        lipschitz = np.maximum(lipschitz, top * math.exp(math.log1p(mean_less_one) / alpha))
        powers = np.maximum(powers, powers.mean())
    return powers / powers.sum(), lipschitz, math.log(powers.sum()) + alpha * math.log(top)
