"""CD on two trees of one grid: the one with less stretch needs fewer repairs."""

from functools import lru_cache

import numpy as np

from acdm import authoring as a
from acdm.experiments.course import Course
from acdm.lessons.graphs.chapters.grids import TREE_KEYS, Grid, grid

TREES = {"low-stretch": "A branching tree", "dfs": "A winding tree"}
TOLERANCE = 0.01
FULL_DISC = 0.06
"""A wrong current of so many amperes, or more, gets the largest disc."""


def _true_share(mesh: Grid) -> float:
    """The factor from a relative gap to the squared error as a share of the real flow."""
    return 2 * mesh.built.first_gap / mesh.problem.energy(mesh.built.optimum)


@lru_cache(maxsize=32)
def repairs_needed(side: int, tree: str, seed: int = 0) -> int:
    """About how many steps bring CD's currents within `TOLERANCE` of the real flow."""
    mesh = grid(side, tree)
    course = Course(TOLERANCE**2 / _true_share(mesh), clock="steps", frames=2)
    return int(mesh.race(["cd"], course, seed).lanes[0].finish or 0)


@a.chapter("two-trees")
def two_trees(
    side: int = a.slider("Nodes a side", 10, "The grid is square.", between=(6, 14)),
) -> a.Scene:
    """Both trees for as long as the better one needs, with a disc for each wrong current."""
    good, bad = (repairs_needed(side, tree) for tree in TREES)
    panels, totals = [], []
    for tree, name in TREES.items():
        mesh = grid(side, tree)
        race = mesh.race(["cd"], Course(0, good / mesh.problem.n, frames=120, bunching=1.3), 0)
        (lane,) = race.lanes
        errors, gaps = lane.views["errors"][lane.at_frame], lane.gaps[lane.at_frame]
        radii = 135 / side * np.sqrt(np.minimum(errors / FULL_DISC, 1))
        shares = np.sqrt(gaps * _true_share(mesh))
        texts = [f"the currents are off by {a.percent(share)}" for share in shares]
        (x, y), room = mesh.middles.T, (side - 1) / 20
        totals.append(mesh.problem.lipschitz.sum())
        panels.append(
            a.Panel(
                f"{name}: S = {totals[-1]:,.0f}",
                a.Axis("", -room, side - 1 + room),
                a.Axis("", -3 * room, side - 1 + room),
                marks=[
                    a.Dots(x, y, radii, colour="alert", opacity=0.45, terms="wrong-current"),
                    *mesh.wires(3.5),
                    a.Dots(mesh.places[:, 0], mesh.places[:, 1], 3),
                    a.text((side - 1) / 2, -2.2 * room, texts, 16, colour="alert"),
                ],
                to_scale=True,
                name=tree,
            )
        )
    verdict = (
        f"To come within {TOLERANCE:.0%} of the real flow takes about {a.roughly(good)} repairs on "
        f"the branching tree, and {a.roughly(bad)} on the winding one."
    )
    legend = [
        *TREE_KEYS,
        a.Key("wrong current: a larger disc is more", "alert/0.45", None, "circle"),
    ]
    captions = [f"Repairs on each: {tick:,}" for tick in race.ticks]
    shares_left = (1 - 1 / np.array(totals)) ** np.array(race.ticks)[:, None]
    numbers = {
        "guarantee": [
            f"branching {a.percent(first, 0.001)}, winding {a.percent(second, 0.001)}"
            for first, second in shares_left
        ]
    }
    return a.Scene(panels, captions, verdict, legend=legend, numbers=numbers, seconds=14)
