"""ACDM wins races against CG only once the problem is large."""

import numpy as np

from acdm import authoring as a
from acdm.experiments.work_map import CELLS, DUEL, KAPPAS, MOST_PASSES, SIZES, TILTS, measure_map
from acdm.lessons.limits import cells

SEED, SKETCHED_KAPPA = 0, 100


@a.chapter("race-map")
def race_map(
    report: a.Report,
    size: int = a.slider("Unknowns n", 400, "The largest takes a few seconds.", stops=SIZES[:-1]),
) -> a.Scene:
    """A race in each cell, with a sketch of each row's spectrum beside it."""
    n = size
    passes = measure_map(n, SEED, report, DUEL)
    duel = cells.against_cg(n, SEED, report)
    clock = cells.clock(passes.min(axis=0))
    races = passes.reshape(len(DUEL), -1).T
    scores = [_score(*race) for race in races]
    counts = [np.where(races.min(axis=1) <= time, scores, "…").tolist() for time in clock]
    keys = [a.Key("ACDM wins", "acdm", None, "square"), a.Key("CG wins", "cg", None, "square")]
    keys += [a.Key("a tie", "muted", None, "square")] * bool(np.any(passes[0] == passes[1]))
    panel = a.Panel(
        "ACDM's passes ÷ CG's",
        cells.kappa_axis(low=-1.6),
        a.Axis("", -0.5, len(TILTS) - 0.5, ticks={}),
        backdrop=[_sketch(row, tilt) for row, tilt in enumerate(TILTS)],
        marks=[
            *cells.tiles(passes, DUEL, clock),
            a.Words(cells.COLUMNS, cells.ROWS, counts, 17, has_halo=False),
        ],
        keys=[*keys, a.Key("the row's spectrum", "level")],
        columns=12,
    )
    best = int(np.argmin(races[:, 0] / races[:, 1]))
    row, column = CELLS[best]
    mean = a.definite.eigenvalues("tilted", n, KAPPAS[column], TILTS[row]).mean()
    return a.Scene(
        [panel],
        [a.with_unit(round(time), "passes") for time in clock],
        f"{duel}. Of the {len(races)} races at n = {n}: {cells.tally(passes, DUEL)}.",
        numbers={
            "measured": f"{races[best, 0]:.0f} ÷ {races[best, 1]:.0f} = {scores[best]}",
            "predicted": f"{np.sqrt(32 * mean / KAPPAS[column]):.2f}",
        },
        seconds=12,
    )


def _score(acdm: float, cg: float) -> str:
    """The ratio of the passes, with a further digit where the race is close."""
    ratio = min(acdm, MOST_PASSES) / cg
    return ">" * bool(acdm > MOST_PASSES) + f"{ratio:.{2 if ratio < 1.05 else 1}f}"


def _sketch(row: int, tilt: float) -> a.Mark:
    values = a.definite.eigenvalues("tilted", 60, SKETCHED_KAPPA, tilt)[::-1]
    across = np.linspace(-1.45, -0.65, len(values))
    heights = row - 0.38 + 0.76 * np.array([0, *values / SKETCHED_KAPPA, 0])
    outline = [across[0], *across, across[-1]]
    return a.Line(outline, heights, 0.25, colour="level", width=1.5, terms="spectrum")
