"""ACDM wins races against CG only once the problem is large."""

import numpy as np

from acdm import authoring as a
from acdm.experiments.work_map import DUEL, MOST_PASSES, SIZES, TILTS, measure_map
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
    scores = [_score(race) for race in races]
    counts = [np.where(races.min(axis=1) <= time, scores, "…").tolist() for time in clock]
    keys = [a.Key("ACDM wins", "acdm", None, "square"), a.Key("CG wins", "cg", None, "square")]
    keys += [a.Key("a tie", "muted", None, "square")] * bool(np.any(passes[0] == passes[1]))
    panel = a.Panel(
        "Passes needed, ACDM : CG. Fewer wins",
        cells.kappa_axis(low=-3),
        a.Axis("", -0.5, len(TILTS), ticks={}),
        backdrop=[*(_sketch(row, tilt) for row, tilt in enumerate(TILTS)), *_bands()],
        marks=[
            *cells.tiles(passes, DUEL, clock),
            a.Words(cells.COLUMNS, cells.ROWS, counts, 15, has_halo=False),
            a.text(3, len(TILTS) - 0.25, duel, 16),
        ],
        keys=[*keys, a.Key("the row's eigenvalues, largest first", "level")],
        columns=12,
    )
    return a.Scene(
        [panel],
        [a.with_unit(round(time), "passes") for time in clock],
        f"{duel}. Of the {len(races)} races at n = {n}: {cells.tally(passes, DUEL)}.",
        seconds=12,
    )


def _score(race: a.Floats) -> str:
    """Both methods' passes, with the winner's in its colour."""
    return " : ".join(
        f"[{method if cost == race.min() else 'muted'}|{cost:.0f}]"
        if np.isfinite(cost)
        else f">{MOST_PASSES}"
        for method, cost in zip(DUEL, race, strict=True)
    )


def _bands() -> list[a.Mark]:
    """What the upper, the middle and the lower rows mean for the race."""
    rows = (len(TILTS) - 1) * np.array([5, 3, 1]) / 6
    counts = ["many are large:", "some are large:", "a handful large:"]
    morals = ["slow for [acdm|ACDM]", "[acdm|ACDM]'s chance", "easy for [cg|CG]"]
    return [
        a.Words([-2.25] * 3, rows, [texts], 14, (0, lift), room=1.5)
        for texts, lift in ((counts, 9), (morals, -9))
    ]


def _sketch(row: int, tilt: float) -> a.Mark:
    values = a.definite.eigenvalues("tilted", 60, SKETCHED_KAPPA, tilt)[::-1]
    across = np.linspace(-1.45, -0.65, len(values))
    heights = row - 0.38 + 0.76 * np.array([0, *values / SKETCHED_KAPPA, 0])
    outline = [across[0], *across, across[-1]]
    return a.Line(outline, heights, 0.25, colour="level", width=1.5, terms="spectrum")
