"""Kaczmarz's method is coordinate descent, with one coordinate for each equation."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, Ints, as_dense
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Dots, Line, Mark, Readout, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.lessons.kaczmarz.chapters import two_lines
from acdm.player.story import Story
from acdm.problems.spd import SPDProblem
from acdm.specs.options import Number, setting

START, STEPS = np.array([-4.0, 0.0]), 8
RADII = (4.0, 3.0, 2.0, 1.0)
PUSH_COLOURS = ("lit", "chebyshev")
"""The colour of a step towards each of the lines."""


@dataclass(frozen=True)
class Settings:
    """How nearly parallel the lines are."""

    angle: int = setting(
        Number("angle", "Angle, in degrees", 40, "Between the lines. Small is hard.", 20, 90, 2)
    )


def compose(request: Request[Settings]) -> Scene:
    """Kaczmarz's method in the plane of x, beside a separate run of CD in that of the pushes."""
    problem = two_lines.wedge(request.settings.angle)
    rows, origin = as_dense(problem.matrix), np.zeros(2)
    # With x = START + Aᵀu, half the squared distance to the solution is this quadratic in u.
    bowl = SPDProblem(rows @ rows.T, -rows @ START)
    to_pushes = np.linalg.inv(rows)
    bottom = -START @ to_pushes
    done = np.arange(2 * STEPS + 1) // 2
    totals = two_lines.in_turn(bowl, origin, STEPS)
    circles = [radius * two_lines.CIRCLE for radius in RADII]
    tags = 2.5 * np.column_stack([np.abs(rows[:, 1]), rows[:, 0] * [-1, 1]])
    plane = Panel(
        "Kaczmarz",
        Axis("first unknown", -4.6, 3.2),
        Axis("second unknown", -3.2, 5.9),
        backdrop=[*_scenery(circles, rows, origin), *_names(tags, (-14, -20), (-14, 20))],
        marks=[
            *_sum_of_pushes(rows, totals[done]),
            *_steps(two_lines.in_turn(problem, START, STEPS), done),
        ],
        keys=[Key(f"push to line {at + 1}", colour) for at, colour in enumerate(PUSH_COLOURS)],
        to_scale=True,
    )
    low, high = -0.3 * bottom[0] - 0.6, 1.75 * bottom[0] + 0.6
    pushes = Panel(
        "The totals",
        Axis("total push to line 1", low, high),
        Axis("total push to line 2", low, high),
        backdrop=[
            *_scenery([(circle - START) @ to_pushes for circle in circles], rows @ rows.T, bottom),
            *_names((0.8 * tags - START) @ to_pushes, (-28, 8), (20, -20)),
        ],
        marks=_steps(totals, done),
        keys=[Key("the left's rings of equal distance, redrawn", "muted/0.5")],
        to_scale=True,
    )
    captions = [f"Step {k // 2 + 1}: push to line {k // 2 % 2 + 1}" for k in range(2 * STEPS)]
    return Scene([plane, pushes], ["The first guess", *captions], _verdict(rows), seconds=16)


def _sum_of_pushes(rows: Floats, totals: Floats) -> list[Mark]:
    """The totals as words, and as two arrows that lead from the start to the guess."""
    first, second = (
        f"[{colour}|{{:.1f}} of push {at}]" for at, colour in enumerate(PUSH_COLOURS, 1)
    )
    texts = [f"guess = start + {first} + {second}".format(*pair) for pair in totals]
    corners = START + np.stack([0 * totals, totals * [1, 0], totals], axis=1) @ rows
    arrows = [
        Line(
            corners[:, at : at + 2, 0],
            corners[:, at : at + 2, 1],
            arrow=True,
            colour=colour,
            width=1.5,
            dash="dash",
            glides=True,
        )
        for at, colour in enumerate(PUSH_COLOURS)
    ]
    return [*arrows, Readout(texts, is_left=True)]


def _scenery(contours: list[Floats], rows: Floats, solution: Floats) -> list[Mark]:
    return [
        *(figures.line(x, y, "muted/0.4", width=1, fill=0.05) for x, y in np.array(contours).mT),
        *two_lines.equation_lines(rows, solution),
        two_lines.solution_star(solution),
    ]


def _names(places: Floats, *offsets: tuple[float, float]) -> list[Mark]:
    return [
        Words(place[:1], place[1:], [[f"line {at}"]], 14, offset, colour="level")
        for at, (place, offset) in enumerate(zip(places, offsets, strict=True), 1)
    ]


def _steps(places: Floats, done: Ints) -> list[Mark]:
    """The steps in the colours of their lines, then the start and the moving point."""
    shown = places[np.minimum(np.arange(STEPS + 1), done[:, None])]
    steps = [
        Line(*shown[:, k : k + 2].transpose(2, 0, 1), colour=colour, width=3, glides=True)
        for k, colour in enumerate(PUSH_COLOURS * (STEPS // 2))
    ]
    start = Dots(places[:1, 0], places[:1, 1], 4, side=(-1, -1), colour="muted", label="start")
    return [*steps, start, two_lines.walker(places[done], "x")]


def _verdict(rows: Floats) -> str:
    longest, shortest = np.linalg.svd(rows, compute_uv=False)
    if np.isclose(longest, shortest):
        return (
            "The lines are at right angles, so the rings stay round, and two steps finish the job."
        )
    return (
        f"The rings on the left become a valley {number(longest / shortest, 3)} times as long "
        "as it is wide. The narrower the angle, the longer the valley."
    )


CHAPTER = chapter(
    "Why that is CD",
    Story(
        "Kaczmarz's method is coordinate descent in disguise",
        "A step pushes the guess straight at one [level|line], so the guess is always the start "
        "plus two total pushes (dashed). The right panel plots those two totals, and each step "
        "changes just one of them. That is coordinate descent (CD), so it can be accelerated just "
        "as CD can.",
        "Both panels show the same steps. Narrow the angle, and watch the rings on the right.",
    ),
    compose,
    Settings,
    knob="angle",
)
