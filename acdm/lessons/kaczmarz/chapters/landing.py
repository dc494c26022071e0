"""An equation is a line, and a step of Kaczmarz's method goes to its nearest point."""

from dataclasses import dataclass

import numpy as np

from acdm.authoring.chapters import chapter
from acdm.composing.editor import Changes, Edit
from acdm.composing.request import Request
from acdm.drawing.handles import Handle
from acdm.drawing.marks import Dots, Line, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.lessons.kaczmarz.chapters import two_lines
from acdm.lessons.kaczmarz.pictures import segments_of
from acdm.player.story import Story
from acdm.problems.rectangular import KaczmarzProblem
from acdm.specs.options import Choice, Point, SettingValues, setting

ROWS, SOLUTION = np.array([[1.0, 4.0], [1.0, -2.0]]), np.array([2.0, 1.0])
PROBLEM = KaczmarzProblem(ROWS, ROWS @ SOLUTION)
EQUATIONS = ("equation 1:  x_{1} + 4x_{2} = 6", "equation 2:  x_{1} − 2x_{2} = 0")
USUAL_START, STEPS = (-4.0, 0.2), 8
LOW, HIGH = np.array([-6.0, -2.6]), np.array([5.0, 3.6])
START = Point("guess", "Start point", None, "Drag the ring in the picture.", is_drawn=True)


@dataclass(frozen=True)
class Settings:
    """Where the first guess lies."""

    guess: tuple[float, float] | None = setting(START)


def compose(request: Request[Settings]) -> Scene:
    """Each step in two stages: a line lights up, and then x goes to it."""
    start = np.clip(request.settings.guess or USUAL_START, LOW, HIGH)
    places = two_lines.in_turn(PROBLEM, start, STEPS)
    frames = np.arange(2 * STEPS + 1)
    done, chosen = frames // 2, np.where(frames, (frames - 1) // 2 % 2, -1)
    distances = np.linalg.norm(places - SOLUTION, axis=1)
    rings = SOLUTION + distances[done, None, None] * two_lines.CIRCLE
    lit = segments_of(chosen, two_lines.line_ends(ROWS, SOLUTION))
    landed = np.where((np.arange(STEPS + 1) <= done[:, None])[..., None], places, np.nan)
    panel = Panel(
        "Every point is a guess",
        Axis("first unknown, x_{1}", LOW[0], HIGH[0]),
        Axis("second unknown, x_{2}", LOW[1], HIGH[1]),
        backdrop=[
            *two_lines.equation_lines(ROWS, SOLUTION),
            Words([-1.6, -0.2], [2.55, -1.1], [EQUATIONS], 15, colour="level"),
        ],
        marks=[
            Line(*lit, colour="level", width=11, opacity=0.25),
            Line(rings[..., 0], rings[..., 1], colour="muted", width=1.2, dash="dash", glides=True),
            two_lines.walked(places, done, "x"),
            Dots(landed[:, 1:, 0], landed[:, 1:, 1], 4, colour="x"),
            two_lines.solution_star(SOLUTION, (1, 1)),
            two_lines.walker(places[done], "x", "x"),
        ],
        keys=[
            Key("the steps", "x"),
            Key("the equation in use", "level/0.3"),
            Key("as far from the solution as x is", "muted", "dash"),
        ],
        handles=[Handle("guess", start[0], start[1], "The first guess: drag it", "start", "ring")],
        columns=12,
        to_scale=True,
    )
    stages = ("pick equation", "land on line")
    captions = [f"Step {k // 2 + 1}: {stages[k % 2]} {k // 2 % 2 + 1}" for k in frames[:-1]]
    verdict = (
        f"In {STEPS} steps the distance to the solution goes from {number(distances[0], 2)} to "
        f"{number(round(distances[-1], 9), 2)}, and no step adds to it."
    )
    if distances[0] == 0:
        verdict = "The start is the solution. It lies on both lines, so no step moves it."
    return Scene([panel], ["The first guess", *captions], verdict, seconds=16)


def _move_start(values: SettingValues, edit: Edit) -> Changes:
    if edit.key != "guess" or not edit.points:
        return {}
    x, y = np.clip(edit.points[-1], LOW, HIGH).round(2).tolist()
    return {START.key: START.spell((x, y))}


CHAPTER = chapter(
    "Land on a line",
    Story(
        "Solve a system by fixing one equation at a time",
        "An equation in two unknowns holds along a [level|line], and the solution is where the "
        "lines cross. Kaczmarz's method picks one equation and moves the guess x to the nearest "
        "point of its line. A step reads only that equation, so it stays cheap among millions.",
        "Drag the start. Can you find a step that leaves the dashed circle?",
    ),
    compose,
    Settings,
    edit=_move_start,
    stand_in=Choice(
        "guess",
        "The start",
        "",
        "",
        {"": "left", "-5,3": "upper left", "-2,-2.4": "below", "4.5,-2": "lower right"},
    ),
)
