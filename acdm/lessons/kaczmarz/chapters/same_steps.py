"""Kaczmarz's method is coordinate descent, with one coordinate for each equation."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.kaczmarz.chapters import two_lines

START, STEPS = np.array([-4.0, 0.0]), 8
RADII = (4.0, 3.0, 2.0, 1.0)
LINE_COLOURS = ("lit", "chebyshev")
"""The colour of a step towards each of the lines."""


@a.chapter("same-steps")
def same_steps(
    angle: int = a.slider(
        "Angle, in degrees", 40, "Between the lines. Small is hard.", between=(20, 90), step=2
    ),
) -> a.Scene:
    """Kaczmarz's method in the plane of x, beside a separate run of CD in that of the totals u."""
    problem = two_lines.wedge(angle)
    rows, origin = problem.matrix, np.zeros(2)
    # With x = START + Aᵀu, half the squared distance to the solution is this quadratic in u.
    bowl = a.SPDProblem(rows @ rows.T, -rows @ START)
    to_totals = np.linalg.inv(rows)
    bottom = -START @ to_totals
    done = np.arange(2 * STEPS + 1) // 2
    totals = a.in_turn(bowl, origin, STEPS)
    circles = [radius * two_lines.CIRCLE for radius in RADII]
    tags = 2.5 * np.column_stack([np.abs(rows[:, 1]), rows[:, 0] * [-1, 1]])
    plane = a.Panel(
        "Kaczmarz moves x",
        a.Axis("", -4.6, 3.2),
        a.Axis("", -3.2, 5.9),
        backdrop=[*_scenery(circles, rows, origin), *_names(tags, (-14, -20), (-14, 20))],
        marks=[
            *_sum_of_moves(rows, totals[done]),
            *_steps(a.in_turn(problem, START, STEPS), done),
        ],
        name="x",
        to_scale=True,
    )
    low, high = -0.3 * bottom[0] - 0.6, 1.75 * bottom[0] + 0.6
    valley = a.Panel(
        "CD moves u",
        a.Axis("", low, high),
        a.Axis("", low, high),
        backdrop=[
            *_scenery([(circle - START) @ to_totals for circle in circles], rows @ rows.T, bottom),
            *_axes(0.92 * high),
            *_names((0.8 * tags - START) @ to_totals, (-28, 8), (20, -20)),
        ],
        marks=_steps(totals, done),
        name="u",
        to_scale=True,
    )
    captions = [f"Step {k // 2 + 1}: land on line {k // 2 % 2 + 1}" for k in range(2 * STEPS)]
    errors = START + totals @ rows
    step = np.maximum(np.arange(len(done)) - 1, 0) // 2
    numbers = {
        "first": a.numbers(totals[done, 0]),
        "second": a.numbers(totals[done, 1]),
        "f": a.numbers(np.sum(errors[done] ** 2, axis=1).round(12) / 2),
        "curvature": a.numbers(problem.lipschitz[step % 2]),
        "slope": a.numbers(np.sum(rows[step % 2] * errors[step], axis=1).round(12)),
    }
    legend = [
        *(a.Key(f"step along a_{{{at}}}", colour) for at, colour in enumerate(LINE_COLOURS, 1)),
        a.Key("contours of f", "muted/0.5"),
    ]
    return a.Scene(
        [plane, valley],
        ["The start", *captions],
        _verdict(rows),
        legend=legend,
        numbers=numbers,
        seconds=16,
    )


def _axes(length: float) -> list[a.Mark]:
    """An axis for each total, in the colour of the steps that change it."""
    marks: list[a.Mark] = []
    for at, (tip, offset) in enumerate(zip(length * np.eye(2), ((-8, -15), (16, -4)), strict=True)):
        marks += [
            a.arrow(np.array([0 * tip, tip]), colour=LINE_COLOURS[at], width=1),
            a.text(tip[0], tip[1], f"u_{{{at + 1}}}", 16, offset, colour=LINE_COLOURS[at]),
        ]
    return marks


def _sum_of_moves(rows: a.Floats, totals: a.Floats) -> list[a.Mark]:
    """The totals as two arrows that lead from the start to the iterate."""
    corners = START + np.stack([0 * totals, totals * [1, 0], totals], axis=1) @ rows
    return [
        a.arrow(corners[:, at : at + 2], colour=colour, width=1.5, dash="dash", glides=True)
        for at, colour in enumerate(LINE_COLOURS)
    ]


def _scenery(contours: list[a.Floats], rows: a.Floats, solution: a.Floats) -> list[a.Mark]:
    return [
        *(a.line(x, y, "muted/0.4", width=1, fill=0.05) for x, y in np.array(contours).mT),
        *two_lines.equation_lines(rows, solution),
        a.goal(solution),
    ]


def _names(places: a.Floats, *offsets: tuple[float, float]) -> list[a.Mark]:
    return [
        a.text(place[0], place[1], f"line {at}", 14, offset, colour="level")
        for at, (place, offset) in enumerate(zip(places, offsets, strict=True), 1)
    ]


def _steps(places: a.Floats, done: a.Ints) -> list[a.Mark]:
    """The steps in the colours of their lines, then the start and the moving point."""
    shown = places[np.minimum(np.arange(STEPS + 1), done[:, None])]
    steps = [
        a.through(shown[:, k : k + 2], colour=colour, width=3, glides=True)
        for k, colour in enumerate(LINE_COLOURS * (STEPS // 2))
    ]
    return [*steps, a.start(places[0]), a.walker(places[done], "x")]


def _verdict(rows: a.Floats) -> str:
    longest, shortest = np.linalg.svd(rows, compute_uv=False)
    if np.isclose(longest, shortest):
        return "The lines are at right angles, so the contours stay round, and two steps suffice."
    return (
        f"In u, the round contours become a valley {a.number(longest / shortest, 3)} times as long "
        "as it is wide."
    )
