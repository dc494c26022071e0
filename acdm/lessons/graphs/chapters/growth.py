"""On a tree of low stretch, the work for each edge grows slowly, and ACDM's more slowly."""

from dataclasses import dataclass, replace

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Mark, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.graph_growth import costs_on_grid
from acdm.player.story import Story
from acdm.specs.options import Choice, setting

SIDES = (8, 12, 18, 27, 40, 60, 90)
NODES = np.square(SIDES)
NAMES, POWERS = {"cd": "CD", "acdm": "ACDM"}, {"cd": 2, "acdm": 1.5}
TREES = {"low-stretch": "Branching", "petal": "Petals", "dfs": "Winding"}
BOUNDS = (
    "The dashed bounds are S and √(2nS̃) repairs, for each factor e in the expected gap. S is the "
    "total length of the tree's n cycles, and S̃ first raises each short one to the average. A grid "
    "has about as many cycles as nodes."
)


@dataclass(frozen=True)
class Settings:
    """The kind of tree."""

    tree: str = setting(Choice("tree", "Tree", "low-stretch", "From least stretch to most.", TREES))


def compose(request: Request[Settings]) -> Scene:
    """Measured steps under the theorems' counts, and measured work beside the two logarithms."""
    rows = []
    for done, side in enumerate(SIDES):
        request.report(done / len(SIDES), f"Solving a grid of {side * side:,} nodes")
        rows.append(costs_on_grid(side, request.settings.tree))
    steps, promised, work = (
        {method: np.array([row[method][part] for row in rows]) for method in NAMES}
        for part in range(3)
    )
    shapes = {m: work[m][0] * (np.log(NODES) / np.log(NODES[0])) ** POWERS[m] for m in NAMES}
    panels = [
        _panel(
            "Repairs, to cut the error tenfold",
            "repairs for each edge",
            steps,
            promised,
            ("CD's bound", "ACDM's bound"),
            "dash",
        ),
        _panel(
            "Work = repairs × operations in each",
            "operations for each edge",
            work,
            shapes,
            ("shape of log² n", "shape of log^{1.5} n"),
            "dot",
        ),
    ]
    cd, acdm = (number(work[method][-1] / work[method][0], 2) for method in NAMES)
    stretches = [row["cd"].stretch for row in rows]
    verdict = (
        f"With {number(NODES[-1] / NODES[0], 2)} times the nodes, CD's work for each edge is {cd} "
        f"times as much, and ACDM's {acdm} times. Both outgrow their dotted shapes, mainly because "
        f"here the stretch grows {number(stretches[-1] / stretches[0], 2)} times, and log n only "
        f"{number(np.log(NODES[-1]) / np.log(NODES[0]), 2)} times."
    )
    captions = [f"{n:,} nodes · stretch {own:.1f}" for n, own in zip(NODES, stretches, strict=True)]
    legend = [
        Key("measured", "ink"),
        Key("theorem's bound", "ink", "dash", about=BOUNDS),
        Key("shape only, not a bound", "ink", "dot"),
    ]
    return Scene(panels, captions, verdict, legend=legend, seconds=7, notes=[BOUNDS])


def _panel(
    title: str,
    quantity: str,
    measured: dict[str, Floats],
    theory: dict[str, Floats],
    names: tuple[str, str],
    dash: str,
) -> Panel:
    marks: list[Mark] = []
    for (method, name), guide in zip(NAMES.items(), names, strict=True):
        marks += [
            Path(
                NODES,
                theory[method],
                None,
                None,
                colour=method,
                dash=dash,
                width=1.4,
                label=guide,
            ),
            Path(
                NODES,
                measured[method],
                colour=method,
                width=3,
                label=name,
                name=name,
                has_dots=True,
            ),
        ]
    ticks: dict[float, str] = {size: f"{size:,}" for size in (100, 1000, 10_000)}
    x = Axis("nodes in the grid, n (log scales)", 50, 90_000, True, ticks)
    y = figures.log_axis(quantity, *measured.values(), *theory.values())
    return Panel(title, x, replace(y, is_steady=False), marks=marks)


CHAPTER = chapter(
    "Larger and larger",
    Story(
        "On a branching tree, the work for each edge grows only slowly",
        "For each edge, CD's repairs grow with the tree's average stretch, and ACDM's with its "
        "square root. On n nodes a repair takes only about log n operations, since the voltage "
        "drops along the tree are kept as subtotals. A stretch that grows like log n, the best "
        "that a grid allows, makes the work log² n for CD, and log^{1.5} n for ACDM.",
        "Switch to a worse tree. Which method suffers more?",
    ),
    compose,
    Settings,
    knob="tree",
)
