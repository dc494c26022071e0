"""Plain ACDM rewrites all of its memory in every step, and the lazy form six cells of it."""

import math
from dataclasses import dataclass

import numpy as np

from acdm.arrays import Bools
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Line, Mark, Picture, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.lazy_forms import memory_at
from acdm.methods.settings import RunSettings
from acdm.methods.snapshots import Snapshots
from acdm.player.story import Story
from acdm.problems.gallery import definite
from acdm.specs.options import Ladder, setting

STEPS, WARM_UP_PASSES = 12, 12
GLOW = np.array([0.0, 1, 1, 1])
"""How brightly a written cell shines in each frame of its step."""
BLOCK_WIDTH, BLOCK_HEIGHT, BLOCK_FEET = 10.0, 4.0, (7.6, 2.5)


@dataclass(frozen=True)
class Settings:
    """The size of the problem."""

    cells: int = setting(
        Ladder(
            "cells",
            "Number of unknowns",
            90,
            "Each of the two lists has a cell for every unknown.",
            (10, 40, 90, 160, 360, 1000),
        )
    )


def run(n: int, form: str) -> Snapshots:
    """Some steps from the midst of a run: at its very start x = v, and blending changes nothing."""
    stops = WARM_UP_PASSES * n + np.arange(STEPS + 1)
    start = np.random.default_rng(0).standard_normal(n)
    return memory_at(definite.poisson_line(n), RunSettings(form=form), stops, start)


def compose(request: Request[Settings]) -> Scene:
    """A cell lights up if the step has changed the number in it."""
    n = request.settings.cells
    plain, plain_total = _lane("Plain ACDM", ("x", "v"), run(n, "plain"), "plain")
    names = "first stored list", "second stored list"
    lazy, lazy_total = _lane("Lazy ACDM", names, run(n, "lazy-literal"), "lazy")
    return Scene(
        [plain, lazy],
        [f"Step {step + 1} of {STEPS}" for step in range(STEPS) for _ in GLOW],
        f"A plain step writes {number(plain_total / STEPS)} cells. A lazy step writes "
        f"{number(lazy_total / STEPS)}: one in each list, and B's four. Both reach the same point, "
        "apart from rounding.",
        legend=[
            Key("a cell of memory", "muted/0.3", None, "square"),
            Key("written in this step", "lit", None, "square"),
        ],
        seconds=16,
    )


def _lane(title: str, names: tuple[str, str], held: Snapshots, form: str) -> tuple[Panel, int]:
    """One form's memory, and how many cells it writes in all."""
    changed = np.diff(held.stored, axis=0) != 0
    counts, middle = changed.sum(axis=1), BLOCK_WIDTH / 2
    marks: list[Mark] = []
    for at, (name, foot) in enumerate(zip(names, BLOCK_FEET, strict=True)):
        top = foot + BLOCK_HEIGHT
        marks += _block(changed[:, at::2], BLOCK_WIDTH / BLOCK_HEIGHT, (0, BLOCK_WIDTH, foot, top))
        marks.append(Words([middle], [top + 0.4], [[name]], 15))
    if form == "lazy":
        in_basis = np.diff(held.bases, axis=0).reshape(STEPS, 4) != 0
        counts = counts + in_basis.sum(axis=1)
        marks += _block(in_basis, 1, (8.6, 10, 0.5, 1.9))
        marks.append(Words([8.1], [1.2], [["B"]], 17))
    totals = [[f"{total:,} writes"] for total in counts.cumsum() for _ in GLOW]
    marks.append(Words([3.8 if form == "lazy" else middle], [1.2], totals, 22, colour="lit"))
    x, y = Axis("", -0.2, BLOCK_WIDTH + 0.2), Axis("", 0.2, 12.5)
    return Panel(title, x, y, marks=marks, to_scale=True, name=form), int(counts.sum())


def _block(changed: Bools, aspect: float, extent: tuple[float, float, float, float]) -> list[Mark]:
    """The cells in rows, about ``aspect`` times as many across as down."""
    count, (left, right, foot, top) = changed.shape[1], extent
    rows = round(math.sqrt(count / aspect))
    columns = math.ceil(count / rows)
    cells = np.zeros((STEPS, len(GLOW), rows * columns))
    cells[..., :count] = 255 * changed[:, None] * GLOW[:, None]
    lit = cells.astype(np.uint8).reshape(-1, rows, columns)
    idle = (55 * (np.arange(rows * columns) < count)).astype(np.uint8).reshape(1, rows, columns)
    walls = [[(at, foot), (at, top)] for at in np.linspace(left, right, columns + 1)]
    walls += [[(left, at), (right, at)] for at in np.linspace(foot, top, rows + 1)]
    x, y = np.array([[*wall, (np.nan, np.nan)] for wall in walls]).reshape(-1, 2).T
    return [
        Picture(idle, extent, None, colour="muted"),
        Picture(lit, extent, None, colour="lit", glides=True),
        Line(x, y, colour="page", width=min(4, 60 / columns)),
    ]


CHAPTER = chapter(
    "Cells that light up",
    Story(
        "Momentum need not touch every number",
        "Accelerated coordinate descent (ACDM) keeps two lists: its answer x, and a scout v that "
        "carries the momentum. Every step blends them, which [lit|rewrites] both and can cost "
        "more than momentum saves. The lazy form keeps x and v as a 2×2 matrix B times two stored "
        "lists, so a blend changes only B.",
        "Add unknowns. Which side has more to do?",
    ),
    compose,
    Settings,
    knob="cells",
)
