"""What a step of each form costs on the machine that serves the app."""

import numpy as np

from acdm.experiments.timing import seconds_per_step
from acdm.problems.gallery import definite
from acdm.drawing import figures
from acdm.experiments.race import Report
from acdm.drawing.scene import Key, Panel, Scene
from acdm.drawing.wording import number


def compose_timing(report: Report) -> Scene:
    """Time per step against n, measured now, on a 2-D Poisson matrix."""
    sides = (5, 10, 20, 40, 80, 160, 320)
    forms = {
        "CD": ("cd", "lazy", "cd"),
        "Lazy ACDM": ("acdm", "lazy", "acdm"),
        "Plain ACDM": ("acdm", "plain", "gd"),
    }
    sizes, times = np.square(sides), {name: list[float]() for name in forms}
    for done, side in enumerate(sides):
        report(done / len(sides), f"Timing n = {side * side:,}")
        problem = definite.poisson_square(side)
        for name, (method, form, _) in forms.items():
            steps = int(1e8 / (problem.n + 100)) if form == "plain" else 1_500_000
            times[name].append(
                1e9
                * seconds_per_step(
                    problem, steps, 2, method=method, form=form, sigma=19 / (side + 1) ** 2
                )
            )
    traces = [
        trace
        for name, (_, form, colour) in forms.items()
        for trace in (
            figures.line(sizes, times[name], colour, dash="dash" if form == "plain" else "solid"),
            figures.points(
                sizes, times[name], colour, name, symbol="square" if name == "CD" else "circle"
            ),
        )
    ]
    cd, lazy, plain = (timings[-1] for timings in times.values())
    return Scene(
        [
            Panel(
                "Time per step on this machine",
                figures.log_axis("unknowns n", sizes),
                figures.log_axis("nanoseconds", *times.values()),
                traces=traces,
                columns=12,
                rows=5,
            )
        ],
        [""],
        f"At n = {sizes[-1]:,} a step takes {number(cd, 2)} ns for CD, {number(lazy, 2)} ns for "
        f"lazy ACDM and {number(plain, 2)} ns for plain ACDM.",
        legend=[
            Key(name, colour, "dash" if form == "plain" else "solid")
            for name, (_, form, colour) in forms.items()
        ],
    )
