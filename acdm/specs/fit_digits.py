"""A fit's coefficients, cut to the digits that are right, and what to say of those with none."""

from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats
from acdm.problems.dependence import name_columns
from acdm.problems.gallery import regression
from acdm.specs.digits import right_digits, written
from acdm.specs.fitting import Fit

NEGLIGIBLE = 1e-6
"""A coefficient with no right digit is 0 if it moves predictions by under this share."""
UNCHECKED_DIGITS, FEW_DIGITS = 4, 4


class Rounded(NamedTuple):
    """Each coefficient as text, which is ``nan`` if nothing is known of it."""

    texts: list[str]
    notes: list[str]


def rounded(fit: Fit, coefficients: Floats, most: int) -> Rounded:
    """Each text is what the exact best fit's coefficient rounds to, in up to ``most`` digits."""
    best = fit.reference
    if best is None:
        note = "The table is too large for a direct solve, so these digits were not checked."
        return Rounded([written(value, UNCHECKED_DIGITS) for value in coefficients], [note])

    def count(values: Floats) -> list[int]:
        triples = zip(values, best.coefficients, best.doubts, strict=True)
        return [right_digits(*triple, most) for triple in triples]

    digits, sizes = np.array(count(coefficients)), np.abs(best.coefficients) + best.doubts
    is_zero = (digits == 0) & (sizes <= NEGLIGIBLE * _natural_sizes(fit))
    is_lost = (digits == 0) & ~is_zero
    is_short = (digits < FEW_DIGITS) & ~is_zero
    notes = []
    if is_zero.any():
        names = name_columns(np.flatnonzero(is_zero).tolist(), fit.names)
        notes.append(
            f"Indistinguishable from 0, being under {1.1 * sizes[is_zero].max():.2g}: {names}."
        )
    if is_lost.any():
        names = name_columns(np.flatnonzero(is_lost).tolist(), fit.names)
        notes.append(f"No digit is known to be right for {names}.")
    if is_short.any():
        is_reachable = (np.array(count(best.coefficients)) > digits)[is_short].any()
        cause = (
            "A longer run would give more: lower --rtol, or raise --max-steps."
            if is_reachable
            else "The fit is so ill-conditioned that rounding hides the rest."
        )
        notes.append(f"Only the digits that are right are shown. {cause}")
    texts = map(written, coefficients, digits)
    return Rounded(
        ["0" if zero else text for text, zero in zip(texts, is_zero, strict=True)], notes
    )


def _natural_sizes(fit: Fit) -> Floats:
    """The coefficients at which each column alone would move predictions by the target's spread."""
    target = fit.target
    spread = max(float(target.std()), NEGLIGIBLE * np.abs(target).max())
    spreads = regression.to_standard(fit.features).diagonal()
    return np.asarray((1.0 if fit.model == "logistic" else spread) / spreads)
