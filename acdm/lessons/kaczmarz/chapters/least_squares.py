"""Where lines do not meet, steps by rows hop for ever, and steps by columns settle."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.kaczmarz.chapters import two_lines
from acdm.problems.rectangular import LeastSquaresProblem

TURNS = np.radians([95, 135, 175])
ROWS = np.column_stack([np.cos(TURNS), np.sin(TURNS)])
CROSSING, START, STEPS = np.array([0.6, -0.6]), np.array([-2.6, -2.5]), 18
TITLES = {"rows": "By rows: Kaczmarz", "columns": "By columns: CD"}


def measurements(miss: float) -> a.Floats:
    """b, if the middle line passes this far from where the other two cross."""
    return np.asarray(ROWS @ CROSSING + [0, miss, 0])


@a.chapter("least-squares")
def least_squares(
    miss: float = a.slider(
        "How far one line misses",
        2.0,
        "Its distance from the crossing of the other two.",
        stops=(0.0, 0.25, 0.5, 1.0, 1.5, 2.0),
    ),
) -> a.Scene:
    """The same three lines twice, with the rows taken in turn, and with the columns."""
    rhs = measurements(miss)
    fit = LeastSquaresProblem(ROWS, rhs)
    paths = {
        "rows": a.in_turn(a.KaczmarzProblem(ROWS, rhs), START, STEPS),
        "columns": fit.answer(a.in_turn(fit, fit.start(START), STEPS)),
    }
    best = fit.nearest_solution(START)
    heights = {key: np.sum((path @ ROWS.T - rhs) ** 2, axis=1) / 2 for key, path in paths.items()}
    hop = float(np.linalg.norm(paths["rows"][-1] - paths["rows"][-2]))
    verdict = (
        f"Kaczmarz's step {STEPS} is still {a.number(hop, 2)} long. By columns, f has settled at "
        f"{a.number(heights['columns'][-1], 2)}, the least that it can be."
        if miss
        else "The lines meet, so both methods close in on the solution, where f is 0."
    )
    return a.Scene(
        [_panel(TITLES[key], path, rhs, best) for key, path in paths.items()],
        a.step_captions(range(STEPS + 1)),
        verdict,
        legend=[
            a.Key("equations", "level"),
            a.Key("steps", "x"),
            a.Key("mismatches", "alert", "dash"),
            a.Key("least squares", "ink", None, "star"),
        ],
        numbers={key: [f"{f:.2f}" for f in values] for key, values in heights.items()},
        seconds=16,
    )


def _panel(title: str, path: a.Floats, rhs: a.Floats, best: a.Floats) -> a.Panel:
    # Each row has length 1, so a mismatch is the distance to its line.
    feet = path[:, None] - (path @ ROWS.T - rhs)[..., None] * ROWS
    return a.Panel(
        title,
        a.Axis("", -3.6, 1.6),
        a.Axis("", -3, 3.4),
        backdrop=[
            line
            for row, offset in zip(ROWS, rhs, strict=True)
            for line in two_lines.equation_lines(row[None], offset * row)
        ],
        marks=[
            a.trail(path, range(STEPS + 1), "x", 2),
            *(
                a.through(a.link(path, foot), colour="alert", dash="dash", glides=True)
                for foot in feet.transpose(1, 0, 2)
            ),
            a.start(START, (1, -1)),
            a.walker(path, "x"),
            a.dot(best, 8, "star"),
        ],
        to_scale=True,
        name=title,
    )
