"""An equation is a line, and a step of Kaczmarz's method goes to its nearest point."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.kaczmarz.chapters import two_lines
from acdm.lessons.kaczmarz.pictures import segments_of

ROWS, SOLUTION = np.array([[1.0, 4.0], [1.0, -2.0]]), np.array([2.0, 1.0])
PROBLEM = a.KaczmarzProblem(ROWS, ROWS @ SOLUTION)
EQUATIONS = {
    "equation 1:  x_{1} + 4x_{2} = 6": (1.2, 3.05),
    "equation 2:  x_{1} − 2x_{2} = 0": (0.6, -1.6),
}
LOW, HIGH, STEPS = (-6.0, -2.6), (5.0, 3.6), 8
PLACES = {"": "left", "-5,3": "upper left", "-2,-2.4": "below", "4.5,-2": "lower right"}


@a.chapter("land-on-a-line")
def landing(
    guess: a.Point = a.handle(
        "start", (-4, 0.2), "The first iterate: drag it", within=(LOW, HIGH), offline=PLACES
    ),
) -> a.Scene:
    """Each step in two beats: a line lights up, and then x goes to it."""
    places = a.in_turn(PROBLEM, guess.at, STEPS)
    frames = np.arange(2 * STEPS + 1)
    done, chosen = frames // 2, np.where(frames, (frames - 1) // 2 % 2, -1)
    distances = np.linalg.norm(places - SOLUTION, axis=1)
    rings = SOLUTION + distances[done, None, None] * two_lines.CIRCLE
    lit = segments_of(chosen, two_lines.line_ends(ROWS, SOLUTION))
    landed = a.only((np.arange(STEPS + 1) <= done[:, None])[..., None], places)
    step = np.maximum(frames - 1, 0) // 2
    rows, feet = ROWS[step % 2], places[step + 1]
    squares = np.sum(rows**2, axis=1)
    mismatches = np.sum(rows * (places[step] - SOLUTION), axis=1).round(9)
    normals = a.link(feet, feet + rows / np.sqrt(squares)[:, None])
    panel = a.Panel(
        "Two equations",
        a.Axis("first unknown, x_{1}", LOW[0], HIGH[0]),
        a.Axis("second unknown, x_{2}", LOW[1], HIGH[1]),
        backdrop=[
            *two_lines.equation_lines(ROWS, SOLUTION),
            a.texts(EQUATIONS, 15, colour="level"),
        ],
        marks=[
            a.Line(*lit, colour="level", width=11, opacity=0.25),
            a.through(rings, colour="muted", width=1.2, dash="dash", glides=True),
            a.trail(places, done, "x"),
            a.Dots(landed[:, 1:, 0], landed[:, 1:, 1], 4, colour="x"),
            a.arrow(a.only(frames[:, None, None] > 0, normals), colour="lit", width=2.5),
            a.goal(SOLUTION, side=(1, 1)),
            a.walker(places[done], "x", "x"),
        ],
        keys=[
            a.Key("line in use", "level/0.3"),
            a.Key("direction of a_{i}", "lit"),
            a.Key("same error as x", "muted", "dash"),
        ],
        handles=[guess.ring],
        columns=12,
        to_scale=True,
    )
    beats = ("pick equation", "land on line")
    captions = [f"Step {k // 2 + 1}: {beats[k % 2]} {k // 2 % 2 + 1}" for k in frames[:-1]]
    verdict = (
        f"In {STEPS} steps the error goes from {a.number(distances[0], 2)} to "
        f"{a.number(round(distances[-1], 9), 2)}, and no step adds to it."
    )
    if distances[0] == 0:
        verdict = "The start is the solution. It lies on both lines, so no step moves it."
    numbers = {
        "move": [f"{a.number(g, 2)} ÷ {L:g}" for g, L in zip(mismatches, squares, strict=True)],
        "row": [f"({', '.join(a.numbers(row))})" for row in rows],
    }
    return a.Scene([panel], ["The start", *captions], verdict, numbers=numbers, seconds=16)
