"""On a tree of low stretch, the work for each edge grows slowly, and ACDM's more slowly."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.drawing.marks import Line, Mark, Path
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.graph_growth import costs_on_grid
from acdm.lessons.chapter import chapter
from acdm.lessons.request import Request
from acdm.player.story import Story
from acdm.specs.options import Choice, setting

SIDES = (8, 12, 18, 27, 40, 60, 90)
NODES = np.square(SIDES)
NAMES, POWERS = {"cd": "CD", "acdm": "ACDM"}, {"cd": 2, "acdm": 1.5}
TREES = {"low-stretch": "Branching", "petal": "Petals", "dfs": "Winding"}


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
            "Repairs",
            Axis("measured repairs for each edge, to cut the error tenfold", 1.5, 300, log=True),
            steps,
            promised,
            ("CD's bound, from S", "ACDM's, from √(2nS̃)"),
            "dot",
        ),
        _panel(
            "Work",
            Axis(
                "measured sums touched for each edge, to cut the error tenfold",
                15,
                10_000,
                log=True,
            ),
            work,
            shapes,
            ("log² n", "log^{1.5} n: shapes, not bounds"),
            "dash",
        ),
    ]
    cd, acdm = (work[method] for method in NAMES)
    logs = np.log(NODES[-1]) / np.log(NODES[0])
    verdict = (
        f"With {number(NODES[-1] / NODES[0], 2)} times the nodes, CD's work for each edge grows "
        f"{number(cd[-1] / cd[0], 2)} times and ACDM's {number(acdm[-1] / acdm[0], 2)} times. The "
        f"two shapes grow only {number(logs**2, 2)} and {number(logs**1.5, 2)} times, because on "
        "these grids the average stretch grows faster than log n."
    )
    captions = [f"A grid of {nodes:,} nodes" for nodes in NODES]
    return Scene(panels, captions, verdict, seconds=7)


def _panel(
    title: str,
    y: Axis,
    measured: dict[str, Floats],
    theory: dict[str, Floats],
    names: tuple[str, str],
    dash: str,
) -> Panel:
    guides: list[Mark] = [Line(NODES, theory[m], colour=m, dash=dash, width=1.4) for m in NAMES]
    marks = [
        Path(NODES, measured[m], colour=m, width=3, label=name, name=name, has_dots=True)
        for m, name in NAMES.items()
    ]
    ticks: dict[float, str] = {size: f"{size:,}" for size in (100, 1000, 10_000)}
    x = Axis("nodes in the grid", 50, 30_000, True, ticks)
    keys = [Key(name, method, dash) for method, name in zip(NAMES, names, strict=True)]
    return Panel(title, x, y, backdrop=guides, marks=marks, keys=keys)


CHAPTER = chapter(
    "Larger and larger",
    Story(
        "On a good tree, the work for each edge grows only slowly",
        "Work is repairs, on the left, times the cost of one, and a repair touches only about "
        "log n stored sums, where n counts the cycles, about one for each node. For each edge, "
        "CD's repairs follow the average stretch, and ACDM's its square root. With a stretch "
        "near log n, that makes the work grow like log² n for CD and log^{1.5} n for ACDM: the "
        "paper's headline.",
        "Switch to a worse tree. Which method suffers more?",
    ),
    compose,
    Settings,
    knob="tree",
)
