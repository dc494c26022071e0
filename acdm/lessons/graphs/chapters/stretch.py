"""A spanning tree, and the cycle that each other edge closes with it."""

from dataclasses import dataclass

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Bars, Dots, Line, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene, Targets
from acdm.lessons.graphs.chapters.grids import TREE_KEYS, grid
from acdm.player.story import Story
from acdm.specs.options import Number, setting

SIDE = 6
CYCLES = (SIDE - 1) ** 2


@dataclass(frozen=True)
class Settings:
    """Which edge outside the tree is chosen."""

    edge: int = setting(
        Number("edge", "Edge", 21, "Counted from the least stretch.", 1, CYCLES, is_drawn=True)
    )


def compose(request: Request[Settings]) -> Scene:
    """A walk along the tree between the chosen edge's ends, which counts its stretch."""
    mesh, rank = grid(SIDE, "random"), request.settings.edge
    problem = mesh.problem
    order = np.argsort(problem.lipschitz, kind="stable")
    edges, ranks = problem.off_tree[order], np.arange(1, CYCLES + 1)
    stretches = np.rint(problem.stretch[edges]).astype(int)
    stretch, walk = stretches[rank - 1], mesh.places[problem.cycle(order[rank - 1])]
    counts = np.arange(stretch + 1)
    walked = walk[np.minimum(counts, counts[:, None])]
    halfway, (x, y) = (walk[1:] + walk[:-1]) / 2, mesh.middles[edges].T
    beside = halfway + 0.2 * np.abs(np.diff(walk, axis=0))[:, ::-1]
    numerals = [[str(k) * bool(k <= count) for k in counts[1:]] for count in counts]
    names = [f"stretch {value}" for value in stretches]
    limits = Axis("", -0.4, SIDE - 0.6)
    network = Panel(
        "A grid of equal wires",
        limits,
        limits,
        backdrop=[
            Line(walk[:, 0], walk[:, 1], 0.09, colour="lit", opacity=0, terms="cycle"),
            *mesh.wires(4),
        ],
        marks=[
            Line(walked[..., 0], walked[..., 1], colour="lit", width=7, glides=True),
            Line(walk[[0, -1], 0], walk[[0, -1], 1], colour="lit", width=3, dash="dash"),
            Dots(mesh.places[:, 0], mesh.places[:, 1], 6),
            Dots(x, y, 6, "ring", colour="grab"),
            Dots(x[[rank - 1]], y[[rank - 1]], 9, colour="grab"),
            Words(beside[:, 0], beside[:, 1], numerals, 15, colour="lit"),
        ],
        keys=[*TREE_KEYS, Key("the cycle", "lit")],
        targets=Targets(x, y, names, {"edge": [str(at) for at in ranks]}),
        to_scale=True,
        columns=8,
    )
    bars = Panel(
        "Every dashed edge's stretch",
        Axis("edges, by stretch", 0.2, CYCLES + 0.8, ticks={}),
        Axis("stretch", 0, stretches.max() + 1),
        backdrop=[Bars(ranks, stretches, colour="muted", opacity=0.35, terms="stretch")],
        marks=[
            Bars([rank], counts[:, None], colour="lit", glides=True),
            Words(
                [rank],
                counts[:, None],
                [[str(k)] for k in counts],
                15,
                (0, 12),
                colour="lit",
                glides=True,
            ),
        ],
        columns=4,
    )
    verdict = (
        f"This edge's stretch is {stretch}. With the edge, the cycle has {stretch + 1} Ω, so "
        f"repairing a 1 V mismatch moves only 1/{stretch + 1} A."
    )
    captions = [f"Along the tree: {count} of {stretch}" for count in counts]
    return Scene([network, bars], captions, verdict, seconds=0.6 * float(stretch))


CHAPTER = chapter(
    "A tree's cycles",
    Story(
        "Each edge outside a tree closes one cycle to repair",
        "A network has far too many cycles to check, so pick a tree, which joins all nodes with "
        "no cycle. Each dashed edge then closes [lit|exactly one], and only those need repairing. "
        "Its stretch is the number of tree wires between its ends, and more stretch means slower "
        "repairs.",
        "Click the ring on any dashed edge. Which has the longest way round?",
    ),
    compose,
    Settings,
    stand_in=Number("edge", "Edge, by stretch", 1, "", 1, CYCLES),
)
