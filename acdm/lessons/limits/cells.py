"""The cells of the map of races: who wins each, and how that is drawn and said."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.drawing.marks import Line
from acdm.drawing.scene import Axis
from acdm.drawing.wording import listed, with_unit
from acdm.experiments.progress import Report
from acdm.experiments.work_map import (
    CELLS,
    DUEL,
    KAPPAS,
    MOST_PASSES,
    measure_map,
    next_winning_size,
)
from acdm.methods.families import METHODS

ROWS, COLUMNS = np.array(CELLS).T
_CORNERS = 0.47 * np.array([[-1, 1, 1, -1, -1, np.nan], [-1, -1, 1, 1, -1, np.nan]])


def winners(passes: Floats) -> Ints:
    """Each cell's winner, as a place on the first axis. A tie gets the place after the last."""
    is_tied = np.sum(passes == passes.min(axis=0), axis=0) > 1
    return np.where(is_tied, len(passes), passes.argmin(axis=0)).ravel()


def clock(*finishes: Floats) -> Floats:
    """The passes shown in each frame, from just before the first finish to just after the last."""
    return np.geomspace(0.8 * np.min(finishes), 1.05 * min(np.max(finishes), MOST_PASSES), 80)


def tiles(passes: Floats, methods: Sequence[str], times: Floats) -> list[Line]:
    """Cells that take the winner's colour when it finishes, or grey for a tie."""
    least, won_by, marks = passes.min(axis=0).ravel(), winners(passes), []
    for at, colour in enumerate([*methods, "muted"]):
        if (won := won_by == at).any():
            is_over = times[:, None, None] >= least[won, None]
            xs = np.where(is_over, COLUMNS[won, None] + _CORNERS[0], np.nan).reshape(len(times), -1)
            # Green and blue are close when pale, so ACDM's cells are the stronger.
            fill, width = (0.42, 2) if colour == "acdm" else (0.16, 0.6)
            ys = (ROWS[won, None] + _CORNERS[1]).ravel()
            marks.append(Line(xs, ys, fill, colour=colour, width=width))
    return marks


def kappa_axis(low: float = -0.5) -> Axis:
    """The axis along which the map's columns lie."""
    ticks: dict[float, str] = {at: f"{kappa:g}" for at, kappa in enumerate(KAPPAS)}
    return Axis("condition number κ", low, len(KAPPAS) - 0.5, ticks=ticks)


def tally(passes: Floats, methods: Sequence[str]) -> str:
    """The wins in words: 2 for ACDM, 46 for CG and 1 tie."""
    *wins, ties = np.bincount(winners(passes), minlength=len(methods) + 1)
    parts = [f"{won} for {METHODS[m].name}" for m, won in zip(methods, wins, strict=True) if won]
    return listed(parts + [with_unit(ties, "ties")] * bool(ties))


def against_cg(n: int, seed: int, report: Report) -> str:
    """How many cells ACDM wins against CG at this size or, if none, a size at which it wins one.

    No size is called the first, since those in between have not been raced.
    """
    acdm, cg = measure_map(n, seed, report, DUEL)
    if wins := int(np.sum(acdm < cg)):
        return f"ACDM beats CG in {with_unit(wins, 'cells')}"
    larger = next_winning_size(n, seed, report)
    return f"ACDM can beat CG at n = {larger:,}, not here" if larger else "ACDM beats CG in no cell"
