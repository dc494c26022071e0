"""Sentences on a fit's columns and its penalty, worded for the app and the command alike."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from acdm.arrays import Bools, Floats
from acdm.problems import dependence
from acdm.problems.separation import is_separable

VISIBLE = 0.05
"""The mean chance is distorted if it is off by this share of the rarer class's share."""
SLOW_CONDITION = 30
"""From this ratio of the design's singular values, its columns count as nearly dependent."""
MANY_FITS = (
    "Other coefficients are equally good, and the best fit that is given has the least "
    "standardised ones."
)


def on_constants(is_constant: Bools, names: Sequence[str]) -> list[str]:
    """A sentence on the columns that do not vary, or none."""
    if not (columns := np.flatnonzero(is_constant).tolist()):
        return []
    verb, whose = ("are", "their coefficients are") if columns[1:] else ("is", "its coefficient is")
    named = dependence.name_columns(columns, names)
    return [f"{named} {verb} constant, up to rounding, so {whose} 0."]


def on_dependence(
    relations: Sequence[dependence.Relation], names: Sequence[str], model: str
) -> list[str]:
    """A sentence on the columns that follow from others, or none."""
    penalised = "Only the penalty settles how those columns share the fit."
    return dependence.sentences(
        relations, names, MANY_FITS if model == "least-squares" else penalised
    )


def on_penalty(model: str, ridge: float) -> str:
    """What is penalised, and how to change that."""
    intercept = "and the intercept too" if model == "logistic" else "but not the intercept"
    return (
        f"A ridge penalty of {ridge:g} shrinks the standardised slopes, {intercept}. "
        "To change it, set Ridge in the app, or --ridge on the command line."
    )


def on_chances(design: Floats, is_one: Bools, unknowns: Floats, word_for_one: str) -> list[str]:
    """Where the penalty, more than the data, shapes a logistic fit."""
    notes = []
    share, chance = is_one.mean(), special.expit(design @ unknowns).mean()
    if abs(chance - share) > VISIBLE * min(share, 1 - share):
        notes.append(
            f"The penalty distorts the chances: that of {word_for_one!r} averages {chance:.2%}, "
            f"against {share:.2%} of the rows. A smaller ridge brings them closer."
        )
    if is_separable(design, is_one, unknowns):
        notes.append(
            "The classes are separable, in all rows or in some. With no penalty, coefficients "
            "would grow without end, so the penalty sets their size."
        )
    return notes


def on_slowness(design: Floats, names: Sequence[str], model: str, nullity: int) -> list[str]:
    """The columns that hold a run back, if any do. ``nullity`` directions need no settling."""
    used = np.flatnonzero(design.any(axis=0))
    _, singular, right = np.linalg.svd(np.linalg.qr(design[:, used], mode="r"), full_matrices=False)
    is_flat = singular < singular[0] / SLOW_CONDITION
    is_flat[len(used) - nullity :] = False
    shares = np.linalg.norm(right[is_flat], axis=0)
    if not is_flat.any():
        return []
    named = dependence.name_columns(used[shares >= shares.max() / 10].tolist(), names)
    remedy = "add a penalty with --ridge" if model == "least-squares" else "raise --ridge"
    return [f"The fit is slow because {named} are nearly dependent. Leave some out, or {remedy}."]
