"""ACDM wins races against CG only once the problem is large."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Mark, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import with_unit
from acdm.experiments.work_map import DUEL, MOST_PASSES, SIZES, TILTS, measure_map
from acdm.lessons.limits import cells
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, setting

SEED, SKETCHED_KAPPA = 0, 100


@dataclass(frozen=True)
class Settings:
    """The size of every matrix on the map."""

    size: int = setting(
        Ladder("size", "Unknowns n", 400, "The largest takes a few seconds.", SIZES[:-1])
    )


def compose(request: Request[Settings]) -> Scene:
    """A race in each cell, with a sketch of each row's spectrum beside it."""
    n = request.settings.size
    passes = measure_map(n, SEED, request.report, DUEL)
    duel = cells.against_cg(n, SEED, request.report)
    clock = cells.clock(passes.min(axis=0))
    races = passes.reshape(len(DUEL), -1).T
    scores = [_score(race) for race in races]
    counts = [np.where(races.min(axis=1) <= time, scores, "racing…").tolist() for time in clock]
    keys = [Key("ACDM wins", "acdm", None, "square"), Key("CG wins", "cg", None, "square")]
    keys += [Key("a tie", "muted", None, "square")] * bool(np.any(passes[0] == passes[1]))
    panel = Panel(
        "Passes needed, ACDM : CG. Fewer wins",
        cells.kappa_axis(low=-3),
        Axis("", -0.5, len(TILTS), ticks={}),
        backdrop=[*(_sketch(row, tilt) for row, tilt in enumerate(TILTS)), *_bands()],
        marks=[
            *cells.tiles(passes, DUEL, clock),
            Words(cells.COLUMNS, cells.ROWS, counts, 15, has_halo=False),
            Words([3], [len(TILTS) - 0.25], [[duel]], 16),
        ],
        keys=[*keys, Key("the row's eigenvalues, largest first", "level")],
        columns=12,
    )
    return Scene(
        [panel],
        [with_unit(round(time), "passes") for time in clock],
        f"{duel}. Of the {len(races)} races at n = {n}: {cells.tally(passes, DUEL)}.",
        seconds=12,
    )


def _score(race: Floats) -> str:
    """Both methods' passes, with the winner's in its colour."""
    return " : ".join(
        f"[{method if cost == race.min() else 'muted'}|{cost:.0f}]"
        if np.isfinite(cost)
        else f">{MOST_PASSES}"
        for method, cost in zip(DUEL, race, strict=True)
    )


def _bands() -> list[Mark]:
    """What the upper, the middle and the lower rows mean for the race."""
    rows = (len(TILTS) - 1) * np.array([5, 3, 1]) / 6
    counts = ["many are large:", "some are large:", "a handful large:"]
    morals = ["slow for [acdm|ACDM]", "[acdm|ACDM]'s chance", "easy for [cg|CG]"]
    return [
        Words([-2.25] * 3, rows, [texts], 14, (0, lift))
        for texts, lift in ((counts, 9), (morals, -9))
    ]


def _sketch(row: int, tilt: float) -> Mark:
    values = definite.eigenvalues("tilted", 60, SKETCHED_KAPPA, tilt)[::-1]
    across = np.linspace(-1.45, -0.65, len(values))
    heights = row - 0.38 + 0.76 * np.array([0, *values / SKETCHED_KAPPA, 0])
    outline = [across[0], *across, across[-1]]
    return Line(outline, heights, 0.25, colour="level", width=1.5, terms="spectrum")


CHAPTER = chapter(
    "Who wins where",
    Story(
        "CG wins most races; ACDM wins a band of large ones",
        "Each cell is a race between ACDM and conjugate gradients (CG), the standard solver, on a "
        "matrix with n unknowns. ACDM's guarantee worsens with the mean eigenvalue, so many large "
        "ones slow it, and a handful are easy for CG. In the band between, ACDM wins once n is "
        "large: in passes over the matrix, if not in seconds.",
        "Raise n, and watch [acdm|ACDM's cells] spread. Lower it, and CG takes them all.",
    ),
    compose,
    Settings,
    knob="size",
)
