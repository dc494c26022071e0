"""CD on two trees of one grid: the one with less stretch needs fewer repairs."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number, roughly
from acdm.experiments.course import Course
from acdm.lessons.graphs.chapters.grids import TREE_KEYS, Grid, grid
from acdm.player.story import Story
from acdm.specs.options import Number, setting

TREES = {"low-stretch": "A branching tree", "dfs": "A winding tree"}
TOLERANCE = 0.01
FULL_DISC = 0.06
"""A wrong current of so many amperes, or more, gets the largest disc."""


@dataclass(frozen=True)
class Settings:
    """The size of the grid."""

    side: int = setting(Number("side", "Nodes a side", 10, "The grid is square.", 6, 14))


def _true_share(mesh: Grid) -> float:
    """The factor from a relative gap to the squared error as a share of the real flow."""
    return 2 * mesh.built.first_gap / mesh.problem.energy(mesh.built.optimum)


@lru_cache(maxsize=32)
def repairs_needed(side: int, tree: str, seed: int = 0) -> int:
    """About how many steps bring CD's currents within `TOLERANCE` of the real flow."""
    mesh = grid(side, tree)
    course = Course(TOLERANCE**2 / _true_share(mesh), clock="steps", frames=2)
    return int(mesh.race(["cd"], course, seed).lanes[0].finish or 0)


def compose(request: Request[Settings]) -> Scene:
    """Both trees for as long as the better one needs, with a disc for each wrong current."""
    side = request.settings.side
    good, bad = (repairs_needed(side, tree) for tree in TREES)
    panels = []
    for tree, name in TREES.items():
        mesh = grid(side, tree)
        race = mesh.race(["cd"], Course(0, good / mesh.problem.n, frames=120, bunching=1.3), 0)
        (lane,) = race.lanes
        errors, gaps = lane.views["errors"][lane.at_frame], lane.gaps[lane.at_frame]
        radii = 135 / side * np.sqrt(np.minimum(errors / FULL_DISC, 1))
        shares = 100 * np.sqrt(gaps * _true_share(mesh))
        texts = [[f"the currents are off by {number(share, 2)}%"] for share in shares]
        (x, y), room = mesh.middles.T, (side - 1) / 20
        panels.append(
            Panel(
                f"{name}: stretch {mesh.problem.average_stretch:.1f}, averaged over all edges",
                Axis("", -room, side - 1 + room),
                Axis("", -3 * room, side - 1 + room),
                marks=[
                    Dots(x, y, radii, colour="alert", opacity=0.45, terms="wrong-current"),
                    *mesh.wires(3.5),
                    Dots(mesh.places[:, 0], mesh.places[:, 1], 3),
                    Words([(side - 1) / 2], [-2.2 * room], texts, 16, colour="alert"),
                ],
                to_scale=True,
                name=tree,
            )
        )
    verdict = (
        f"To come within {TOLERANCE:.0%} of the real flow takes about {roughly(good)} repairs on "
        f"the branching tree, and {roughly(bad)} on the winding one."
    )
    legend = [*TREE_KEYS, Key("wrong current: a larger disc is more", "alert/0.45", None, "circle")]
    captions = [f"Repairs on each: {tick:,}" for tick in race.ticks]
    return Scene(panels, captions, verdict, legend=legend, seconds=14)


CHAPTER = chapter(
    "Good and bad trees",
    Story(
        "A tree with less stretch needs fewer repairs",
        "The same grid twice, with current sent from corner to corner and cycles repaired at "
        "random. A winding tree starts further off, and its long cycles let each repair move less "
        "current per volt. That is why fast solvers first look for a tree of low stretch.",
        "Grow the grid. Which tree suffers more?",
    ),
    compose,
    Settings,
    knob="side",
)
