"""A step of CD goes to the bottom of a parabola that lies above f."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing.marks import Dots, Line
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.iterations import iterations
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.player.story import Story
from acdm.problems.smooth import SmoothProblem
from acdm.specs.options import Ladder, setting

GREATEST_CURVATURE, START, STEPS = 1.1, -4.6, 5
STAGES = ("read the slope", "fit the parabola", "go to its bottom", "land on f")
ACROSS = np.linspace(-6, 6, 241)


@dataclass(frozen=True)
class Settings:
    """How sharply the parabola is bent."""

    bend: float = setting(
        Ladder(
            "bend",
            "The parabola's curvature ÷ L_{i}",
            1.0,
            "At 1 the parabola curves as sharply as f does anywhere.",
            (0.12, 0.25, 0.5, 1.0, 2.0, 4.0),
        )
    )


def height(place: Floats) -> Floats:
    """A slice of f that is no parabola. It curves most at its bottom, by `GREATEST_CURVATURE`."""
    return np.sqrt(1 + place**2) + place**2 / 20 - 1


def slope(place: Floats) -> Floats:
    """The derivative of `height`."""
    return place / np.sqrt(1 + place**2) + place / 10


def places(curvature: float) -> Floats:
    """Where CD stands before each step and after the last, if it is told this curvature."""
    problem = SmoothProblem(lambda x: height(x)[0], lambda x, i: slope(x)[i], [curvature])
    steps = iterations(Plan(problem, RunSettings("cd")), np.array([START]), STEPS)
    return np.array([START, *(step.next_x[0] for step in steps)])


def compose(request: Request[Settings]) -> Scene:
    """Each step in four stages, with the earlier parabolas left faint."""
    curvature = request.settings.bend * GREATEST_CURVATURE
    visited = places(curvature)
    step, stage = np.divmod(np.arange(4 * STEPS), 4)
    here, there = visited[step], visited[step + 1]

    def parabola(at: Floats, bent: Floats, across: Floats) -> Floats:
        return height(at) + slope(at) * (across - at) + bent / 2 * (across - at) ** 2

    bent = np.full(len(step), curvature)
    arcs = parabola(here[:, None], bent[:, None], ACROSS)
    near = np.where(stage < 2, here, np.nan)[:, None] + [-1.2, 1.2]
    bottoms = np.where(stage > 0, parabola(here, bent, there), np.nan)
    x = np.where(stage < 2, here, there)
    level = np.where(stage == 2, parabola(here, bent, there), height(x))
    earlier = [
        Line(
            ACROSS,
            np.where(step[:, None] > at, arcs[4 * at + 1], np.nan),
            colour="cd",
            opacity=0.22,
            width=1.5,
        )
        for at in range(STEPS - 1)
    ]
    left_behind = np.where(np.arange(STEPS) <= step[:, None], visited[:-1], np.nan)
    panel = Panel(
        "The height f along one coordinate",
        Axis("the chosen coordinate", ACROSS[0], ACROSS[-1]),
        Axis("f", -1.2, 7),
        backdrop=[Line(ACROSS, height(ACROSS), colour="level", width=3, label="f", terms="f")],
        marks=[
            *earlier,
            Line(near, parabola(here[:, None], 0 * near, near), dash="dash", width=1.5),
            Dots(there[:, None], bottoms[:, None], 6, "ring", colour="cd", label="its bottom"),
            Line(
                ACROSS,
                np.where(stage[:, None] > 0, arcs, np.nan),
                colour="cd",
                width=2.5,
                terms="lipschitz curvature",
            ),
            Dots(left_behind, height(left_behind), 4, colour="x", opacity=0.5),
            Dots(x[:, None], level[:, None], 8, colour="x", label="x", glides=True, side=(-1, -1)),
        ],
        keys=[
            Key("f", "level"),
            Key("the slope read", "ink", "dash"),
            Key("the parabola, now and earlier", "cd"),
        ],
        columns=12,
    )
    captions = [f"Step {k + 1}: {STAGES[at]}" for k, at in zip(step, stage, strict=True)]
    return Scene([panel], captions, _verdict(request.settings.bend, height(visited)), seconds=18)


def _verdict(bend: float, heights: Floats) -> str:
    rises = np.flatnonzero(np.diff(heights) > 0)
    fall = f"f goes from {number(heights[0], 2)} to {number(heights[-1], 2)} in {STEPS} steps"
    if len(rises):
        return f"The parabola is too flat: step {rises[0] + 1} overshoots and goes uphill. {fall}."
    if bend < 1:
        return f"The parabola can now dip under f, so the proof of safety is gone. Still, {fall}."
    return f"No step goes uphill: {fall}."


CHAPTER = chapter(
    "A safe step",
    Story(
        "One slope is enough for a step that cannot go uphill",
        "Coordinate descent (CD) lowers a function f by changing one unknown at a time, which "
        "needs only one slope. At the point x it fits a [cd|parabola] with curvature L_{i}, the "
        "most that f has along this coordinate. So f lies under the parabola, and a jump to the "
        "parabola's bottom is safe.",
        "Flatten the parabola for bolder steps. When does boldness backfire?",
    ),
    compose,
    Settings,
    knob="bend",
)
