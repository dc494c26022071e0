"""How far ACDM can get in a narrow format, measured (§4.3, Appendix C)."""

import math
from bisect import bisect_left

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.methods.engines import make_engine
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem

Curve = tuple[Ints, Floats]
"""Ascending steps, and a run's error at each."""


def sampled_gaps(problem: Problem, start: Floats, settings: RunSettings, steps: int) -> Curve:
    """A run's relative gaps, measured in float64; NaN once it has broken down."""
    engine = make_engine(Plan(problem, settings), start)
    shares = np.append(np.linspace(0, 1, 41)[1:] ** 1.5, np.linspace(0.75, 1, 17))
    stops = np.unique(np.ceil(steps * shares).astype(int))
    states = np.vstack([start, engine.sample(stops)[0]])
    gaps = np.full(len(stops) + 1, np.nan)
    with np.errstate(all="ignore"):
        gaps[: len(states)] = problem.gaps(states, problem.optimum(start))
        return np.append(0, stops), gaps / gaps[0]


def best_gap(problem: Problem, start: Floats, settings: RunSettings, steps: int) -> float:
    """The smallest of a run's sampled relative gaps, whether or not it has levelled off."""
    return float(np.nanmin(sampled_gaps(problem, start, settings, steps)[1]))


def floor_of(curve: Curve, rate: float, twin: Curve | None = None) -> float | None:
    """The level at which a run has settled, or None if its last quarter does not show one.

    A slow run looks flat too. So flatness counts only where an exact run would have fallen
    clearly: by its guaranteed ``rate`` per step, or as its float64 ``twin`` did.
    """
    early, late = _last_eighths(curve)
    if min(len(early), len(late)) < 2 or not np.all(np.append(early, late) > 0):
        return None
    expected = max(rate * curve[0][-1] / 8, _fall(*_last_eighths(twin)) if twin else 0)
    is_flat = abs(_fall(early, late)) < math.log(3)
    # Rounded coefficients can leave a run creeping down, far slower than its rate.
    is_gaining = np.median(late) < 0.95 * early.min()
    if expected < 2 or not is_flat or is_gaining:
        return None
    return float(np.median(np.append(early, late)))


def is_falling(curve: Curve) -> bool:
    """Whether all of a run's last eighth lies clearly under all of its first two thirds."""
    steps, values = curve
    return bool(_last_eighths(curve)[1].max() < 0.95 * values[steps <= steps[-1] * 2 / 3].min())


def _last_eighths(curve: Curve) -> tuple[Floats, Floats]:
    steps, values = curve
    is_late = steps >= 0.875 * steps[-1]
    return values[(steps >= 0.75 * steps[-1]) & ~is_late], values[is_late]


def _fall(early: Floats, late: Floats) -> float:
    """By how many factors of e the median falls; 0 if that cannot be told."""
    before, after = (float(np.median(part)) if len(part) else 0.0 for part in (early, late))
    return math.log(before) - math.log(after) if before > 0 and after > 0 else 0.0


def bits_needed(problem: Problem, form: str, target: float) -> float:
    """A mantissa length that reaches the target gap where one bit fewer does not; NaN if none."""
    start, lengths = problem.start(), range(2, 53)
    steps = math.ceil((4 - math.log(target)) / Plan(problem, RunSettings()).rate)

    def is_enough(bits: int) -> bool:
        settings = RunSettings(form=form, precision=bits)
        return best_gap(problem, start, settings, steps) <= target

    at = bisect_left(lengths, True, key=is_enough)
    return lengths[at] if at < len(lengths) else math.nan
