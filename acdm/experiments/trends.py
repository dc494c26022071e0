"""What the runs of a sweep have in common: medians over seeds, and a power law through them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from acdm.arrays import Floats
from acdm.experiments.finishes import Finish, Outcome

STRAIGHT = 1.35
"""A power law describes points if it misses none of them by more than this factor."""


class PowerLaw(NamedTuple):
    """The least-squares line through points on log-log axes: y = factor · x^exponent."""

    exponent: float
    factor: float
    margin: float
    """Half the width of the exponent's 95% interval; NaN from two points."""
    is_straight: bool
    """Whether at least three points lie close to the line."""


def passes_of(seeds: Sequence[Finish]) -> Floats:
    """Each run's passes to the target; NaN where it did not get there."""
    return np.array([run.passes if run.outcome is Outcome.FINISHED else np.nan for run in seeds])


def median_passes(seeds: Sequence[Finish]) -> float:
    """The median over seeds; NaN unless more than half of them finished.

    The others rank as the slowest. Leaving them out would favour the lucky seeds.
    """
    ranked = np.nan_to_num(passes_of(seeds), nan=np.inf)
    median = float(np.median(ranked)) if len(seeds) else math.nan
    return median if math.isfinite(median) else math.nan


def power_law(xs: Floats, ys: Floats) -> PowerLaw | None:
    """The fit through those points that logarithmic axes can place; None if under two x differ."""
    is_placed = (xs > 0) & (ys > 0) & np.isfinite(xs) & np.isfinite(ys)
    across, up = np.log(xs[is_placed]), np.log(ys[is_placed])
    if len(np.unique(across)) < 2:
        return None
    exponent, level = np.polyfit(across, up, 1).tolist()
    misses, spare = up - (exponent * across + level), len(across) - 2
    margin = math.nan
    if spare:
        error = math.sqrt(misses @ misses / spare / (len(across) * across.var()))
        margin = float(special.stdtrit(spare, 0.975)) * error
    is_straight = spare > 0 and bool(np.abs(misses).max() <= math.log(STRAIGHT))
    return PowerLaw(exponent, math.exp(level), margin, is_straight)


class Trend(NamedTuple):
    """One method's runs along a sweep."""

    method: str
    places: Floats
    """The swept value at each point; NaN for one that is no number."""
    runs: Sequence[Sequence[Finish]]
    """At each point, a run for each seed. A point that is still to come has none."""

    @property
    def medians(self) -> Floats:
        """The `median_passes` at each point."""
        return np.array([median_passes(seeds) for seeds in self.runs])

    @property
    def law(self) -> PowerLaw | None:
        """The power law through the medians."""
        return power_law(self.places, self.medians)

    @property
    def theorem(self) -> PowerLaw | None:
        """The power law through the guaranteed paces at the same points, if all have one."""
        is_fitted = (self.medians > 0) & (self.places > 0)
        paces = np.array([seeds[0].guaranteed_pace if seeds else np.nan for seeds in self.runs])
        if np.isnan(paces[is_fitted]).any():
            return None
        return power_law(self.places[is_fitted], paces[is_fitted])

    @property
    def best(self) -> int | None:
        """The point with the least median, unless all medians are within a tenth of it."""
        medians = self.medians
        if np.isnan(medians).all() or np.nanmax(medians) <= 1.1 * np.nanmin(medians):
            return None
        return int(np.nanargmin(medians))
