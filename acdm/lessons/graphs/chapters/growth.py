"""As a grid grows, CD's passes follow its tree's stretch, and ACDM's the square root of that."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from acdm import authoring as a
from acdm.experiments.graph_growth import costs_on_grid
from acdm.lessons.graphs.chapters.grids import grid

SIDES = (8, 12, 18, 27, 40, 60)
NODES = np.square(SIDES)
TREES = {"low-stretch": "Branching", "petal": "Petals", "dfs": "Winding"}
PIXELS, WIRE = 357, 3
"""The side of a tree's picture, and the width of a wire in it."""


def passes_for_factor_e(side: int, tree: str, method: str) -> float:
    """The passes that one run took for each factor e in the gap."""
    problem = grid(side, tree).problem
    repairs = costs_on_grid(side, tree)[method].steps * problem.network.edge_count
    return float(repairs / problem.n / np.log(10))


@a.chapter("growth")
def growth(
    report: a.Report,
    tree: str = a.slider("Tree", "low-stretch", "From least stretch to most.", stops=TREES),
) -> a.Scene:
    """The tree of each grid in turn, beside the measured passes and their guarantees."""
    rows = []
    for done, side in enumerate(SIDES):
        report(done / len(SIDES), f"Solving a grid of {side * side:,} nodes")
        rows.append([passes_for_factor_e(side, tree, method) for method in a.RIVALS])
    measured = dict(zip(a.RIVALS, np.array(rows).T, strict=True))
    means = np.array([grid(side, tree).problem.lipschitz.mean() for side in SIDES])
    guarantees = {"cd": means, "acdm": 2 * np.sqrt(means)}
    pixels = np.array([_tree_pixels(side, tree) for side in SIDES])
    edge = a.Axis("", -0.02, 1.02)
    trees = a.Panel(
        "The grid's tree",
        edge,
        edge,
        marks=[a.Picture(pixels, (0, 1, 0, 1), None, True, colour="level", terms="tree")],
        to_scale=True,
        columns=5,
    )
    verdict = (
        f"With {_growth(NODES)} times the nodes, S/n is {_growth(means)} times as large. CD takes "
        f"{_growth(measured['cd'])} times the passes, and ACDM {_growth(measured['acdm'])} times."
    )
    return a.Scene(
        [trees, _passes_panel(measured, guarantees)],
        [f"{side}×{side} nodes" for side in SIDES],
        verdict,
        numbers={key: [f"{p:.1f} passes" for p in own] for key, own in guarantees.items()},
        seconds=9,
    )


def _growth(values: a.Floats) -> str:
    return a.number(values[-1] / values[0], 2)


def _tree_pixels(side: int, tree: str) -> NDArray[np.uint8]:
    mesh, pixels = grid(side, tree), np.zeros((PIXELS, PIXELS), np.uint8)
    ends = np.sort(mesh.ends[mesh.problem.in_tree], axis=1) * (PIXELS - WIRE) // (side - 1)
    for (left, foot), (right, top) in ends:
        pixels[foot : top + WIRE, left : right + WIRE] = 255
    return pixels[::-1]


def _passes_panel(measured: dict[str, a.Floats], guarantees: dict[str, a.Floats]) -> a.Panel:
    marks: list[a.Mark] = []
    for method, name in a.RIVALS.items():
        marks += [
            a.Path(NODES, guarantees[method], symbol=None, colour=method, dash="dash", width=1.5),
            replace(a.curve(NODES, measured[method], method, name), has_dots=True),
        ]
    return a.Panel(
        "Passes for each factor e",
        a.Axis("nodes (log scale)", 50, 11_000, True, a.ticks([100, 1000, 10_000])),
        a.Axis("passes", 0, 1.05 * guarantees["cd"].max(), is_steady=False),
        marks=marks,
        keys=[a.Key("measured", "ink"), a.Key("guarantee", "ink", "dash")],
        columns=7,
    )
