"""On a tree of low stretch, the work for each edge grows slowly, and ACDM's more slowly."""

from dataclasses import replace

import numpy as np

from acdm import authoring as a
from acdm.experiments.graph_growth import costs_on_grid

SIDES = (8, 12, 18, 27, 40, 60, 90)
NODES = np.square(SIDES)
POWERS = {"cd": 2, "acdm": 1.5}
TREES = {"low-stretch": "Branching", "petal": "Petals", "dfs": "Winding"}


@a.chapter("growth")
def growth(
    report: a.Report,
    tree: str = a.slider("Tree", "low-stretch", "From least stretch to most.", stops=TREES),
) -> a.Scene:
    """Measured steps under the theorems' counts, and measured work beside the two logarithms."""
    rows = []
    for done, side in enumerate(SIDES):
        report(done / len(SIDES), f"Solving a grid of {side * side:,} nodes")
        rows.append(costs_on_grid(side, tree))
    steps = {m: np.array([row[m].steps for row in rows]) for m in a.RIVALS}
    promised = {m: np.array([row[m].promised_steps for row in rows]) for m in a.RIVALS}
    work = {m: np.array([row[m].work for row in rows]) for m in a.RIVALS}
    shapes = {m: work[m][0] * (np.log(NODES) / np.log(NODES[0])) ** POWERS[m] for m in a.RIVALS}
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

    stretches = np.array([row["cd"].stretch for row in rows])
    verdict = (
        f"With {_growth(NODES)} times the nodes, CD's work for each edge is {_growth(work['cd'])} "
        f"times as much, and ACDM's {_growth(work['acdm'])} times. Both outgrow their dotted "
        f"shapes, mainly because here the stretch grows {_growth(stretches)} times, and log n only "
        f"{_growth(np.log(NODES))} times."
    )
    captions = [f"{n:,} nodes · stretch {own:.1f}" for n, own in zip(NODES, stretches, strict=True)]
    legend = [
        a.Key("measured", "ink"),
        a.Key("theorem's bound", "ink", "dash", about=a.notes_of(__file__)[0]),
        a.Key("shape only, not a bound", "ink", "dot"),
    ]
    return a.Scene(panels, captions, verdict, legend=legend, seconds=7)


def _growth(values: a.Floats) -> str:
    return a.number(values[-1] / values[0], 2)


def _panel(
    title: str,
    quantity: str,
    measured: dict[str, a.Floats],
    theory: dict[str, a.Floats],
    names: tuple[str, str],
    dash: str,
) -> a.Panel:
    marks: list[a.Mark] = []
    for (method, name), guide in zip(a.RIVALS.items(), names, strict=True):
        marks += [
            a.Path(
                NODES, theory[method], symbol=None, colour=method, dash=dash, width=1.4, label=guide
            ),
            replace(a.curve(NODES, measured[method], method, name), has_dots=True),
        ]
    x = a.Axis("nodes in the grid, n (log scales)", 50, 90_000, True, a.ticks([100, 1000, 10_000]))
    y = a.log_axis(quantity, *measured.values(), *theory.values())
    return a.Panel(title, x, replace(y, is_steady=False), marks=marks)
