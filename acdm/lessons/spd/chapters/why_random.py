"""A fixed order wins on the string and fails on Sun and Ye's matrix; random draws are safe."""

import numpy as np

from acdm import authoring as a

SIZE, COUPLING, TARGET = 50, 0.8, 1e-8
SHOWN_PASSES, MOST_PASSES = 300, 6000
PASSES = np.unique((SHOWN_PASSES * np.linspace(0, 1, 150) ** 2).round().astype(int))
"""The film starts slowly, because some orders finish early."""
ORDERS = {
    "cd-cyclic": "cyclic",
    "cd-shuffled": "shuffled",
    "cd": "random",
    "sor": "SOR",
    "acdm": "ACDM",
}
ROW_HEIGHT = 1.6
"""In units of the largest first error."""


def system(matrix: str) -> a.SPDProblem:
    """The string under an even load, or Sun and Ye's matrix with a random solution."""
    if matrix == "string":
        return a.SPDProblem(a.definite.second_difference(SIZE), np.ones(SIZE))
    return a.definite.sun_ye(SIZE, COUPLING, 0)


def run(problem: a.SPDProblem, method: str, seed: int = 0) -> tuple[a.Floats, a.Floats]:
    """The error and the relative gap after each pass."""
    states = a.iterates_after(a.plan(problem, method, seed=seed), np.arange(MOST_PASSES + 1))
    return states - problem.optimum(states[0]), a.relative_gaps(problem, states)


def passes_needed(gaps: a.Floats) -> int:
    """The first pass after which the relative gap is under `TARGET`."""
    return int(np.flatnonzero(gaps < TARGET)[0])


@a.chapter("why-random")
def why_random(
    matrix: str = a.slider(
        "The matrix",
        "string",
        "The string ties each unknown to its two neighbours. Sun and Ye's matrix has 1 on its "
        f"diagonal, and {COUPLING} everywhere else.",
        stops={"string": "the string", "sun-ye": "Sun and Ye's"},
    ),
) -> a.Scene:
    """The error in every unknown under each order, beside the gaps."""
    problem = system(matrix)
    rows: list[a.Mark] = []
    curves: list[a.Mark] = []
    needed = {}
    for at, (method, name) in enumerate(ORDERS.items()):
        errors, gaps = run(problem, method)
        needed[method] = f"{passes_needed(gaps):,}"
        rows += _row(method, name, errors[PASSES] / np.abs(errors[0]).max(), -ROW_HEIGHT * at)
        times = np.minimum(PASSES, passes_needed(gaps))
        curves.append(a.curve(times, gaps[times], method, name, 2.5))
    panels = [
        a.Panel(
            f"The error in each of {SIZE} unknowns",
            a.Axis("", -15, SIZE + 2),
            a.Axis("", 0.4 - ROW_HEIGHT * len(ORDERS), 1.1),
            marks=rows,
        ),
        a.Panel(
            "The gap",
            a.Axis("passes", 0, 1.3 * SHOWN_PASSES, ticks=a.ticks(range(0, SHOWN_PASSES + 1, 100))),
            a.Axis("gap ÷ the first gap", TARGET / 10, 5, log=True),
            marks=curves,
        ),
    ]
    counts = ", ".join(f"{name} {needed[method]}" for method, name in ORDERS.items())
    return a.Scene(
        panels,
        a.pass_captions(PASSES),
        f"Passes to shrink the gap to {a.number(TARGET)} of the first: {counts}.",
        numbers={
            "factor": a.number(a.plan(problem, "sor").relaxation, 3),
            "guarantee": a.numbers((1 - a.plan(problem, "cd").rate) ** (SIZE * PASSES)),
        },
        seconds=18,
    )


def _row(method: str, name: str, errors: a.Floats, height: float) -> list[a.Mark]:
    """One method's errors, as a filled profile about the level ``height``."""
    places = np.arange(SIZE + 2)
    profile = height + np.pad(errors, ((0, 0), (1, 1)))
    return [
        a.Line(places, profile, 0.25, colour=method, glides=True),
        a.text(-14.5, height, name, 15, anchor=0, colour=method),
    ]
